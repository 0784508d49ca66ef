namespace DirmLang.Automata;

/// <summary>A step that a state can take.</summary>
/// <param name="EventIndex">An index into <see cref="Plant.Events"/>.</param>
/// <param name="Target">The state that it leads to.</param>
public readonly record struct Transition(int EventIndex, int Target);

/// <summary>A finite automaton, possibly nondeterministic. Its states are numbered from 0, and all are reachable.</summary>
public sealed class Plant
{
    private readonly int[] firstTransition;
    private readonly Transition[] transitions;

    internal Plant(
        EventLabels eventLabels,
        IReadOnlyList<int> initialStates,
        StateLabels labels,
        int stateCount,
        int[] firstTransition,
        Transition[] transitions
    )
    {
        EventLabels = eventLabels;
        InitialStates = initialStates;
        Labels = labels;
        StateCount = stateCount;
        this.firstTransition = firstTransition;
        this.transitions = transitions;
    }

    /// <summary>
    /// Every event of the model, in the order of declaration, whether or not it can happen, as the check's intruder sees it.
    /// </summary>
    public IReadOnlyList<PlantEvent> Events => EventLabels.Events;

    /// <summary>The states in which a run may start.</summary>
    public IReadOnlyList<int> InitialStates { get; }

    /// <summary>What each state stands for in the model.</summary>
    public StateLabels Labels { get; }

    /// <summary>The number of states.</summary>
    public int StateCount { get; }

    /// <summary>The number of transitions.</summary>
    public int TransitionCount => firstTransition[StateCount];

    internal EventLabels EventLabels { get; }

    /// <summary>The distinct transitions that leave a state, ordered by event and then by target.</summary>
    public ReadOnlySpan<Transition> TransitionsFrom(int state) =>
        new(transitions, firstTransition[state], firstTransition[state + 1] - firstTransition[state]);

    /// <summary>The transitions that leave a state on one event.</summary>
    public ReadOnlySpan<Transition> TransitionsFrom(int state, int eventIndex)
    {
        var row = TransitionsFrom(state);
        int start = 0,
            end = row.Length;
        while (start < end)
        {
            var middle = (start + end) >>> 1;
            (start, end) = row[middle].EventIndex < eventIndex ? (middle + 1, end) : (start, middle);
        }

        while (end < row.Length && row[end].EventIndex == eventIndex)
        {
            end++;
        }

        return row.Slice(start, end - start);
    }

    /// <summary>The same states and transitions, as another intruder sees them.</summary>
    internal Plant SeenWith(EventLabels labels) =>
        labels == EventLabels ? this : new Plant(labels, InitialStates, Labels, StateCount, firstTransition, transitions);

    /// <summary>
    /// A shortest run to a state. States must be numbered breadth first, so that a state's first predecessor is its parent.
    /// </summary>
    /// <param name="target">The state. While a plant is being built, it may be one that has no transitions yet.</param>
    /// <param name="statesFound">How many states the transitions name.</param>
    internal Run ShortestRunTo(int target, int statesFound)
    {
        var arrivals = new (int Parent, int Event)[statesFound];
        for (var state = Math.Min(target, StateCount) - 1; state >= 0; state--)
        {
            foreach (var transition in TransitionsFrom(state))
            {
                arrivals[transition.Target] = (state, transition.EventIndex);
            }
        }

        var steps = new Stack<Transition>();
        for (; target >= InitialStates.Count; target = arrivals[target].Parent)
        {
            steps.Push(new Transition(arrivals[target].Event, target));
        }

        return new Run(target, [.. steps]);
    }
}
