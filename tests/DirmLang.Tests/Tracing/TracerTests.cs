using CsCheck;
using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Testing;
using DirmLang.Tracing;

namespace DirmLang.Tests.Tracing;

public class TracerTests
{
    [Fact]
    public void Every_step_agrees_with_the_definition() =>
        Gen.Select(RandomChecks.Small, Gen.Int)
            .ForAll(
                400,
                sample =>
                {
                    var (check, seed) = sample;
                    var run = RandomChecks.Walk(check.Plant, new Random(seed), 6);
                    var definition = new Definition(check);
                    var tracer = new Tracer(check, run.Initial);
                    for (var length = 0; length <= run.Steps.Count; length++)
                    {
                        var prefix = Definition.Prefix(run, length);
                        var before = tracer.Observation.Count;
                        var shown = length == 0 ? Disclosure.Nothing : tracer.Step(run.Steps[length - 1]);
                        Assert.Equal(shown == Disclosure.Nothing, tracer.Observation.Count == before);
                        Assert.Equal(Definition.LastState(prefix), tracer.State);
                        Assert.Equal(definition.Observation(prefix), tracer.Observation.Select(index => check.Plant.Events[index].Name));
                        Assert.Equal(definition.Estimate(prefix), tracer.Estimate());
                        Assert.Equal(definition.Reveals(prefix), tracer.IsRevealed);
                        Assert.Equal(tracer.IsRevealed ? MomentGivenAway(check, definition, prefix) : null, tracer.RevealedStep);
                    }
                },
                sample => RandomChecks.Source(sample.Item1)
            );

    [Theory]
    [InlineData(0)]
    [InlineData(600)]
    [InlineData(1 << 22)]
    public void Remembered_steps_agree_with_fresh_ones_on_long_runs(int capacity) =>
        Gen.Select(RandomChecks.Small, Gen.Int)
            .ForAll(
                200,
                sample =>
                {
                    var (check, seed) = sample;
                    var run = RandomChecks.Walk(check.Plant, new Random(seed), 100);
                    var (observer, intruder) = (
                        new RunObserver(new Intruder(check), new Thresholds { MostKnowledgeCached = capacity }),
                        new Intruder(check)
                    );
                    var (knowledge, node) = (intruder.Start, Views.Node(run.Initial, holding: false));
                    List<long> momentStarts = [0];
                    for (var i = 0; i < run.Steps.Count; i++)
                    {
                        (var shown, node) = new Views(check).Step(node, run.Steps[i]);
                        knowledge = intruder.After(knowledge, run.Steps[i].EventIndex, shown);
                        observer.Step(new LogEntry(i + 1, run.Steps[i].EventIndex), new StepOutcome(shown, []));
                        momentStarts.AddRange(shown == Disclosure.Nothing ? [] : [i + 1L]);
                        Assert.Equal(knowledge.Estimate(), SortedNodes.StatesOf(observer.Knowledge.Estimate));
                        Assert.Equal(
                            knowledge.RevealedAge is { } age ? momentStarts[^(int)(age + 1)] : null,
                            observer.Knowledge.RevealedSince
                        );
                    }
                },
                sample => RandomChecks.Source(sample.Item1)
            );

    [Fact]
    public void A_release_publishes_the_log_in_its_true_order()
    {
        PlantEvent[] events = [new("a", EventKind.Observable), new("h", EventKind.Releasable), new("u", EventKind.Unobservable)];
        var check = new CheckBuilder(events)
        {
            Initial = { 0 },
            Transitions = { (0, 1, 1), (1, 0, 2), (2, 2, 3) },
            Release = { 3 },
        }.Build(Notion.Current);
        var tracer = new Tracer(check, 0);

        Assert.Equal(Disclosure.Nothing, tracer.Step(new Transition(1, 1)));
        Assert.Equal(Disclosure.Event, tracer.Step(new Transition(0, 2)));
        Assert.Equal([0], tracer.Observation);
        Assert.Equal(Disclosure.Log, tracer.Step(new Transition(2, 3)));
        Assert.Equal([1, 0], tracer.Observation);
    }

    [Fact]
    public void A_step_that_the_plant_cannot_take_is_refused_and_changes_nothing()
    {
        var check = new CheckBuilder([new("a", EventKind.Observable)]) { Initial = { 0 }, Transitions = { (0, 0, 1) } }.Build(
            Notion.Current
        );
        var tracer = new Tracer(check, 0);

        Assert.Throws<ArgumentException>(() => new Tracer(check, 1));
        Assert.Throws<ArgumentException>(() => tracer.Step(new Transition(0, 0)));
        Assert.Throws<ArgumentException>(() => tracer.Step(new Transition(7, 1)));
        Assert.Equal((0, 0), (tracer.State, tracer.StepCount));
    }

    private static int? MomentGivenAway(LoweredCheck check, Definition definition, Run run)
    {
        var moment = check.Declaration.Notion.Kind switch
        {
            NotionKind.Initial or NotionKind.StrongForever => 0,
            NotionKind.StrongSteps => Enumerable
                .Range(0, definition.History(run).Count)
                .Last(first => !definition.HasAlibiFrom(run, first)),
            _ => definition.StatesDuring(run).ToList().FindLastIndex(states => states.All(check.Secret.Contains)),
        };
        return Enumerable
            .Range(0, run.Steps.Count + 1)
            .First(length => definition.History(Definition.Prefix(run, length)).Count == moment + 1);
    }
}
