using System.Diagnostics;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>One strategy's attempt at a problem, which can be paused and given up.</summary>
internal sealed class Racer(Strategy strategy, InclusionProblem problem)
{
    private readonly Stopwatch clock = new();
    private SetSearch? search;
    private long allowance;
    private int denseSetCount;

    public Strategy Strategy => strategy;

    public SearchStatus Status { get; private set; }

    public bool HasRetired { get; private set; }

    public int SetCount { get; private set; }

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

            (Status, SetCount, denseSetCount, Bytes) = (search.Status, search.SetCount, search.DenseSetCount, search.Bytes);
        }
        catch (OutOfMemoryException)
        {
            Retire();
        }

        clock.Stop();
    }

    /// <summary>Gives up, and frees the memory for the others.</summary>
    public void Retire() => (search, HasRetired, Bytes) = (null, true, 0);

    public Phase Report()
    {
        var outcome = Status != SearchStatus.Running ? ", decided" : HasRetired ? ", out of memory" : "";
        return new Phase(strategy.Name, clock.Elapsed, FormattableString.Invariant($"{SetCount:N0} sets, {denseSetCount:N0} of them as bits{outcome}"));
    }

    private SetSearch Start(bool comparesCosts) => new(strategy.Backward ? problem.Reverse() : problem, strategy.UsesAntichain, comparesCosts);
}
