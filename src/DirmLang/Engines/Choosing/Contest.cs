using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>
/// Runs several methods on one product side by side, in <i>rounds</i> of counted work. Nothing is looked at within a round, so the
/// outcome depends on neither the clock nor the number of cores.
/// </summary>
/// <remarks>
/// The <i>builder</i> lowers the product. It starts alone, so a small model meets no other method, and it then has one core to itself.
/// The <i>counters</i> find the reachable states as a diagram, which shows when the builder has no hope, and the <i>surveyor</i> then
/// finds in it what lowering would have. The <i>rivals</i> seek a verdict.
/// </remarks>
internal sealed class Contest(Product product, Budget budget) : IDisposable
{
    /// <summary>About half a minute: the most that counting may take once nothing else is waited for.</summary>
    private const long MostCountingWork = 400_000_000;
    private const long HeadStart = 3_000_000;
    private const long RoundWork = 1_000_000;
    private const int FavouredShare = 4;

    /// <summary>
    /// States this wide are seldom few, and fill memory fast. So the builder waits for the count once it holds this much.
    /// </summary>
    private const int WideBits = 128,
        MostBytesUncounted = 1 << 27;

    private readonly long stackBytes = SymbolicCheck.StackFor(product);
    private readonly bool isWide = product.Ranges.Sum(range => (long)range.Bits) > WideBits;
    private readonly List<Contender> all = [];
    private readonly List<Contender<SymbolicSurvey>> counters = [];
    private readonly HashSet<Contender> favoured = [];
    private Contender<Survey>? surveyor;
    private Contender? builder;
    private (Contender Contender, long Work)? leader;

    /// <summary>The reachable states, once they have been found.</summary>
    public SymbolicSurvey? Counted { get; private set; }

    /// <summary>What they show, once that has been worked out.</summary>
    public Survey? Survey => surveyor?.Result;

    public bool IsSurveying => counters.Append<Contender?>(surveyor).Any(each => each is { HasEnded: false, Spent: < MostCountingWork });

    public bool IsBuilding => builder is { HasEnded: false };

    public IEnumerable<Phase> Phases => all.Where(each => each != builder && each.HasStarted).Select(each => each.Phase);

    /// <summary>
    /// A product that is one machine without variables has no more states than its text, and diagrams gain nothing on it.
    /// </summary>
    public static bool CanGainFromDiagrams(CompiledModel model) => model.Slots.Count > 1;

    public Contender<T> Build<T>(Func<Budget, T> work)
        where T : class => (Contender<T>)(builder = Enter("explicit", work));

    /// <summary>Enters a counter for each order.</summary>
    public void Count()
    {
        counters.Add(Enter("counting", own => new SymbolicSurvey(product, HubOrder.Guessed, own), isFavoured: true));
        counters.Add(Enter("counting, reordered", own =>
            {
                // The guess is usually right, so it gets a start.
                own.Spend(RoundWork);
                return VariableOrder.HasHub(product)
                    ? new SymbolicSurvey(product, HubOrder.Opposite, own)
                    : throw new StoppedException(StopReason.Inconclusive);
            }));
    }

    /// <summary>Enters the surveyor, given states that cover the product.</summary>
    public void SurveyFrom(SymbolicSurvey counted)
    {
        StopSurveying();
        (Counted, surveyor) = (counted, Enter("surveying", own => counted.Of(product, own), isFavoured: true));
    }

    public void StopSurveying() => counters.Append<Contender?>(surveyor).ToList().ForEach(each => each?.Dismiss());

    /// <summary>Enters a contender. One that is favoured gets longer turns than the others.</summary>
    public Contender<T> Enter<T>(string name, Func<Budget, T> work, bool isFavoured = false)
        where T : class
    {
        var contender = new Contender<T>(name, budget, stackBytes, work);
        all.Add(contender);
        favoured.UnionWith(isFavoured ? [contender] : Array.Empty<Contender>());
        return contender;
    }

    /// <summary>Keeps all but the surveyor waiting while a rival does about twice some work.</summary>
    public void LetLead(Contender rival, long work) => leader = (rival, (2 * work) + RoundWork);

    /// <summary>Gives a turn to each contender that has not ended.</summary>
    public void RunRound()
    {
        var leading =
            leader is var (rival, work) && rival.Spent < work
                ? all.FindAll(each => (each == rival || each == surveyor) && !each.HasEnded)
                : [];
        var others =
            leading.Count > 0 ? leading
            : builder is { HasStarted: false, HasEnded: false } ? []
            : all.FindAll(each => each != builder && !each.HasEnded);
        var shares = Math.Max(1, others.Sum(ShareOf));
        if (leading.Count == 0 && IsBuilding && !MustBuilderWait())
        {
            builder!.BeginTurn(builder.HasStarted || isWide ? RoundWork : HeadStart);
            others.ForEach(each => each.BeginTurn(RoundWork * ShareOf(each) / shares).AwaitTurn());
            builder.AwaitTurn();
        }
        else
        {
            others.ForEach(each => each.BeginTurn(2 * RoundWork * ShareOf(each) / shares));
            others.ForEach(each => each.AwaitTurn());
        }

        all.ForEach(each => each.ThrowIfCrashed());
        if (Counted is null && counters.Find(each => each.Result is not null)?.Result is { } counted)
        {
            SurveyFrom(counted);
        }

        KeepWithinMemory();
        if (budget.Cancellation.IsCancellationRequested)
        {
            all.ForEach(each => each.Dismiss());
        }

        var running = all.Where(each => each is { HasStarted: true, HasEnded: false });
        budget.Progress?.Report(string.Join("; ", running.Select(each => $"{each.Name}: {each.HowFar}")));
    }

    public void Dispose() => all.ForEach(each => each.Dispose());

    private int ShareOf(Contender contender) => favoured.Contains(contender) ? FavouredShare : 1;

    private bool MustBuilderWait() => isWide && Counted is null && IsSurveying && builder!.HeldBytes > MostBytesUncounted;

    /// <summary>The builder is never crowded out, so whatever it can decide alone is still decided.</summary>
    private void KeepWithinMemory()
    {
        var limit = budget.Limits.MaxMemory;
        var large = all.Where(each => each != builder && each.HeldBytes > limit / 32).OrderByDescending(each => each.HeldBytes).ToList();
        foreach (var largest in large.TakeWhile(_ => all.Sum(each => each.HeldBytes) > limit))
        {
            largest.Dismiss(StopReason.Memory);
        }
    }
}
