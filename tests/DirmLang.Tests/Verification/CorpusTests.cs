using DirmLang.Automata;
using DirmLang.Testing;
using DirmLang.Testing.Families;
using DirmLang.Verification;

namespace DirmLang.Tests.Verification;

/// <summary>
/// One corpus under every plan. Its plants are large enough for sets of both kinds, several chunks of storage and parallel rounds.
/// </summary>
public class CorpusTests
{
    private static readonly Lazy<(LoweredCheck Check, int? ShortestLeak)[]> Corpus = new(() =>
        [.. Checks().Select(check => (check, ObserverSearch.ShortestLeak(check)))]
    );

    [Theory]
    [MemberData(nameof(Plans.Names), MemberType = typeof(Plans))]
    public void The_corpus_gets_the_verdicts_of_the_whole_observer(string plan) => Assert.All(Corpus.Value, known =>
        {
            var result = Plans.Decide(plan, known.Check);
            Assert.Equal(known.ShortestLeak is null ? Verdict.Opaque : Verdict.NotOpaque, result.Verdict);
            if (result.Witness is { } witness)
            {
                Plans.AssertRevealsAtItsEndOnly(known.Check, witness);
            }
        });

    [Fact]
    public void The_corpus_has_both_verdicts_and_sets_of_both_kinds()
    {
        Assert.InRange(Corpus.Value.Count(known => known.ShortestLeak is null), 10, Corpus.Value.Length - 10);
        var counts = Corpus
            .Value.SelectMany(known => Plans.Decide("subsets", known.Check).Phases)
            .Where(phase => phase.Name == "subsets")
            .Select(phase => phase.Detail.Replace(",", "", StringComparison.Ordinal).Split(' '))
            .Select(words => (All: Number(words[0]), Dense: Number(words[2])))
            .ToList();
        Assert.Contains(counts, count => count.Dense > 50);
        Assert.Contains(counts, count => count.All - count.Dense > 50);

        static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Witnesses_are_at_most_twice_as_long_as_the_shortest_leak() =>
        Assert.All(Corpus.Value.Where(known => known.ShortestLeak is not null), known =>
            Assert.InRange(
                OpacityVerifier.Verify(known.Check).Witness!.Run.Steps.Count,
                known.ShortestLeak!.Value,
                2 * known.ShortestLeak.Value
            )
        );

    [Fact]
    public void Families_too_large_for_any_observer_are_opaque_as_they_were_built_to_be() =>
        Assert.All(
            [
                Family.Nth(200),
                Family.Incomparable(60),
                Family.Twinned(5000, 2, new Random(1)),
                Family.Logged(5000, new Random(1)),
                Family.Grid(40, new Random(1)),
            ],
            plant => Assert.Equal(Verdict.Opaque, OpacityVerifier.Verify(plant.ToCheck(Notion.Current)).Verdict)
        );

    [Fact]
    public void Simulation_alone_never_proves_a_leaking_check()
    {
        var proved = Corpus.Value.Where(known => Plans.Decide("simulation", known.Check).Verdict == Verdict.Opaque).ToList();
        Assert.NotEmpty(proved);
        Assert.All(proved, known => Assert.Null(known.ShortestLeak));
    }

    [Fact]
    public void Simulation_alone_proves_a_secret_that_changes_nothing_visible() =>
        Assert.All([Notion.Current, Notion.Forever], notion =>
            Assert.Equal(Verdict.Opaque, Plans.Decide("simulation", Family.Mirrored(40).ToCheck(notion)).Verdict)
        );

    private static IEnumerable<LoweredCheck> Checks()
    {
        var random = new Random(7);
        Sketch[] small =
        [
            Family.Nth(5),
            Family.Incomparable(5),
            Family.Twinned(100, 1.2, random),
            Family.Grid(4, random),
            Family.Wishful(30, 6, random),
        ];
        Sketch[] large =
        [
            Family.Nth(9),
            Family.Incomparable(7),
            Family.Twinned(200, 1.6, random),
            Family.Logged(24, random),
            Family.Dense(20, random),
            Family.Dense(70, random),
        ];
        Notion[] notions =
        [
            Notion.Current,
            Notion.Initial,
            Notion.ForSteps(2),
            Notion.Forever,
            Notion.StronglyForSteps(2),
            Notion.StronglyForever,
        ];
        foreach (
            var check in small
                .SelectMany(plant => notions.Select(plant.ToCheck))
                .Concat(large.Select(plant => plant.ToCheck(Notion.Current)))
        )
        {
            yield return check;
            var states = check.Plant.StateCount;
            yield return check with
            {
                Secret = StateSet.Of(
                    states,
                    check.Secret.Members.Concat(Enumerable.Range(states / 2, states / 2).Where(_ => random.Next(3) == 0))
                ),
            };
        }
    }
}
