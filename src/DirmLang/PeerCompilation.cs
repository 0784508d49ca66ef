using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Lowering;
using DirmLang.Text;

namespace DirmLang;

/// <summary>Another tool's automaton, as a model with one plant, no releasable event and one check.</summary>
internal sealed class PeerCompilation : Compilation
{
    public const string CheckName = "Opacity";

    private readonly PeerAutomaton? automaton;
    private readonly CompileOptions options;

    public PeerCompilation(SourceText source, CompileOptions options, CancellationToken cancellation)
    {
        var diagnostics = new List<Diagnostic>();
        this.options = options;
        automaton = PeerFormats.Read(source, options.Limits, diagnostics, cancellation);
        if (automaton is not null)
        {
            PeerSecret.Validate([(automaton, source)], options.Secret, diagnostics);
        }

        ModelName = PeerFormats.NameOf(source.Path);
        Diagnostics = diagnostics;
        Checks = [new CheckDeclaration(CheckName, PeerSecret.Describe(options.Secret), [], options.Notion, ExpectsOpaque: true, new Location(source, 0, 0))];
    }

    public override string ModelName { get; }

    public override IReadOnlyList<Diagnostic> Diagnostics { get; }

    public override IReadOnlyList<CheckDeclaration> Checks { get; }

    internal override bool SharePolicies(CheckDeclaration first, CheckDeclaration second) => true;

    private protected override LoweringResult LowerChecks(IReadOnlyList<CheckDeclaration> checks, CancellationToken cancellation)
    {
        var whole = automaton!;
        var (firstStep, steps) = whole.GroupBySource();
        var builder = new PlantBuilder(whole.States.Count, steps.Length);

        // The file's states in the order in which they are reached, and the place of each there, from 1.
        var reached = new List<int>(whole.States.Count);
        var places = new int[whole.States.Count];
        int[] initial = [.. whole.Initial.Select(Reach)];
        while (builder.StateCount < reached.Count)
        {
            if (cancellation.IsCancellationRequested || reached.Count > options.Limits.MaxStates)
            {
                return new LoweringResult([], [], cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.States, reached.Count);
            }

            var state = reached[builder.StateCount];
            for (var i = firstStep[state]; i < firstStep[state + 1]; i++)
            {
                builder.Add(steps[i].EventIndex, Reach(steps[i].Target));
            }

            builder.EndState();
        }

        var labels = new StateLabels([new StateComponent(ModelName, null, ComponentOwner.Plant, ComponentType.Named, whole.States)], (state, _) => reached[state]);
        var plant = builder.Build(whole.Events, initial, labels);
        var isSecret = PeerSecret.Of(whole, options.Secret);
        StateSet secret = new([.. reached.Select(isSecret)]), release = new(new bool[reached.Count]);
        Diagnostic[] warnings = secret.Count > 0 ? [] : [FormatDiagnostics.HollowSecret(Checks[0], exists: PeerSecret.StatesOf(whole, options.Secret).Any())];
        LoweredCheck[] lowered = [.. checks.Select(check => new LoweredCheck(check, plant, release, secret))];
        return new LoweringResult(lowered, [.. warnings, .. lowered.SelectMany(ClaimWarnings.For)], StopReason.None, reached.Count);

        int Reach(int state)
        {
            if (places[state] == 0)
            {
                reached.Add(state);
                places[state] = reached.Count;
            }

            return places[state] - 1;
        }
    }
}
