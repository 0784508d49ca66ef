using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Binds the alphabet, the loops and the transitions of one machine, apart from the plain ones.</summary>
internal sealed class TransitionBinder(
    BindingContext context,
    ExpressionBinder expressions,
    EventTable events,
    MachineDraft machine,
    IndexValue? familyIndex
)
{
    /// <summary>For a transducer, the edge without a guard that leaves each state on each event.</summary>
    private readonly Dictionary<(int Source, int Event), Edge> unguarded = [];
    private readonly AssignmentBinder assignmentBinder = new(context, expressions, machine);

    public void Bind(IReadOnlyList<StatementSyntax> statements, Scope scope)
    {
        foreach (var statement in statements)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            switch (statement)
            {
                case TransitionSyntax transition:
                    Bind(transition, scope);
                    break;
                case LoopSyntax loop:
                    foreach (var inner in expressions.Expander.Scopes(loop.Indices, scope, Quantifier.For))
                    {
                        Bind(loop.Members, inner);
                    }

                    break;
                case AlphabetSyntax when machine.IsTransducer:
                    context.Report(BindingDiagnostics.AlphabetInTransducer(statement.Location));
                    break;
                case AlphabetSyntax alphabet:
                    machine.Alphabet.AddRange(events.Resolve(alphabet.Events, scope));
                    break;
            }
        }
    }

    private void Bind(TransitionSyntax transition, Scope scope)
    {
        var (source, target) = (StateOf(transition.Source, transition, scope), StateOf(transition.Target, transition, scope));
        var guard = transition.Guard is null ? Typed.Truth(Constant.True) : expressions.Bind(transition.Guard, scope, DataType.Truth);
        var isDead = guard.Term is Constant { Value: 0 };
        scope = isDead ? scope with { IsDead = true } : scope;
        var varying = new List<VaryingEvent>();
        var named = events.Resolve(transition.Events, scope, varying);
        var assignments = assignmentBinder.Bind(transition.Assignments, scope);
        var released = transition.Released is null ? null : events.ResolveSet(transition.Released.Items, scope);
        if (transition.Release is { } release && !machine.IsTransducer)
        {
            context.Report(BindingDiagnostics.ReleaseInPlant(release));
        }

        context.Spend(scope, named.Count + 1);
        machine.Alphabet.AddRange(machine.IsTransducer ? [] : varying.SelectMany(each => each.Candidates));
        if (isDead || source < 0 || target < 0)
        {
            // A plant still takes part in the events of a transition that it can never take, and so blocks them.
            machine.Alphabet.AddRange(named);
            return;
        }

        if (named.Count > 0 || varying.Count == 0)
        {
            AddEdges(transition, (source, target), named, guard.Term, assignments, released, scope);
        }

        foreach (var (each, where, simpler) in varying.SelectMany(each => each.Cases(guard.Term, assignments, context)))
        {
            if (each is { } member)
            {
                AddEdges(transition, (source, target), [member], where, simpler, released, scope);
            }
            else
            {
                machine.Faults.Add(Terms.And(new SlotEquals(machine.Slot, source), where));
            }
        }
    }

    private void AddEdges(
        TransitionSyntax transition,
        (int Source, int Target) ends,
        List<int> named,
        Term guard,
        IReadOnlyList<AssignmentDraft> assignments,
        int[]? released,
        Scope scope
    )
    {
        var effect = new Effect(
            guard is Constant ? null : guard,
            AssignmentDraft.Settle(assignments, machine, context),
            transition is { Release: not null, Released: null },
            transition.Location
        )
        {
            ReleasedEvents = released,
        };

        // A guard that is constant here may not be so in the other copies, and the transition is dead only if all of them are.
        var needsEffect =
            effect is not { Guard: null, Assignments: [] } || machine.IsTransducer || (transition.Guard, scope.Index) is ({ }, { });
        if (needsEffect)
        {
            machine.Effects.Add(effect);
        }

        foreach (var each in named)
        {
            var edge = new Edge(ends.Source, each, ends.Target, needsEffect ? machine.Effects.Count - 1 : 0);
            machine.Edges.Add(edge);
            if (machine.IsTransducer && effect.Guard is null)
            {
                RequireDeterminism(edge);
            }
        }
    }

    /// <summary>
    /// Version 1 of the language lets an index name a state in a transition of this form, so there it draws only a warning.
    /// </summary>
    private bool IsPlain(TransitionSyntax transition, Scope scope) =>
        transition is { Guard: null, Assignments: [], Release: null }
        && !machine.IsTransducer
        && scope.Index == familyIndex
        && transition.Events.SelectMany(each => each.Subscripts).All(subscript => subscript is { Low: NumberSyntax, High: null });

    private int StateOf(Name name, TransitionSyntax transition, Scope scope)
    {
        if (scope.Index is not null && !name.IsQuoted && scope.FindIndex(name.Text) is not null && !IsPlain(transition, scope))
        {
            context.Report(BindingDiagnostics.IndexAsState(name.Location, name.Text));
        }

        return machine.States.Names.IndexOf(name.Span);
    }

    private void RequireDeterminism(Edge edge)
    {
        if (!unguarded.TryGetValue((edge.Source, edge.Event), out var earlier))
        {
            unguarded.Add((edge.Source, edge.Event), edge);
        }
        else if (!earlier.ActsLike(edge, machine.Effects))
        {
            var (here, there) = (machine.Effects[edge.Effect].Location, machine.Effects[earlier.Effect].Location);
            context.Report(
                EvaluationDiagnostics.Nondeterministic(
                    here,
                    machine.Name,
                    machine.States.Names[edge.Source],
                    events.Events[edge.Event].Name,
                    there
                )
            );
        }
    }
}
