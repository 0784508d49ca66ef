using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Turns another tool's automaton into a model with one plant, no releasable event and one check.</summary>
internal static class PlantFileBinder
{
    public const string CheckName = "Opacity";

    public static BindingResult Bind(SourceText source, CompileOptions options, CancellationToken cancellation)
    {
        var diagnostics = new List<Diagnostic>();
        var automaton = PeerFile.Read(source, options.Limits, diagnostics, cancellation);
        if (automaton is not null)
        {
            PeerSecret.Validate([(automaton, source)], options.Secret, diagnostics);
        }

        var (name, file) = (FileFormat.NameOf(source.Path), new Location(source, 0, 0));
        var claim = new CheckDeclaration(CheckName, PeerSecret.Describe(options.Secret), [], options.Notion, ExpectsOpaque: true, file)
        {
            SecretName = "the secret",
        };
        int[] secretStates = automaton is null ? [] : [.. PeerSecret.StatesOf(automaton, options.Secret)];
        Term secret = secretStates.Length == 0 ? Constant.False : new InSet(new SlotValue(0), secretStates);
        var model = new CompiledModel
        {
            Name = name,
            Events = automaton?.Events ?? [],

            EventDeclarations = null,
            Machines = automaton is null ? [] : [PlantOf(automaton, name, file)],
            Slots = automaton is null ? [] : [new Bounds(0, automaton.States.Count - 1)],
            Checks = [new ModelCheck(claim, new Condition(claim.Secret, file, secret, []), [], [], SightOf(automaton?.Events ?? []))],
            Limits = options.Limits,
        };
        return new BindingResult(model, diagnostics, [source], []);
    }

    private static Lazy<EventLabels> SightOf(IReadOnlyList<PlantEvent> events) => new(() => new EventLabels(events));

    private static Machine PlantOf(PeerAutomaton automaton, string name, Location file) =>
        new()
        {
            Index = 0,
            Name = name,
            Family = new MachineFamily(name, file, isTransducer: false, automaton.States, [.. automaton.Initial.Distinct()], _ => file),
            Slot = 0,
            Edges = new(automaton.Transitions),
        };
}
