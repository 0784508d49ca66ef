using DirmLang.Automata;
using DirmLang.Testing.Families;
using DirmLang.Verification;

namespace DirmLang.Tests.Verification;

public class LimitTests
{
    private static readonly LoweredCheck Laborious = Family.Grid(70, new Random(1)).ToCheck(Notion.Forever);

    [Fact]
    public void A_token_that_has_fired_gives_unknown()
    {
        var result = OpacityVerifier.Verify(Laborious, cancellation: new CancellationToken(canceled: true));
        Assert.Equal((Verdict.Unknown, StopReason.Cancelled, null), (result.Verdict, result.Stopped, result.Witness));
    }

    [Fact]
    public void Cancelling_during_the_search_gives_unknown_and_how_far_it_got()
    {
        using var stop = new CancellationTokenSource();
        var reports = new List<SearchProgress>();
        var result = OpacityVerifier.Verify(
            Laborious,
            null,
            new Listener(progress =>
            {
                reports.Add(progress);
                stop.Cancel();
            }),
            stop.Token
        );
        Assert.Equal((Verdict.Unknown, StopReason.Cancelled), (result.Verdict, result.Stopped));
        Assert.Equal(Assert.Single(reports), result.Progress);
        Assert.True(result.Progress is { Estimates: > 0, Bytes: > 0 });
    }

    [Fact]
    public void Less_memory_turns_a_verdict_into_unknown_and_never_into_the_other_one()
    {
        var leaking = Laborious with
        {
            Secret = StateSet.Of(Laborious.Plant.StateCount, Enumerable.Range(Laborious.Plant.StateCount - 300, 300)),
        };
        foreach (var (check, verdict) in new[] { (Laborious, Verdict.Opaque), (leaking, Verdict.NotOpaque) })
        {
            var results = Enumerable
                .Range(0, 9)
                .Select(power => OpacityVerifier.Verify(check, new Limits { MaxMemory = 200_000L << power }));
            Assert.Equal(
                [(Verdict.Unknown, StopReason.Memory), (verdict, StopReason.None)],
                results.Select(result => (result.Verdict, result.Stopped)).Distinct()
            );
        }
    }

    [Fact]
    public void The_witness_is_the_same_on_every_run_when_searches_run_side_by_side()
    {
        var check = Family.Grid(70, new Random(2)).ToCheck(Notion.Current);
        check = check with { Secret = StateSet.Of(check.Plant.StateCount, Enumerable.Range(check.Plant.StateCount - 300, 300)) };
        var witnesses = Enumerable.Range(0, 8).AsParallel().Select(_ => string.Concat(OpacityVerifier.Verify(check).Witness!.Run.Steps));
        Assert.Single(witnesses.Distinct());
    }

    private sealed class Listener(Action<SearchProgress> listen) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => listen(value);
    }
}
