using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Verification;

namespace DirmLang.Drawing.Reporting;

/// <summary>A step from one place to another, and what the release rule says that it shows.</summary>
internal readonly record struct Move(int Event, int Place, Disclosure Shown);

/// <summary>As much of an estimate as a page can show.</summary>
/// <param name="Count">All its states.</param>
/// <param name="SecretCount">Those that are secret.</param>
/// <param name="Listed">The first few, with those that still give the secret cover in front.</param>
/// <param name="Drawn">Those that are in the drawing.</param>
internal sealed record EstimateSummary(int Count, int SecretCount, IReadOnlyList<int> Listed, IReadOnlyList<int> Drawn);

/// <summary>A true state, and what the intruder knows on the way there.</summary>
/// <param name="State">The true state.</param>
/// <param name="Estimate">An index into <see cref="Exploration.Estimates"/>.</param>
/// <param name="RevealedAge">How many observations ago the intruder is sure that the secret held, if it is sure.</param>
internal sealed record Place(int State, int Estimate, long? RevealedAge)
{
    /// <summary>Every step that the plant can take here, or null where the precomputed part ends.</summary>
    public IReadOnlyList<Move>? Moves { get; set; }
}

/// <summary>
/// All that a reader can step through, worked out beforehand so that the page computes no estimate: the whole witness,
/// and then the places nearest to it while the budget lasts.
/// </summary>
internal sealed class Exploration
{
    public const int DefaultMostPlaces = 1500;

    private const int MostListed = 24;

    /// <summary>Bounds both the time spent on places off the witness and the knowledge kept, counted in members of sets.</summary>
    private const long MostWork = 4_000_000;

    /// <summary>A move takes room in the page however small its sets are.</summary>
    private const long CostOfMove = 200;

    private readonly LoweredCheck check;
    private readonly Func<int, bool> isDrawn;
    private readonly Intruder intruder;
    private readonly bool agesMatter;
    private readonly List<Place> places = [];
    private readonly List<EstimateSummary> estimates = [];
    private readonly Dictionary<(int Node, Knowledge Knowledge, string Ages), int> placeNumbers = [];
    private readonly Dictionary<Belief, int> estimateNumbers = [];
    private readonly Queue<(int Place, int Node, Knowledge Knowledge)> unexpanded = [];
    private long work;

    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public Exploration(LoweredCheck check, VerificationResult result, Func<int, bool> isDrawn, int mostPlaces, CancellationToken cancellation)
    {
        (this.check, this.isDrawn) = (check, isDrawn);
        intruder = new Intruder(check);

        // Equal knowledge may differ in how long ago a moment was, which the page tells once that moment is given away.
        agesMatter = check.Declaration.Notion.Kind == NotionKind.Forever && result.Verdict != Verdict.Opaque;

        var run = result.Witness?.Run ?? new Run(check.Plant.InitialStates[0], []);
        var (node, knowledge) = (Views.Node(run.Initial, holding: false), intruder.Start);
        Starts = [.. check.Plant.InitialStates.Prepend(run.Initial).Distinct().Take(MostListed).Select(state => Number(Views.Node(state, holding: false), knowledge))];
        var witness = new List<Move>();
        foreach (var step in run.Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            (var move, node, knowledge) = Take(node, knowledge, step);
            witness.Add(move);
        }

        Witness = result.Witness is null ? null : witness;
        Expand(mostPlaces, cancellation);
    }

    public IReadOnlyList<Place> Places => places;

    public IReadOnlyList<EstimateSummary> Estimates => estimates;

    /// <summary>The places of the first few initial states. The witness begins at the first.</summary>
    public IReadOnlyList<int> Starts { get; }

    public IReadOnlyList<Move>? Witness { get; }

    private static long SizeOf(Knowledge knowledge) =>
        knowledge.Alibis.Select(alibi => alibi.Runs).Append(knowledge.Runs).Sum(runs => 1L + runs.High.Length + runs.Low.Length);

    private void Expand(int mostPlaces, CancellationToken cancellation)
    {
        mostPlaces += places.Count;
        while (unexpanded.TryDequeue(out var from))
        {
            cancellation.ThrowIfCancellationRequested();
            var steps = check.Plant.TransitionsFrom(Views.StateOf(from.Node)).ToArray();
            var cost = steps.Length * (CostOfMove + SizeOf(from.Knowledge));
            if (steps.Length == 0 || (places.Count + steps.Length <= mostPlaces && work + cost <= MostWork))
            {
                work += cost;
                places[from.Place].Moves = [.. steps.Select(step => Take(from.Node, from.Knowledge, step).Move)];
            }
        }
    }

    private (Move Move, int Node, Knowledge Knowledge) Take(int node, Knowledge knowledge, Transition step)
    {
        var (shown, target) = intruder.Views.Step(node, step);
        var next = intruder.After(knowledge, step.EventIndex, shown);
        return (new Move(step.EventIndex, Number(target, next), shown), target, next);
    }

    private int Number(int node, Knowledge knowledge)
    {
        var key = (node, knowledge, agesMatter ? string.Join(' ', knowledge.Alibis.Select(alibi => alibi.Age)) : "");
        if (placeNumbers.TryGetValue(key, out var known))
        {
            return known;
        }

        // The estimate depends on the low view alone.
        var low = new Belief([], knowledge.Runs.Low);
        if (!estimateNumbers.TryGetValue(low, out var estimate))
        {
            estimate = estimates.Count;
            estimates.Add(Summarise(knowledge.Estimate()));
        }

        work += SizeOf(knowledge);
        if (work <= MostWork)
        {
            (placeNumbers[key], estimateNumbers[low]) = (places.Count, estimate);
            unexpanded.Enqueue((places.Count, node, knowledge));
        }

        places.Add(new Place(Views.StateOf(node), estimate, knowledge.RevealedAge));
        return places.Count - 1;
    }

    private EstimateSummary Summarise(int[] states) => new(
        states.Length,
        states.Count(check.Secret.Contains),
        [.. states.Where(state => !check.Secret.Contains(state)).Concat(states.Where(check.Secret.Contains)).Take(MostListed)],
        [.. states.Where(isDrawn)]);
}
