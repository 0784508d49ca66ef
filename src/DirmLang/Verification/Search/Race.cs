using DirmLang.Budgets;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>
/// Runs several strategies side by side, in rounds of counted work. Whatever is decided about a counterexample or about memory
/// is decided between rounds, so the outcome does not depend on the threads. A round ends early only when the rest of it cannot change the
/// outcome.
/// </summary>
internal sealed class Race(InclusionProblem problem, IEnumerable<Strategy> strategies, Budget budget, Action<SearchProgress> report)
{
    private const long FirstRound = 1 << 14;
    private const long SmallestParallelRound = 1 << 16;
    private const long ShortestExtraRound = 1 << 18;
    private const long LongestRound = 1 << 22;

    /// <summary>A search counts smaller steps than a budget does.</summary>
    private const int WorkPerUnit = 32;

    /// <summary>About the most that a search allocates for each state before it does any work.</summary>
    private const int StartingBytesPerState = 16;

    private readonly Racer[] racers = [.. strategies.Select(strategy => new Racer(strategy, problem))];

    public IEnumerable<Phase> Phases => racers.Select(racer => racer.Report()).OfType<Phase>();

    private long Bytes => problem.Bytes + racers.Sum(racer => racer.Bytes);

    /// <summary>Sets take at most a few bytes for each unit of work, so this bounds how far past the memory limit a round can go.</summary>
    private long LongestAllowedRound => Math.Min(LongestRound, Math.Max(FirstRound, budget.Limits.MaxMemory / 256));

    /// <summary>Of the racers that decided the problem, the first with the shortest counterexample.</summary>
    private Racer? Winner =>
        racers.Where(racer => racer.Status != SearchStatus.Running).OrderBy(racer => racer.Counterexample.Count).FirstOrDefault();

    /// <summary>Races until there is a winner. It throws like <see cref="Budget.Check"/> if a limit comes first.</summary>
    public Racer Run()
    {
        budget.Check(problem.Bytes + ((long)StartingBytesPerState * problem.Graph.StateCount * racers.Length));
        var work = Math.Max(FirstRound, problem.Graph.Size / 4);
        for (var spent = 0L; Winner is null; spent += work, work = Math.Min(2 * work, LongestRound))
        {
            if (spent > budget.MaxWork)
            {
                throw new StoppedException(StopReason.Cancelled);
            }

            RetireUntilWithinMemory();
            Racer[] active = [.. racers.Where(racer => !racer.HasRetired)];
            budget.Spend(spent == 0 ? 0 : Math.Min(work, LongestAllowedRound) * active.Length / WorkPerUnit);
            RunRound(active, work);
        }

        // Small sets first can wander. Breadth first cannot, so it gets a last chance to find a shorter counterexample.
        if (Winner.Status == SearchStatus.Counterexample && !racers.Any(HasShortestCounterexample))
        {
            RunRound(
                [.. racers.Where(racer => !racer.HasRetired && racer.Strategy.Method == Method.Subsets)],
                Math.Max(work, ShortestExtraRound)
            );
        }

        return Winner;
    }

    private static bool HasShortestCounterexample(Racer racer) =>
        racer is { Status: SearchStatus.Counterexample, Strategy.Method: Method.Subsets };

    private void RetireUntilWithinMemory()
    {
        budget.Cancellation.ThrowIfCancellationRequested();
        foreach (var largest in racers.OrderByDescending(racer => racer.Bytes).TakeWhile(_ => Bytes > budget.Limits.MaxMemory))
        {
            largest.RetireForMemory();
        }

        if (racers.All(racer => racer.HasRetired))
        {
            throw new StoppedException(StopReason.Memory);
        }
    }

    private void RunRound(Racer[] active, long work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        var taken = -1;
        work = Math.Min(work, LongestAllowedRound);
        var helpers = Enumerable
            .Range(0, work < SmallestParallelRound ? 0 : Math.Max(0, Math.Min(active.Length, Environment.ProcessorCount) - 1))
            .Select(_ => Task.Run(TakeTurns, CancellationToken.None))
            .ToList();
        TakeTurns();
        helpers.ForEach(helper => helper.GetAwaiter().GetResult());
        report(new SearchProgress(racers.Sum(racer => (long)racer.Explored), Bytes));

        void TakeTurns()
        {
            int turn;
            while (!stop.IsCancellationRequested && (turn = Interlocked.Increment(ref taken)) < active.Length)
            {
                active[turn].Advance(work, stop.Token);
                if (active[turn].Status == SearchStatus.Included || (turn == 0 && HasShortestCounterexample(active[turn])))
                {
                    stop.Cancel();
                }
            }
        }
    }
}
