using DirmLang.Scheduling;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>One strategy's attempt at a problem.</summary>
internal sealed class SearchTask(Strategy strategy, InclusionProblem problem) : ScheduledTask(strategy.Name)
{
    /// <summary>A search counts elementary steps, of which this many make a unit of work.</summary>
    public const int StepsPerUnit = 32;

    private ISearch? search;
    private long allowance;

    public Strategy Strategy => strategy;

    public SearchStatus Status => search?.Status ?? SearchStatus.Running;

    public int Explored { get; private set; }

    public override long HeldBytes => search?.Bytes ?? 0;

    public IReadOnlyList<int> Counterexample => strategy.Backward ? [.. search!.Counterexample.Reverse()] : search!.Counterexample;

    /// <summary>Null if it never started.</summary>
    public Phase? Phase =>
        Stopped switch
        {
            StopReason.None => search?.Describe() is { } found && HasEnded ? $"{found}, decided" : search?.Describe(),
            StopReason.Inconclusive => "found no proof",
            StopReason.Memory => "ran out of memory",
            _ => "was stopped",
        }
            is { } detail
            ? new Phase(Name, Elapsed, detail)
            : null;

    protected override void Advance(long work, CancellationToken endOfRound)
    {
        Spent += work;
        if (endOfRound.IsCancellationRequested)
        {
            return;
        }

        try
        {
            // At first the cost bound is ignored, so that a bound that is never reached adds no work.
            search ??= Start(comparesCosts: false);
            search.Advance(allowance += work * StepsPerUnit, endOfRound);
            if (search.Status == SearchStatus.OverCost)
            {
                search = Start(comparesCosts: true);
                search.Advance(allowance = work * StepsPerUnit, endOfRound);
            }

            Explored = search.Explored;
            if (search.Status == SearchStatus.Stuck)
            {
                Stop(StopReason.Inconclusive);
            }
            else if (search.Status != SearchStatus.Running)
            {
                End(StopReason.None);
            }
        }
        catch (Exception stop) when (stop is OperationCanceledException or OutOfMemoryException)
        {
            Stop(stop is OutOfMemoryException ? StopReason.Memory : StopReason.Cancelled);
        }
    }

    protected override void Abandon() => search = null;

    private ISearch Start(bool comparesCosts)
    {
        var oriented = strategy.Backward ? problem.Reversed : problem;
        return strategy.Method == Method.Simulation
            ? new SimulationGame(oriented)
            : new SetSearch(oriented, strategy.Method == Method.Antichain, comparesCosts);
    }
}
