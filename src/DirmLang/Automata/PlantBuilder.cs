namespace DirmLang.Automata;

/// <summary>Builds a plant state by state: add the transitions of state 0, end it, add those of state 1, and so on.</summary>
internal sealed class PlantBuilder(int expectedStates = 16, int expectedTransitions = 16)
{
    private const int LongRow = 24;

    private static readonly Comparer<Transition> RowOrder = Comparer<Transition>.Create((left, right) => Key(left).CompareTo(Key(right)));

    private int[] firstTransition = new int[expectedStates + 2];
    private Transition[] transitions = new Transition[expectedTransitions + 1];
    private int transitionCount;

    public int StateCount { get; private set; }

    public long Bytes => (4L * firstTransition.Length) + (8L * transitions.Length);

    /// <summary>Adds a transition of the current state, in any order; repeats are dropped.</summary>
    public void Add(int eventIndex, int target)
    {
        if (transitionCount == transitions.Length)
        {
            Array.Resize(ref transitions, checked(transitionCount + (transitionCount / 2) + 16));
        }

        transitions[transitionCount++] = new Transition(eventIndex, target);
    }

    public void EndState()
    {
        var start = firstTransition[StateCount];
        SortRow(start);
        var kept = start;
        for (var i = start; i < transitionCount; i++)
        {
            if (i == start || transitions[i] != transitions[kept - 1])
            {
                transitions[kept++] = transitions[i];
            }
        }

        if (++StateCount == firstTransition.Length)
        {
            Array.Resize(ref firstTransition, 2 * StateCount);
        }

        firstTransition[StateCount] = transitionCount = kept;
    }

    public Plant Build(EventLabels events, IReadOnlyList<int> initialStates, StateLabels labels) =>
        new(events, initialStates, labels, StateCount, firstTransition, transitions);

    private static long Key(Transition transition) => ((long)transition.EventIndex << 32) | (uint)transition.Target;

    private void SortRow(int start)
    {
        if (transitionCount - start > LongRow)
        {
            Array.Sort(transitions, start, transitionCount - start, RowOrder);
            return;
        }

        for (var i = start + 1; i < transitionCount; i++)
        {
            var moved = transitions[i];
            var slot = i;
            for (; slot > start && Key(transitions[slot - 1]) > Key(moved); slot--)
            {
                transitions[slot] = transitions[slot - 1];
            }

            transitions[slot] = moved;
        }
    }
}
