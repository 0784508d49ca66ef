using CsCheck;
using DirmLang.Automata;
using DirmLang.Testing;
using DirmLang.Verification;

namespace DirmLang.Tests.Verification;

public class VerdictPropertyTests
{
    [Fact]
    public void Every_plan_agrees_with_brute_force_where_runs_are_finite() =>
        AgreeWith(RandomChecks.Acyclic, 500, check => new Definition(check).FindLeak(maxLength: 7) is not null);

    [Fact]
    public void Every_plan_agrees_with_the_whole_observer_on_plants_with_cycles() =>
        AgreeWith(RandomChecks.Small, 1200, check => ObserverSearch.ShortestLeak(check) is not null);

    [Fact]
    public void Every_plan_agrees_with_the_whole_observer_where_estimates_are_large() =>
        AgreeWith(RandomChecks.Tangled, 300, check => ObserverSearch.ShortestLeak(check) is not null);

    [Fact]
    public void Every_plan_agrees_with_the_whole_observer_on_larger_plants() =>
        AgreeWith(RandomChecks.Of(10, 22, acyclic: false), 120, check => ObserverSearch.ShortestLeak(check) is not null);

    [Fact]
    public void Every_plan_agrees_with_the_whole_observer_where_events_look_alike() =>
        AgreeWith(RandomChecks.Labelled, 300, check => ObserverSearch.ShortestLeak(check) is not null);

    [Fact]
    public void Every_plan_agrees_with_brute_force_where_only_some_states_are_alibis() =>
        AgreeWith(RandomChecks.AcyclicAgainst, 300, check => new Definition(check).FindLeak(maxLength: 7) is not null);

    [Fact]
    public void Every_plan_agrees_with_the_whole_observer_there_too() =>
        AgreeWith(RandomChecks.Against, 600, check => ObserverSearch.ShortestLeak(check) is not null);

    [Fact]
    public void A_plant_whose_every_event_is_releasable_can_leak()
    {
        var model = new CheckBuilder([new PlantEvent("h", EventKind.Releasable)])
        {
            Initial = { 0 },
            Transitions = { (0, 0, 1) },
            Release = { 1 },
            Secret = { 1 },
        };
        Assert.Equal(Verdict.NotOpaque, OpacityVerifier.Verify(model.Build(Notion.Current)).Verdict);
    }

    [Theory]
    [InlineData(Verdict.Opaque, true, false)]
    [InlineData(Verdict.NotOpaque, false, true)]
    [InlineData(Verdict.Unknown, false, false)]
    public void A_verdict_confirms_only_the_claim_that_states_it(Verdict verdict, bool confirmsOpacity, bool confirmsLeak)
    {
        var claim = new CheckDeclaration("C", "S", [], Notion.Current, ExpectsOpaque: true, default);
        var result = new VerificationResult(verdict, null, StopReason.None, default, []);
        Assert.Equal((confirmsOpacity, confirmsLeak), (result.Confirms(claim), result.Confirms(claim with { ExpectsOpaque = false })));
    }

    [Fact]
    public void Each_notion_implies_the_weaker_ones() =>
        RandomChecks
            .Of(3, 10, acyclic: false)
            .ForAll(
                500,
                check =>
                {
                    Notion[] weakestFirst =
                    [
                        Notion.Current,
                        Notion.ForSteps(0),
                        Notion.ForSteps(1),
                        Notion.ForSteps(2),
                        Notion.ForSteps(5),
                        Notion.ForSteps(int.MaxValue),
                        Notion.Forever,
                    ];
                    bool[] leaks =
                    [
                        .. weakestFirst.Select(notion => OpacityVerifier.Verify(check.Under(notion)).Verdict == Verdict.NotOpaque),
                    ];
                    Assert.Equal(leaks.Order(), leaks);
                    Assert.Equal(leaks[0], leaks[1]);
                    Assert.Equal(leaks[^2], leaks[^1]);
                },
                RandomChecks.Source
            );

    [Fact]
    public void A_strong_notion_implies_the_weak_one_and_the_strong_ones_of_fewer_steps() =>
        RandomChecks
            .Of(3, 10, acyclic: false)
            .ForAll(
                300,
                check =>
                {
                    bool Leaks(Notion notion) => OpacityVerifier.Verify(check.Under(notion)).Verdict == Verdict.NotOpaque;
                    int[] steps = [0, 1, 2, 5, int.MaxValue];
                    bool[] leaks = [.. steps.Select(Notion.StronglyForSteps).Select(Leaks)];
                    Assert.Equal(leaks.Order(), leaks);
                    Assert.Equal(leaks[^1], Leaks(Notion.StronglyForever));
                    Assert.All(steps.Index(), each => Assert.True(leaks[each.Index] || !Leaks(Notion.ForSteps(each.Item))));
                },
                RandomChecks.Source
            );

    [Fact]
    public void The_witness_is_a_shortest_revealing_run() =>
        Gen.OneOf(RandomChecks.Small, RandomChecks.Tangled, RandomChecks.Against, RandomChecks.Labelled)
            .ForAll(
                1000,
                check =>
                {
                    var witness = OpacityVerifier.Verify(check).Witness;
                    Assert.Equal(ObserverSearch.ShortestLeak(check), witness?.Run.Steps.Count);
                    if (witness is not null)
                    {
                        Plans.AssertRevealsAtItsEndOnly(check, witness);
                    }
                },
                RandomChecks.Source
            );

    private static void AgreeWith(Gen<LoweredCheck> checks, int count, Func<LoweredCheck, bool> leaks) =>
        checks.ForAll(
            count,
            check =>
            {
                var expected = leaks(check) ? Verdict.NotOpaque : Verdict.Opaque;
                VerificationResult[] results = [.. Plans.Names.Select<string, VerificationResult>(plan => Plans.Decide(plan, check))];
                Assert.All(results, result => Assert.Equal(expected, result.Verdict));
                Assert.All(results, result => Assert.Equal(expected == Verdict.NotOpaque, result.Witness is not null));
                Assert.Contains(Plans.Decide("simulation", check).Verdict, new[] { expected, Verdict.Unknown }.Except([Verdict.NotOpaque]));
                foreach (
                    var witness in results
                        .Select(result => result.Witness)
                        .OfType<Witness>()
                        .DistinctBy(found => (found.Run.Initial, string.Concat(found.Run.Steps)))
                )
                {
                    Plans.AssertRevealsAtItsEndOnly(check, witness);
                }
            },
            RandomChecks.Source
        );
}
