using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>
/// Binds a plant from a file of several automata. Each becomes a machine of its own, such as <c>Cell.Robot</c>, so that no product is
/// built. To expressions, the plant has no states, and a variable for each automaton, whose values are that automaton's states.
/// </summary>
internal sealed class CompositeBinder(
    BindingContext context,
    EventTable events,
    MachineSyntax syntax,
    Symbol symbol,
    IReadOnlyList<PeerAutomaton> file
) : IMachineBinder
{
    private readonly List<MachineDraft> parts = [];

    private Name Path => syntax.File!.Value;

    private IEnumerable<(PeerAutomaton Automaton, MachineDraft Part)> Pairs => file.Zip(parts, (automaton, part) => (automaton, part));

    public void Declare()
    {
        var extra =
            syntax.Indices.Count > 0
                ? syntax.Indices[0].Location
                : syntax.Members.FirstOrDefault(member => member is not EventsSyntax)?.Location;
        if (extra is { } location)
        {
            context.Report(BindingDiagnostics.ChangesComposite(location, file.Count));
        }

        foreach (var automaton in file.Where(each => each.Initial.Count == 0))
        {
            context.Report(FormatDiagnostics.NoInitialState(automaton.Location));
        }

        events.Import(file, syntax);
    }

    public void Expand()
    {
        var variables = new List<VariableDraft>();
        foreach (var automaton in file)
        {
            var part = new Symbol(NameKind.Variable, automaton.Name, Path.Location, symbol);
            var (states, bounds) = (new MachineStates(context, symbol, automaton.States.Count), new Bounds(0, automaton.States.Count - 1));
            states.Import(automaton, Path);
            parts.Add(new MachineDraft($"{symbol.Name}.{automaton.Name}", symbol, states, context.AddSlot(bounds)));

            var type = new DataType(
                states.Names,
                [.. automaton.States.Select(state => new Symbol(NameKind.EnumerationMember, state, Path.Location, part))]
            );
            variables.Add(
                new VariableDraft(part, type, new Variable(part.Name, parts[^1].Slot, bounds, bounds, ComponentType.Named, states.Names))
            );
            if (context.Globals.TryGetValue(parts[^1].Name, out var namesake))
            {
                context.Report(BindingDiagnostics.Duplicate(symbol.Location, parts[^1].Name, namesake));
            }
        }

        var whole = new MachineDraft(symbol.Name, symbol, new MachineStates(context, symbol, 0), parts[0].Slot) { Parts = parts };
        variables.ForEach(whole.Add);
        context.Register(whole);
    }

    public void BindTransitions()
    {
        foreach (var (automaton, part) in Pairs)
        {
            events.AddTransitions(automaton, part, Path.Location);
        }
    }

    public void Freeze(List<Machine> machines)
    {
        foreach (var (automaton, part) in Pairs)
        {
            var family = new MachineFamily(
                part.Name,
                symbol.Location,
                isTransducer: false,
                part.States.Names,
                automaton.Initial,
                part.States.Locations
            );
            machines.Add(part.Freeze(machines.Count, family));
        }
    }

    public IEnumerable<Diagnostic> Warnings() => [];
}
