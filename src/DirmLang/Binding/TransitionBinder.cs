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
                    foreach (var inner in expressions.Expander.Scopes(loop.Indices, scope))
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
        var labels = events.Resolve(transition.Events, scope);
        var assignments = Assignments(transition, scope);
        if (transition.Release is { } release && !machine.IsTransducer)
        {
            context.Report(BindingDiagnostics.ReleaseInPlant(release));
        }

        context.Spend(scope, labels.Count + 1);
        if (isDead || source < 0 || target < 0)
        {
            // A plant still takes part in the events of a transition that it can never take, and so blocks them.
            machine.Alphabet.AddRange(labels);
            return;
        }

        var effect = new Effect(
            guard.Term is Constant ? null : guard.Term,
            assignments,
            transition.Release is not null,
            transition.Location
        );
        // A guard that is constant here may not be so in the other copies, and the transition is dead only if all of them are.
        var needsEffect =
            effect is not { Guard: null, Assignments: [] } || machine.IsTransducer || (transition.Guard, scope.Index) is ({ }, { });
        if (needsEffect)
        {
            machine.Effects.Add(effect);
        }

        foreach (var label in labels)
        {
            var edge = new Edge(source, label, target, needsEffect ? machine.Effects.Count - 1 : 0);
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

    private Assignment[] Assignments(TransitionSyntax transition, Scope scope)
    {
        var assignments = new List<Assignment>();
        var assigned = new HashSet<int>();
        foreach (var syntax in transition.Assignments)
        {
            var variable = Target(syntax.Target, scope);
            var value = expressions.Bind(syntax.Value, scope, variable?.Type ?? DataType.Error);
            if (variable is not null && !assigned.Add(variable.Slot))
            {
                context.Report(BindingDiagnostics.AssignedTwice(syntax.Target.Location, variable.Symbol.Name));
            }
            else if (variable is not null)
            {
                assignments.Add(new Assignment(variable.Frozen, value.Term, syntax.Location));
            }
        }

        return [.. assignments];
    }

    private VariableDraft? Target(ReferenceSyntax target, Scope scope)
    {
        var owner =
            target.Member is null && target.Target.Subscripts.Count == 0 ? machine : expressions.References.Machine(target.Target, scope);
        if (owner is null)
        {
            return null;
        }

        var name = target.Member ?? target.Target.Name;
        if (owner == machine && machine.FindVariable(name.Text) is { } variable)
        {
            context.Record(variable.Symbol, name.Location);
            return variable;
        }

        if (owner != machine || scope.FindIndex(name.Text) is not null || context.Globals.ContainsKey(name.Text))
        {
            context.Report(BindingDiagnostics.NotOwnVariable(target.Location, machine.Symbol.Name));
        }
        else
        {
            context.Unknown(
                name,
                "variable",
                machine.Variables.Select(each => each.Symbol.Name),
                "declare it with `var`; a machine writes only its own variables"
            );
        }

        return null;
    }
}
