using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Turns another tool's automata into a model with a plant for each, no releasable event and one check.</summary>
internal static class PlantFileBinder
{
    public const string CheckName = "Opacity";

    public static BindingResult Bind(SourceText source, CompileOptions options, CancellationToken cancellation)
    {
        var diagnostics = new List<Diagnostic>();
        var automata = PeerFile.Read(source, options.Limits, diagnostics, cancellation) ?? [];
        if (automata.Count > 0)
        {
            PeerSecret.Validate(automata, options.Secret, diagnostics);
        }

        var file = new Location(source, 0, 0);
        var claim = new CheckDeclaration(CheckName, PeerSecret.Describe(options.Secret), [], options.Notion, ExpectsOpaque: true, file)
        {
            SecretName = "the secret",
        };
        var parts = PeerSecret
            .StatesOf(automata, options.Secret)
            .Select((states, slot) => states.Length == 0 ? (Term)Constant.False : new InSet(new SlotValue(slot), states))
            .ToList();
        var secret = parts is [var only] ? only : Terms.Join(PeerSecret.NeedsEveryPart(options.Secret), parts);

        // A large automaton is mostly alone, and then its edges need no copy.
        var system = automata.Count == 1 ? null : new PeerSystem(automata, diagnostics);
        var events = system?.Events ?? automata[0].Events;
        var model = new CompiledModel
        {
            Name = FileFormat.NameOf(source.Path),
            Events = events,
            EventDeclarations = null,
            Machines = [.. automata.Select((each, index) => PlantOf(each, index, system?.EventNumbers[index]))],
            Slots = [.. automata.Select(each => new Bounds(0, each.States.Count - 1))],
            Checks = [new ModelCheck(claim, new Condition(claim.Secret, file, secret, []), [], [], new(() => new EventLabels(events)))],
            Limits = options.Limits,
        };
        return new BindingResult(model, diagnostics, [source], []);
    }

    private static Machine PlantOf(PeerAutomaton automaton, int index, int[]? eventNumbers) =>
        new()
        {
            Index = index,
            Name = automaton.Name,
            Family = new MachineFamily(
                automaton.Name,
                automaton.Location,
                isTransducer: false,
                automaton.States,
                [.. automaton.Initial.Distinct()],
                _ => automaton.Location
            ),
            Slot = index,
            Edges = new(
                eventNumbers is null
                    ? automaton.Transitions
                    : automaton.Transitions.ConvertAll(edge => edge with { Event = eventNumbers[edge.Event] })
            ),
            Alphabet = eventNumbers ?? [],
        };
}
