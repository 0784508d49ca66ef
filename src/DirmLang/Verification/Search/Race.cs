using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>
/// Runs several strategies side by side, in rounds of counted work. Whatever is decided about a counterexample or about memory
/// is decided between rounds, so the outcome does not depend on the threads. Only "included" ends a round early: it has no witness to differ in.
/// </summary>
internal sealed class Race(InclusionProblem problem, IEnumerable<Strategy> strategies, Budget budget, Action<SearchProgress> report)
{
    private const long FirstRound = 1 << 14;
    private const long SmallestParallelRound = 1 << 16;
    private const long ShortestExtraRound = 1 << 18;
    private const long LongestRound = 1 << 22;

    private readonly Racer[] racers = [.. strategies.Select(strategy => new Racer(strategy, problem))];
    private long round = Math.Max(FirstRound, problem.Graph.Size);
    private long spent;

    /// <summary>Of the racers that decided the problem, the first with the shortest counterexample.</summary>
    public Racer? Winner => racers.Where(racer => racer.Status != SearchStatus.Running).OrderBy(racer => racer.Counterexample.Count).FirstOrDefault();

    public IEnumerable<Phase> Phases => racers.Where(racer => racer.SetCount > 0 || racer == Winner).Select(racer => racer.Report());

    private long Bytes => problem.Bytes + racers.Sum(racer => racer.Bytes);

    /// <summary>Sets take at most a few bytes for each unit of work, so this bounds how far past the memory limit a round can go.</summary>
    private long LongestAllowedRound => Math.Min(LongestRound, Math.Max(FirstRound, budget.MaxMemory / 256));

    /// <summary>Races until there is a winner, or each share has had so much work.</summary>
    public void Run(long maxWork)
    {
        while (Winner is null && spent < maxWork)
        {
            RetireUntilWithinMemory();
            round = Math.Min(round, LongestAllowedRound);
            RunRound([.. racers.Where(racer => !racer.HasRetired)]);
            report(new SearchProgress(racers.Sum(racer => (long)racer.SetCount), Bytes));
            spent += round;
            round *= 2;
        }

        if (Winner?.Status == SearchStatus.Counterexample)
        {
            TryForShortestCounterexample();
        }
    }

    /// <summary>Small sets first can wander. Breadth first cannot, so it gets as long again, within reason.</summary>
    private void TryForShortestCounterexample()
    {
        if (!racers.Any(racer => racer is { Status: SearchStatus.Counterexample, Strategy.UsesAntichain: false }))
        {
            round = Math.Min(Math.Max(spent, ShortestExtraRound), LongestAllowedRound);
            RunRound([.. racers.Where(racer => !racer.HasRetired && !racer.Strategy.UsesAntichain)]);
        }
    }

    private void RetireUntilWithinMemory()
    {
        budget.Cancellation.ThrowIfCancellationRequested();
        foreach (var largest in racers.OrderByDescending(racer => racer.Bytes).TakeWhile(_ => Bytes > budget.MaxMemory))
        {
            largest.Retire();
        }

        if (racers.All(racer => racer.HasRetired))
        {
            throw new InsufficientMemoryException();
        }
    }

    private void RunRound(Racer[] active)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        if (round >= SmallestParallelRound)
        {
            Parallel.ForEach(active, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, Advance);
        }
        else
        {
            Array.ForEach(active, Advance);
        }

        void Advance(Racer racer)
        {
            if (!stop.IsCancellationRequested)
            {
                racer.Advance(round * racer.Strategy.Share, stop.Token);
            }

            // A breadth-first counterexample is a shortest one, so the first racer's would win whatever the others find.
            if (racer.Status == SearchStatus.Included || (racer is { Status: SearchStatus.Counterexample, Strategy.UsesAntichain: false } && racer == active[0]))
            {
                stop.Cancel();
            }
        }
    }
}
