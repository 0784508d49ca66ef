using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Tracing;

namespace DirmLang.Checking;

/// <summary>
/// The points of an <see cref="Exploration"/> where one bit cannot stand for the log. What comes next then depends on the whole run, so
/// each point is a run of its own, which is replayed to take a step beside the witness.
/// </summary>
internal sealed class RunTree
{
    /// <summary>What a replayed step costs for each node of its estimate, in the units of <see cref="Exploration.MostWork"/>.</summary>
    private const long CostOfNode = 4;

    private readonly LoweredCheck check;
    private readonly LoweredLog policies;
    private readonly StateClasses visible;
    private readonly Intruder? intruder;
    private readonly Func<NodeSet?, int> numberEstimate;
    private readonly Budget budget;
    private readonly List<ExploredPoint> points;

    /// <summary>By point, where it came from, and what a replay up to it costs. A start has no step.</summary>
    private readonly List<(int Parent, ExploredStep? Step, long Cost)> origins = [];

    /// <param name="check">The check.</param>
    /// <param name="visible">Its states as a user sees them.</param>
    /// <param name="points">Gets the points.</param>
    /// <param name="numberEstimate">Gives the index of an estimate, or of none.</param>
    /// <param name="budget">Ends the work with an exception.</param>
    public RunTree(LoweredCheck check, StateClasses visible, List<ExploredPoint> points, Func<NodeSet?, int> numberEstimate, Budget budget)
    {
        (this.check, this.visible, this.points, this.numberEstimate, this.budget) = (check, visible, points, numberEstimate, budget);
        (policies, intruder) = (check.Policies, check.Declaration.IsAboutReachability ? null : new Intruder(check, budget));
    }

    public int Start(int state) => Add(new Replay(this), state, parent: -1, step: null);

    /// <summary>Adds the steps of one run from a start.</summary>
    public List<ExploredStep> Follow(int start, IEnumerable<Transition> steps)
    {
        var (replay, taken) = (new Replay(this), new List<ExploredStep>());
        foreach (var step in steps)
        {
            taken.Add(Take(replay, taken.Count == 0 ? start : taken[^1].Point, step));
        }

        return taken;
    }

    /// <summary>Gives each point its steps, nearest to the runs so far first, while the points and the work last.</summary>
    public void Expand(int mostPoints)
    {
        var known = origins.Where(each => each.Step is not null).ToDictionary(each => each.Parent, each => each.Step!);
        var work = 0L;
        mostPoints += points.Count;
        for (var from = 0; from < points.Count; from++)
        {
            // A deadline's monitor has a choice, which is none of the plant's.
            var steps = check
                .Plant.TransitionsFrom(points[from].State)
                .ToArray()
                .GroupBy(step => (step.EventIndex, visible.ClassOf(step.Target)))
                .ToList();
            var cost = steps.Count * origins[from].Cost;
            if (steps.Count > 0 && (points.Count + steps.Count > mostPoints || work + cost > Exploration.MostWork))
            {
                continue;
            }

            work += cost;
            ExploredStep[] taken =
            [
                .. steps.Select(alike =>
                    known.TryGetValue(from, out var step) && alike.Key == (step.Event, visible.ClassOf(points[step.Point].State))
                        ? step
                        : Take(ReplayUpTo(from), from, alike.First())
                ),
            ];
            points[from] = points[from] with { Steps = taken };
        }
    }

    private Replay ReplayUpTo(int point)
    {
        var path = new Stack<Transition>();
        for (; origins[point].Step is { } step; point = origins[point].Parent)
        {
            path.Push(new Transition(step.Event, points[point].State));
        }

        var replay = new Replay(this);
        path.ToList().ForEach(step => replay.Take(step));
        return replay;
    }

    private ExploredStep Take(Replay replay, int from, Transition step)
    {
        var (shown, released) = replay.Take(step);
        var move = new ExploredStep(step.EventIndex, points.Count, shown) { Released = released };
        Add(replay, step.Target, from, move);
        return move;
    }

    private int Add(Replay replay, int state, int parent, ExploredStep? step)
    {
        var estimate = replay.Observer?.Knowledge.Estimate;
        var cost = Exploration.CostOfMove + (CostOfNode * (estimate?.Size ?? 0));
        origins.Add((parent, step, cost + (parent < 0 ? 0 : origins[parent].Cost)));
        points.Add(new ExploredPoint(state, numberEstimate(estimate), replay.RevealedAge) { Overdue = replay.Overdue });
        return points.Count - 1;
    }

    private sealed class Replay(RunTree tree)
    {
        private readonly HeldEntries log = new(tree.policies.Rules);
        private readonly DeadlineWatch? watch = DeadlineWatch.Of(tree.check.Declaration, tree.check.Plant.EventLabels);

        /// <summary>The positions at which an observation began.</summary>
        private readonly List<long> observations = [0];
        private long length;

        public RunObserver? Observer { get; } = tree.intruder is null ? null : new RunObserver(tree.intruder);

        public OverdueEntry? Overdue { get; private set; }

        public long? RevealedAge =>
            Observer?.Knowledge.RevealedSince is { } since ? observations.Count - 1 - observations.BinarySearch(since) : null;

        public StepOutcome Take(Transition transition)
        {
            tree.budget.Cancellation.ThrowIfCancellationRequested();
            var step = new LogEntry(++length, transition.EventIndex);
            var outcome = log.Step(step, clauses => tree.policies.OneThatHolds(clauses, transition.Target));
            Observer?.Step(step, outcome);
            Overdue = watch?.Step(step, outcome);
            if (outcome.Shown != Disclosure.Nothing)
            {
                observations.Add(length);
            }

            return outcome;
        }
    }
}
