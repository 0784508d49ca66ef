using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Testing;

namespace DirmLang.Tests.Observation;

public class IntruderTests
{
    [Fact]
    public void Estimates_and_reveals_follow_the_definition_at_every_step_under_every_notion() => RandomChecks.Small.ForAll(1500, check =>
    {
        var definition = new Definition(check);
        var intruder = new Intruder(check);
        var run = RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 8);
        var (node, knowledge) = (Views.Node(run.Initial, holding: false), intruder.Start);
        for (var length = 0; length <= run.Steps.Count; length++)
        {
            if (length > 0)
            {
                (var shown, node) = intruder.Views.Step(node, run.Steps[length - 1]);
                knowledge = intruder.After(knowledge, run.Steps[length - 1].EventIndex, shown);
            }

            var prefix = Definition.Prefix(run, length);
            Assert.Equal(definition.Estimate(prefix), knowledge.Estimate());
            Assert.Equal(definition.Reveals(prefix), knowledge.IsRevealed);
            if (knowledge.RevealedAge is { } age && check.Declaration.Notion != Notion.Initial)
            {
                Assert.All(definition.StatesDuring(prefix)[^((int)age + 1)], state => Assert.True(check.Secret.Contains(state)));
            }
        }
    }, RandomChecks.Source);

    [Fact]
    public void Searching_the_observer_finds_the_shortest_leak_that_brute_force_finds() => RandomChecks.Acyclic.ForAll(800, check =>
        Assert.Equal(new Definition(check).FindLeak(maxLength: 7)?.Steps.Count, ObserverSearch.ShortestLeak(check)), RandomChecks.Source);

    [Fact]
    public void The_random_checks_give_both_verdicts_often()
    {
        var leaks = new List<bool>();
        RandomChecks.Small.ForAll(300, check => leaks.Add(ObserverSearch.ShortestLeak(check) is not null));
        Assert.InRange(leaks.Count(leak => leak) / (double)leaks.Count, 0.3, 0.7);
    }
}
