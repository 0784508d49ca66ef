using DirmLang.Theory;

namespace ReleasedApi;

/// <summary>The paper's structures.</summary>
internal static class TheoryApi
{
    public static void Run(LoweredCheck live)
    {
        var run = AutomataApi.Escalation(live.Plant);
        var (open, escalate) = (run.Steps[0], run.Steps[1]);
        Require(Projection.Observation(live, run) is [{ Name: "open" }, { Name: "escalate" }]);
        Require(Projection.History(live, run) is [[], [_], [_, _]]);

        var system = new AugmentedSystem(live);
        var waiting = system.Step(system.InitialStates.Single(), open);
        var inquiry = system.Step(waiting, escalate);
        Require(waiting == new AugmentedState(open.Target, false) && !system.Releases(waiting) && system.Releases(inquiry));
        Require(system.ReachableStates().Count == 4 && system.NextByRelease([waiting]).Count == 0);
        Require(system.Next([waiting], escalate.EventIndex, withRelease: true).SequenceEqual([inquiry]));
        var silent = new AugmentedSystem(live with { Release = StateSet.Of(4, []) });
        Require(silent.HighReach([waiting]).Count == 1 && silent.LowReach([waiting]).Count == 3);

        var observer = new DirmObserver(live);
        var start = observer.InitialStates.Single();
        var end = observer.Step(observer.Step(start, open), escalate);
        Require(!observer.Reveals(start) && observer.Reveals(end) && end.Actual == inquiry && observer.ReachableStates().Contains(end));

        RequireRecord(inquiry);
        RequireRecord(end);
    }

    private static void RequireRecord(AugmentedState value)
    {
        var (state, holding) = value;
        var built = new AugmentedState(state, holding);
        var copy = new AugmentedState { State = value.State, Holding = value.Holding };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }

    private static void RequireRecord(ObserverState value)
    {
        var (actual, high, low, passing) = value;
        var built = new ObserverState(actual, high, low, passing);
        var copy = new ObserverState(default!, default!, default!, default!) with
        {
            Actual = value.Actual,
            High = value.High,
            Low = value.Low,
            Passing = value.Passing,
        };
        RequireEqual(built, copy, built == copy, built != copy, built.Equals(copy));
    }
}
