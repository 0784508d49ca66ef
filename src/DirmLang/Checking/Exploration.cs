using System.Numerics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>A step from one <see cref="ExploredPoint"/> to another.</summary>
/// <param name="Event">An index into <see cref="Plant.Events"/>.</param>
/// <param name="Point">An index into <see cref="Exploration.Points"/>.</param>
/// <param name="Shown">What the step shows the intruder.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ExploredStep(int Event, int Point, Disclosure Shown)
{
    /// <summary>Where each point is one run, the entries that the step releases. Otherwise a release is of all that is held.</summary>
    internal IReadOnlyList<ReleasedEntry>? Released { get; init; }
}

/// <summary>As much of an estimate as a page can show. States that differ only in <see cref="ComponentOwner.Log"/> count as one.</summary>
/// <param name="Count">All its states.</param>
/// <param name="SecretCount">Those that are secret.</param>
/// <param name="Listed">The first few, with those that still give the secret cover in front.</param>
/// <param name="Drawn">Those that are in the drawing.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EstimateSummary(BigInteger Count, BigInteger SecretCount, IReadOnlyList<int> Listed, IReadOnlyList<int> Drawn);

/// <summary>A true state, and what the intruder knows on the way there.</summary>
/// <param name="State">The true state.</param>
/// <param name="Estimate">An index into <see cref="Exploration.Estimates"/>.</param>
/// <param name="RevealedAge">How many observations ago the intruder is sure that the secret held, if it is sure.</param>
/// <param name="Steps">Every step that the plant can take here, or null where the precomputed part ends.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ExploredPoint(int State, int Estimate, long? RevealedAge, IReadOnlyList<ExploredStep>? Steps = null)
{
    /// <summary>For a deadline, the oldest entry that is overdue.</summary>
    internal OverdueEntry? Overdue { get; init; }
}

/// <summary>
/// All that a reader can step through, worked out beforehand so that the page computes no estimate: the whole witness,
/// and then the points nearest to it while the budget lasts.
/// </summary>
/// <remarks>For a deadline, and for reachability that involves the log, the one estimate is empty.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Exploration
{
    private const int MostListed = 24;

    /// <summary>Bounds both the time spent on points off the witness and the knowledge kept, counted in members of sets.</summary>
    internal const long MostWork = 4_000_000;

    /// <summary>A move takes room in the page however small its sets are.</summary>
    internal const long CostOfMove = 200;

    private readonly LoweredCheck check;
    private readonly Func<int, bool> isDrawn;
    private readonly StateClasses visible;

    /// <summary>Null where a <see cref="RunTree"/> finds the points.</summary>
    private readonly (Intruder Intruder, Views Views)? wholeLog;
    private readonly bool agesMatter;
    private readonly List<ExploredPoint> points = [];
    private readonly List<EstimateSummary> estimates = [];
    private readonly Dictionary<(int Node, Knowledge Knowledge, string Ages), int> pointNumbers = [];
    private readonly Dictionary<NodeSet, int> estimateNumbers = [];
    private readonly Queue<(int Point, int Node, Knowledge Knowledge)> unexpanded = [];
    private long work;

    /// <summary>Explores a check.</summary>
    /// <param name="result">A result that has an <see cref="CheckResult.Excerpt"/>, whose numbering this uses.</param>
    /// <param name="isDrawn">Whether a state is in the drawing.</param>
    /// <param name="mostPoints">How many points off the witness to work out.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public Exploration(CheckResult result, Func<int, bool> isDrawn, int mostPoints, CancellationToken cancellation = default)
    {
        var (lowered, leak) = result.Excerpt ?? throw new ArgumentException("The check has no states to explore.", nameof(result));
        (check, this.isDrawn, visible) = (lowered, isDrawn, StateClasses.OfVisible(lowered.Plant));

        // Equal knowledge may differ in how long ago a moment was, which the page tells once that moment is given away.
        agesMatter = check.Declaration.Notion.Kind == NotionKind.Forever && result.Verdict != Verdict.Opaque;

        var run = leak ?? new Run(check.Plant.InitialStates[0], []);
        var starts = check.Plant.InitialStates.Prepend(run.Initial).Distinct().Take(MostListed);
        if (check.Log is not null || !StateSpace.Of(check).HasIntruder)
        {
            using var budget = new Budget(null, null, cancellation);
            var tree = new RunTree(
                check,
                visible,
                points,
                nodes => NumberEstimate(nodes, isKept: (work += nodes?.Size ?? 0) <= MostWork),
                budget
            );
            Starts = [.. starts.Select(tree.Start)];
            Witness = leak is null ? null : tree.Follow(Starts[0], leak.Steps);
            tree.Expand(mostPoints);
            return;
        }

        wholeLog = (new Intruder(check), new Views(check));
        var (node, knowledge) = (Views.Node(run.Initial, holding: false), wholeLog.Value.Intruder.Start);
        Starts = [.. starts.Select(state => Number(Views.Node(state, holding: false), knowledge))];
        var witness = new List<ExploredStep>();
        foreach (var step in run.Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            (var move, node, knowledge) = Take(node, knowledge, step);
            witness.Add(move);
        }

        Witness = leak is null ? null : witness;
        Expand(mostPoints, cancellation);
    }

    /// <summary>Every point that was worked out.</summary>
    public IReadOnlyList<ExploredPoint> Points => points;

    /// <summary>Their distinct estimates.</summary>
    public IReadOnlyList<EstimateSummary> Estimates => estimates;

    /// <summary>The points of the first few initial states. The witness begins at the first.</summary>
    public IReadOnlyList<int> Starts { get; }

    /// <summary>The steps of the leak, if there is one.</summary>
    public IReadOnlyList<ExploredStep>? Witness { get; }

    private static long SizeOf(Knowledge knowledge) => 1 + knowledge.Alibis.Count + knowledge.Size;

    private void Expand(int mostPoints, CancellationToken cancellation)
    {
        mostPoints += points.Count;
        while (unexpanded.Count > 0)
        {
            var from = unexpanded.Dequeue();
            cancellation.ThrowIfCancellationRequested();
            var steps = check.Plant.TransitionsFrom(Views.StateOf(from.Node)).ToArray();
            var cost = steps.Length * (CostOfMove + SizeOf(from.Knowledge));
            if (steps.Length == 0 || (points.Count + steps.Length <= mostPoints && work + cost <= MostWork))
            {
                work += cost;
                ExploredStep[] taken = [.. steps.Select(step => Take(from.Node, from.Knowledge, step).Move)];
                points[from.Point] = points[from.Point] with { Steps = taken };
            }
        }
    }

    private (ExploredStep Move, int Node, Knowledge Knowledge) Take(int node, Knowledge knowledge, Transition step)
    {
        var (intruder, views) = wholeLog!.Value;
        var (shown, target) = views.Step(node, step);
        var next = intruder.After(knowledge, step.EventIndex, shown);
        return (new ExploredStep(step.EventIndex, Number(target, next), shown), target, next);
    }

    private int Number(int node, Knowledge knowledge)
    {
        var key = (node, knowledge, agesMatter ? string.Join(" ", knowledge.Alibis.Select(alibi => alibi.Age)) : "");
        if (pointNumbers.TryGetValue(key, out var known))
        {
            return known;
        }

        // The estimate depends on the low view alone.
        work += SizeOf(knowledge);
        var estimate = NumberEstimate(knowledge.Runs.Low, isKept: work <= MostWork);
        if (work <= MostWork)
        {
            pointNumbers[key] = points.Count;
            unexpanded.Enqueue((points.Count, node, knowledge));
        }

        points.Add(new ExploredPoint(Views.StateOf(node), estimate, knowledge.RevealedAge));
        return points.Count - 1;
    }

    private int NumberEstimate(NodeSet? nodes, bool isKept)
    {
        nodes ??= new SortedNodes([]);
        if (!estimateNumbers.TryGetValue(nodes, out var estimate))
        {
            estimate = estimates.Count;
            estimates.Add(Summarise(SortedNodes.StatesOf(nodes)));
            if (isKept)
            {
                estimateNumbers[nodes] = estimate;
            }
        }

        return estimate;
    }

    private EstimateSummary Summarise(int[] states)
    {
        var seen = new HashSet<int>();
        List<int> distinct =
        [
            .. states
                .OrderBy(state =>
                    check.IsAlibi(state) ? 0
                    : check.Secret.Contains(state) ? 1
                    : 2
                )
                .Where(state => seen.Add(visible.ClassOf(state))),
        ];
        return new(distinct.Count, distinct.Count(check.Secret.Contains), [.. distinct.Take(MostListed)], [.. states.Where(isDrawn)]);
    }
}
