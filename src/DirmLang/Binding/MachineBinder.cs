using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>
/// Binds one declaration of a plant, a transducer or a family: first its states and variables, and once all machines have theirs, its
/// transitions.
/// </summary>
internal sealed class MachineBinder(
    BindingContext context,
    ExpressionBinder expressions,
    EventTable events,
    MachineSyntax syntax,
    Symbol symbol,
    PeerAutomaton? file
) : IMachineBinder
{
    private readonly MachineStates states = new(
        context,
        symbol,
        expected: CountPlainTransitions(syntax) + syntax.Members.Count + (file?.States.Count ?? 1)
    );
    private readonly List<Scope> members = [];

    /// <summary>The edges that need no scope, and so are the same in every member.</summary>
    private readonly List<Edge> plainEdges = [];
    private readonly VariableBinder variables = new(context, expressions);

    public void Declare()
    {
        if (file is not null)
        {
            events.Import([file], syntax);
            states.Import(file, syntax.File!.Value);

            states.Initial.AddRange(syntax.Members.Any(member => member is StatesSyntax { IsInitial: true }) ? [] : file.Initial);
        }

        foreach (var list in syntax.File is null ? syntax.Members.OfType<EventsSyntax>() : [])
        {
            context.Report(BindingDiagnostics.EventsInMachine(list.Location));
            context.LostNames.UnionWith(list.Events.Select(item => item.Name.Text));
        }

        states.Declare(syntax.Members.OfType<StatesSyntax>().Where(list => !list.IsInitial).SelectMany(list => list.States));
    }

    public void Expand()
    {
        plainEdges.Capacity = CountPlainTransitions(syntax);
        CollectStates(syntax.Members);
        if (states.Initial.Count == 0 && !syntax.HasErrors && (syntax.File is null || !context.IsIncomplete))
        {
            context.Report(BindingDiagnostics.NoInitialState(symbol, states.Names is [var first, ..] ? first : "Start"));
        }

        foreach (var scope in expressions.Expander.Scopes(syntax.Indices, new Scope()))
        {
            if (scope.Indices.Any(index => index.Value.IsError))
            {
                context.LostNames.Add(symbol.Name);
            }

            context.Spend(scope, (file?.Transitions.Count ?? 0) + plainEdges.Count + syntax.Members.Count);
            var name = scope.Index is null
                ? symbol.Name
                : Expander.MemberName(symbol.Name, scope.Indices.Reverse().Select(index => index.Value.Term.Evaluate([])));
            var machine = new MachineDraft(name, symbol, states, context.AddSlot(new Bounds(0, states.Names.Count - 1)));
            context.Register(machine);
            members.Add(scope with { Machine = machine });
            foreach (var variable in syntax.Members.OfType<VariableSyntax>())
            {
                variables.Declare(variable, members[members.Count - 1]);
            }
        }

        if (members.Count == 0)
        {
            expressions.Machines.Placeholders[symbol.Name] = new(Placeholder);
        }
    }

    public void BindTransitions()
    {
        foreach (var scope in members)
        {
            var machine = scope.Machine!;
            machine.Edges = members.Count == 1 ? plainEdges : [.. plainEdges];
            if (file is not null)
            {
                events.AddTransitions(file, machine, syntax.File!.Value.Location);
            }

            new TransitionBinder(context, expressions, events, machine, scope.Index).Bind(syntax.Members, scope);
        }
    }

    public void Freeze(List<Machine> machines)
    {
        var family = new MachineFamily(
            symbol.Name,
            symbol.Location,
            syntax.IsTransducer,
            states.Names,
            [.. states.Initial.Distinct()],
            states.Locations
        );
        members.ForEach(member => machines.Add(member.Machine!.Freeze(machines.Count, family)));
    }

    public IEnumerable<Diagnostic> Warnings() => new StateNameWarnings(context, syntax, states).Find();

    private static int CountPlainTransitions(MachineSyntax machine) =>
        machine.Members.OfType<PlainTransitionsSyntax>().Sum(run => run.Transitions.Length);

    private MachineDraft Placeholder()
    {
        var machine = new MachineDraft(symbol.Name, symbol, states, slot: -1);
        syntax.Members.OfType<VariableSyntax>().ToList().ForEach(variable => variables.DeclareType(variable, machine));
        return machine;
    }

    private void CollectStates(IReadOnlyList<StatementSyntax> statements)
    {
        foreach (var statement in statements)
        {
            switch (statement)
            {
                case PlainTransitionsSyntax run:
                    AddPlainEdges(run);
                    break;
                case TransitionSyntax transition:
                    states.Mention(transition.Source, asSource: true);
                    states.Mention(transition.Target);
                    break;
                case LoopSyntax loop:
                    CollectStates(loop.Members);
                    break;
                case StatesSyntax { IsInitial: true } initial:
                    AddInitialStates(initial);
                    break;
            }
        }
    }

    private void AddPlainEdges(PlainTransitionsSyntax run)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var source = run.Location.Source;
        var (statement, edge) = (-1, default(Edge));
        foreach (var (from, to, label) in run.Transitions)
        {
            // A statement with several events still mentions its states once.
            if (from.Start != statement)
            {
                (statement, edge) = (
                    from.Start,
                    new Edge(states.Mention(from.In(source), asSource: true), 0, states.Mention(to.In(source)), 0)
                );
            }

            plainEdges.Add(edge with { Event = events.Resolve(label.In(source)) });
        }
    }

    private void AddInitialStates(StatesSyntax list)
    {
        foreach (var name in list.States)
        {
            states.Initial.Add(states.Mention(name));
            if (syntax.IsTransducer && states.Initial.Count == 2)
            {
                context.Report(BindingDiagnostics.SeveralInitialStates(name.Location));
            }
        }
    }
}
