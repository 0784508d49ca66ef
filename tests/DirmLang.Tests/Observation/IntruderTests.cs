using CsCheck;
using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Testing;

namespace DirmLang.Tests.Observation;

public class IntruderTests
{
    [Fact]
    public void Estimates_and_reveals_follow_the_definition_at_every_step_under_every_notion() =>
        RandomChecks.Small.ForAll(1500, AssertFollowsTheDefinition, RandomChecks.Source);

    [Fact]
    public void They_also_do_where_many_moments_are_in_doubt_at_once() =>
        RandomChecks.Tangled.ForAll(400, AssertFollowsTheDefinition, RandomChecks.Source);

    [Fact]
    public void They_also_do_where_events_look_alike() =>
        RandomChecks.Labelled.ForAll(400, AssertFollowsTheDefinition, RandomChecks.Source);

    [Fact]
    public void They_also_do_where_only_some_states_are_alibis() =>
        RandomChecks.Against.ForAll(1000, AssertFollowsTheDefinition, RandomChecks.Source);

    [Fact]
    public void Beliefs_compare_as_their_pairs_of_sets_do()
    {
        var sets = Gen.Int[0, 3].Array[0, 4].Select(nodes => nodes.Distinct().Order().ToArray());
        Gen.Select(sets, sets, (high, low) => new Belief(new SortedNodes(high), new SortedNodes(low)))
            .Array[2]
            .ForAll(600, pair =>
            {
                static bool IsWithin(Belief part, Belief whole) => IsSubset(part.High, whole.High) && IsSubset(part.Low, whole.Low);
                static bool IsSubset(NodeSet part, NodeSet whole) => SortedNodes.Of(part).ToHashSet().IsSubsetOf(SortedNodes.Of(whole));

                var areEqual = IsWithin(pair[0], pair[1]) && IsWithin(pair[1], pair[0]);
                Assert.Equal(IsWithin(pair[0], pair[1]), pair[0].IsWithin(pair[1]));
                Assert.Equal(areEqual, pair[0].Equals(pair[1]));
                Assert.Equal(areEqual, new Knowledge(pair[0], [], false, null).Equals(new Knowledge(pair[1], [], false, null)));
                Assert.Equal(
                    areEqual,
                    new Knowledge(pair[0], [new Alibi(0, pair[0])], false, null).Equals(
                        new Knowledge(pair[0], [new Alibi(1, pair[1])], false, null)
                    )
                );
                Assert.NotEqual(
                    new Knowledge(pair[0], [new Alibi(0, pair[0])], true, null),
                    new Knowledge(pair[0], [new Alibi(1, pair[0])], true, null)
                );
            });
    }

    [Fact]
    public void Searching_the_observer_finds_the_shortest_leak_that_brute_force_finds() =>
        Gen.OneOf(RandomChecks.Acyclic, RandomChecks.AcyclicAgainst)
            .ForAll(
                1200,
                check => Assert.Equal(new Definition(check).FindLeak(maxLength: 7)?.Steps.Count, ObserverSearch.ShortestLeak(check)),
                RandomChecks.Source
            );

    [Fact]
    public void The_random_checks_give_both_verdicts_often()
    {
        var leaks = new List<bool>();
        RandomChecks.Small.ForAll(300, check => leaks.Add(ObserverSearch.ShortestLeak(check) is not null));
        Assert.InRange(leaks.Count(leak => leak) / (double)leaks.Count, 0.3, 0.7);
    }

    private static void AssertFollowsTheDefinition(LoweredCheck check)
    {
        var definition = new Definition(check);
        var (intruder, views) = (new Intruder(check), new Views(check));
        var run = RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 8);
        var (node, knowledge) = (Views.Node(run.Initial, holding: false), intruder.Start);
        for (var length = 0; length <= run.Steps.Count; length++)
        {
            if (length > 0)
            {
                (var shown, node) = views.Step(node, run.Steps[length - 1]);
                knowledge = intruder.After(knowledge, run.Steps[length - 1].EventIndex, shown);
            }

            var prefix = Definition.Prefix(run, length);
            Assert.Equal(definition.Estimate(prefix), knowledge.Estimate());
            Assert.Equal(definition.Reveals(prefix), knowledge.IsRevealed);
            var aged = new Knowledge(knowledge.Runs, [.. knowledge.Alibis.Select(alibi => alibi with { Age = alibi.Age + 1 })], true, null);
            Assert.Equal(!check.Declaration.Notion.Expires, knowledge.Equals(aged));
            Assert.Equal(SortedNodes.Of(knowledge.Runs.High).Order(), SortedNodes.Of(knowledge.Runs.High));
            if (knowledge.RevealedAge is { } since && check.Declaration.Notion.IsStrong)
            {
                Assert.False(definition.HasAlibiFrom(prefix, definition.History(prefix).Count - 1 - (int)since));
            }
            else if (knowledge.RevealedAge is { } age && check.Declaration.Notion != Notion.Initial)
            {
                Assert.True(definition.GivesAway(definition.StatesDuring(prefix)[^((int)age + 1)]));
            }
        }
    }
}
