using DirmLang.Automata;

namespace DirmLang.Theory;

/// <summary>A state of the augmented system.</summary>
/// <param name="State">The plant's state.</param>
/// <param name="Holding">The paper's label Y: the log held an unreleased event on arrival.</param>
public readonly record struct AugmentedState(int State, bool Holding);

/// <summary>
/// The augmented system of Hou, Yin and Li, Section 4: the plant with one more bit, so that a release state is one that really
/// releases something. Sets come back ordered by state, with N before Y.
/// </summary>
/// <param name="check">The plant and its release states.</param>
/// <exception cref="NotSupportedException">The check releases by key or by age, and one bit cannot stand for its log.</exception>
public sealed class AugmentedSystem(LoweredCheck check)
{
    /// <summary>The initial states, with an empty log.</summary>
    public IReadOnlyList<AugmentedState> InitialStates { get; } =
    [.. check.WithWholeLog().Plant.InitialStates.Select(state => new AugmentedState(state, false))];

    /// <summary>Whether arriving here releases a log that is not empty.</summary>
    public bool Releases(AugmentedState state) => state.Holding && check.Release.Contains(state.State);

    /// <summary>Takes one of the plant's transitions from <paramref name="state"/>.</summary>
    public AugmentedState Step(AugmentedState state, Transition transition)
    {
        var (shown, holding) = WholeLogRule.Apply(
            KindOf(transition.EventIndex),
            state.Holding && !Releases(state),
            check.Release.Contains(transition.Target)
        );
        return new AugmentedState(transition.Target, holding || shown == Disclosure.Log);
    }

    /// <summary>All reachable states.</summary>
    public IReadOnlyList<AugmentedState> ReachableStates() => Reach(InitialStates, _ => true);

    /// <summary>UR: all that the states reach by unobservable events, without a release.</summary>
    public IReadOnlyList<AugmentedState> HighReach(IEnumerable<AugmentedState> states) =>
        Reach(states, move => KindOf(move.Event) == EventKind.Unobservable && !Releases(move.Target));

    /// <summary>UR_L: all that the states reach by unobservable and releasable events, without a release.</summary>
    public IReadOnlyList<AugmentedState> LowReach(IEnumerable<AugmentedState> states) =>
        Reach(states, move => KindOf(move.Event) != EventKind.Observable && !Releases(move.Target));

    /// <summary>NX_σ, or NX_σ,r if <paramref name="withRelease"/>: where one event leads.</summary>
    public IReadOnlyList<AugmentedState> Next(IEnumerable<AugmentedState> states, int eventIndex, bool withRelease) =>
        Targets(states, move => LookAlike(move.Event, eventIndex) && Releases(move.Target) == withRelease);

    /// <summary>NX_r: where an unobservable event leads that sets off a release.</summary>
    public IReadOnlyList<AugmentedState> NextByRelease(IEnumerable<AugmentedState> states) =>
        Targets(states, move => KindOf(move.Event) == EventKind.Unobservable && Releases(move.Target));

    internal EventKind KindOf(int eventIndex) => check.Plant.EventLabels.KindOf(eventIndex);

    private bool LookAlike(int first, int second) => check.Plant.EventLabels.LabelOf(first) == check.Plant.EventLabels.LabelOf(second);

    private static AugmentedState[] Ordered(IEnumerable<AugmentedState> states) =>
        [.. states.Distinct().OrderBy(state => (state.State, state.Holding))];

    private AugmentedState[] Targets(IEnumerable<AugmentedState> states, Func<(int Event, AugmentedState Target), bool> follows) =>
        Ordered(
            states
                .SelectMany(state =>
                    check.Plant.TransitionsFrom(state.State).ToArray().Select(step => (step.EventIndex, Target: Step(state, step)))
                )
                .Where(follows)
                .Select(move => move.Target)
        );

    private AugmentedState[] Reach(IEnumerable<AugmentedState> states, Func<(int Event, AugmentedState Target), bool> follows)
    {
        var reached = new HashSet<AugmentedState>(states);
        AugmentedState[] frontier = [.. reached];
        while (frontier.Length > 0)
        {
            frontier = [.. Targets(frontier, follows).Where(reached.Add)];
        }

        return Ordered(reached);
    }
}
