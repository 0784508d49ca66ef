using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Scheduling;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>The tasks that work on one product, and the share of each round that each gets.</summary>
/// <remarks>
/// The <i>builder</i> lowers the product. It starts alone, so a small model meets no other method, and it then has one core to itself.
/// The <i>counters</i> find the reachable states as a diagram, which shows when the builder has no hope, and the <i>reporter</i> then
/// finds in it what lowering would have. Any other task seeks a verdict.
/// </remarks>
internal sealed class EngineTasks(Product product, Budget budget) : IDisposable
{
    private readonly Thresholds thresholds = budget.Thresholds;
    private readonly Scheduler scheduler = new(budget);
    private readonly long stackBytes = SymbolicCheck.StackFor(product);
    private readonly bool isWide = product.Bits > budget.Thresholds.WideStateBits;
    private readonly List<ThreadTask<ReachableStates>> counters = [];
    private readonly HashSet<ThreadTask> favoured = [];
    private ThreadTask<ReachabilityReport>? reporter;
    private ThreadTask? builder;
    private (ThreadTask Task, long Work)? leader;

    /// <summary>The reachable states, once they have been found.</summary>
    public ReachableStates? Counted { get; private set; }

    /// <summary>What they show, once that has been worked out.</summary>
    public ReachabilityReport? Report => reporter?.Result;

    public bool IsCounting => Counting.Any(task => !task.HasEnded && task.Spent < thresholds.MostCountingWork);

    public bool IsBuilding => builder is { HasEnded: false };

    public long Spent => scheduler.Spent;

    public IEnumerable<Phase> Phases =>
        All.Where(task => task != builder && task.HasStarted)
            .Select(task => new Phase(
                task.Name,
                task.Elapsed,
                $"{Figures.Number(task.Spent)} units of work, {Figures.Size(task.LastHeldBytes)}"
                    + (task.Stopped == StopReason.Memory ? ", ran out of memory" : "")
            ));

    private IEnumerable<ThreadTask> All => scheduler.Tasks.Cast<ThreadTask>();

    private IEnumerable<ThreadTask> Counting => reporter is null ? counters : [.. counters, reporter];

    /// <summary>The builder is never stopped for the others' memory, so whatever it can decide alone is still decided.</summary>
    public ThreadTask<T> AddBuilder<T>(Func<Budget, T> work)
        where T : class =>
        (ThreadTask<T>)(builder = scheduler.Add(new ThreadTask<T>("explicit", budget, stackBytes, work) { IsEssential = true }));

    /// <summary>Adds a counter for each order.</summary>
    public void AddCounters()
    {
        counters.Add(Add("counting", own => new ReachableStates(product, HubOrder.Guessed, own), isFavoured: true));
        counters.Add(Add("counting, reordered", own =>
            {
                // The guess is usually right, so it gets a start.
                own.Spend(thresholds.RoundWork);
                return VariableOrder.HasHub(product, thresholds)
                    ? new ReachableStates(product, HubOrder.Opposite, own)
                    : throw new StoppedException(StopReason.Inconclusive);
            }));
    }

    /// <summary>Adds the reporter, given states that cover the product.</summary>
    public void AddReporter(ReachableStates counted)
    {
        StopCounting();
        (Counted, reporter) = (counted, Add("inspecting the states", own => counted.ReportOn(product, own), isFavoured: true));
    }

    public void StopCounting() => Counting.ToList().ForEach(task => task.Stop());

    /// <summary>A task that is favoured gets longer turns than the others.</summary>
    public ThreadTask<T> Add<T>(string name, Func<Budget, T> work, bool isFavoured = false)
        where T : class
    {
        var task = scheduler.Add(new ThreadTask<T>(name, budget, stackBytes, work));
        favoured.UnionWith(isFavoured ? [task] : Array.Empty<ThreadTask>());
        return task;
    }

    /// <summary>Keeps all but the reporter waiting while a task does about twice some work.</summary>
    public void LetLead(ThreadTask task, long work) => leader = (task, (2 * work) + thresholds.RoundWork);

    public void RunRound()
    {
        scheduler.RunRound(NextTurns());
        if (Counted is null && counters.Find(counter => counter.Result is not null)?.Result is { } counted)
        {
            AddReporter(counted);
        }

        var running = All.Where(task => task is { HasStarted: true, HasEnded: false });
        budget.Progress?.Report(string.Join("; ", running.Select(task => $"{task.Name}: {task.HowFar}")));
    }

    public void Dispose() => scheduler.Dispose();

    private IEnumerable<Turn> NextTurns()
    {
        var (open, round) = (All.Where(task => task != builder && !task.HasEnded).ToList(), (long)thresholds.RoundWork);
        if (leader is var (first, work) && first.Spent < work && open.FindAll(task => task == first || task == reporter) is [_, ..] leading)
        {
            return Share(leading, 2 * round);
        }

        var mustWait = isWide && Counted is null && IsCounting && builder?.HeldBytes > thresholds.MostBytesUncounted;
        return !IsBuilding || mustWait ? Share(open, 2 * round)
            : builder!.HasStarted ? Share(open, round).Prepend(new Turn(builder, round))
            : [new Turn(builder, isWide ? round : thresholds.HeadStartWork)];
    }

    /// <summary>The longest turns come first, so that the cores finish together.</summary>
    private IEnumerable<Turn> Share(List<ThreadTask> tasks, long work)
    {
        long ShareOf(ThreadTask task) => favoured.Contains(task) ? Math.Max(1, thresholds.FavouredShare) : 1;
        var shares = tasks.Sum(ShareOf);
        return tasks.OrderByDescending(ShareOf).Select(task => new Turn(task, work * ShareOf(task) / shares));
    }
}
