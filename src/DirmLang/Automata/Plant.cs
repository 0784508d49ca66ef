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
        IReadOnlyList<PlantEvent> events,
        EventLabels eventLabels,
        IReadOnlyList<int> initialStates,
        StateLabels labels,
        int stateCount,
        int[] firstTransition,
        Transition[] transitions
    )
    {
        Events = events;
        EventLabels = eventLabels;
        InitialStates = initialStates;
        Labels = labels;
        StateCount = stateCount;
        this.firstTransition = firstTransition;
        this.transitions = transitions;
    }

    /// <summary>Every event of the model, in the order of declaration, whether or not it can happen.</summary>
    public IReadOnlyList<PlantEvent> Events { get; }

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
}
