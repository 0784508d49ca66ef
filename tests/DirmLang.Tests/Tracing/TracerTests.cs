using CsCheck;
using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Testing;
using DirmLang.Tracing;

namespace DirmLang.Tests.Tracing;

public class TracerTests
{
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
}
