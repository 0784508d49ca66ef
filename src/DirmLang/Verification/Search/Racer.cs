using System.Diagnostics;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>One strategy's attempt at a problem, which can be paused and given up.</summary>
internal sealed class Racer(Strategy strategy, InclusionProblem problem)
{
    private readonly Stopwatch clock = new();
    private ISearch? search;
    private long allowance;
    private string? reasonRetired;

    public Strategy Strategy => strategy;

    public SearchStatus Status => search?.Status ?? SearchStatus.Running;

    public bool HasRetired => reasonRetired is not null;

    public int Explored { get; private set; }

    public long Bytes { get; private set; }

    public IReadOnlyList<int> Counterexample => strategy.Backward ? [.. search!.Counterexample.Reverse()] : search!.Counterexample;

    public void Advance(long work, CancellationToken stop)
    {
        clock.Start();
        try
        {
            // At first the cost bound is ignored, so that a bound that is never reached adds no work.
            search ??= Start(comparesCosts: false);
            search.Advance(allowance += work, stop);
            if (search.Status == SearchStatus.OverCost)
            {
                search = Start(comparesCosts: true);
                search.Advance(allowance = work, stop);
            }

            (Explored, Bytes) = (search.Explored, search.Bytes);
            if (search.Status == SearchStatus.Stuck)
            {
                Retire("found no proof");
            }
        }
        catch (OperationCanceledException)
        {
            Retire("was stopped");
        }
        catch (OutOfMemoryException)
        {
            RetireForMemory();
        }

        clock.Stop();
    }

    public void RetireForMemory() => Retire("ran out of memory");

    /// <summary>Null if it never started.</summary>
    public Phase? Report() =>
        (reasonRetired ?? search?.Describe()) is { } detail
            ? new Phase(strategy.Name, clock.Elapsed, Status == SearchStatus.Running ? detail : $"{detail}, decided")
            : null;

    /// <summary>Gives up, and frees the memory for the others.</summary>
    private void Retire(string reason) => (search, reasonRetired, Bytes) = (null, reasonRetired ?? reason, 0);

    private ISearch Start(bool comparesCosts)
    {
        var oriented = strategy.Backward ? problem.Reversed : problem;
        return strategy.Method == Method.Simulation
            ? new SimulationGame(oriented)
            : new SetSearch(oriented, strategy.Method == Method.Antichain, comparesCosts);
    }
}
