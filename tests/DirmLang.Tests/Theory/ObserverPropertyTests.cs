using DirmLang.Automata;
using DirmLang.Testing;
using DirmLang.Theory;

namespace DirmLang.Tests.Theory;

public class ObserverPropertyTests
{
    [Fact]
    public void The_observers_low_set_is_the_estimate_of_the_definition() =>
        RandomChecks.Small.ForAll(
            600,
            check =>
            {
                var definition = new Definition(check.Under(Notion.Current));
                var observer = new DirmObserver(check);
                var run = RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 7);
                var state = observer.InitialStates.Single(start => start.Actual.State == run.Initial);
                for (var length = 1; length <= run.Steps.Count; length++)
                {
                    state = observer.Step(state, run.Steps[length - 1]);
                    Assert.Equal(
                        definition.Estimate(Definition.Prefix(run, length)),
                        state.Low.Select(possible => possible.State).Distinct()
                    );
                    Assert.Equal(definition.Reveals(Definition.Prefix(run, length)), observer.Reveals(state));
                }
            },
            RandomChecks.Source
        );

    [Fact]
    public void Projections_and_histories_are_those_of_the_definition() =>
        RandomChecks.Small.ForAll(
            500,
            check =>
            {
                var definition = new Definition(check);
                var run = RandomChecks.Walk(check.Plant, new Random(check.Plant.TransitionCount), 12);
                Assert.Equal(definition.Observation(run), Projection.Observation(check, run).Select(seen => seen.Name));
                Assert.Equal(
                    definition.History(run),
                    Projection.History(check, run).Select(observation => string.Join(' ', observation.Select(seen => seen.Name)))
                );
            },
            RandomChecks.Source
        );
}
