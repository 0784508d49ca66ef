namespace DirmLang.Automata;

/// <summary>An immutable set of a plant's states.</summary>
public sealed class StateSet
{
    private readonly bool[] members;

    /// <summary>Takes ownership of a flag for each state.</summary>
    internal StateSet(bool[] members)
    {
        this.members = members;
        foreach (var member in members)
        {
            Count += member ? 1 : 0;
        }
    }

    /// <summary>The number of members.</summary>
    public int Count { get; }

    /// <summary>The members, in ascending order.</summary>
    public IEnumerable<int> Members => Enumerable.Range(0, members.Length).Where(Contains);

    /// <summary>The given states, of a plant with <paramref name="stateCount"/> in all.</summary>
    public static StateSet Of(int stateCount, IEnumerable<int> states)
    {
        var members = new bool[stateCount];
        foreach (var state in states)
        {
            members[state] = true;
        }

        return new StateSet(members);
    }

    /// <summary>Whether a state is a member.</summary>
    public bool Contains(int state) => members[state];
}
