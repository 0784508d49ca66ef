using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>Moves sets of nodes through the two views. A set is a sorted array. Not safe to share between threads.</summary>
/// <param name="views">The plant.</param>
/// <param name="avoided">States that no move may enter.</param>
internal sealed class NodeSets(Views views, StateSet? avoided = null)
{
    private readonly bool[] isFound = new bool[views.NodeCount];
    private readonly List<int> found = [];

    /// <summary>The nodes and transitions looked at so far. It stands in for time, and is the same on every run.</summary>
    public long Work { get; private set; }

    public static bool IsSubset(int[] part, int[] whole)
    {
        var matched = 0;
        for (var i = 0; i < whole.Length && matched < part.Length; i++)
        {
            matched += whole[i] == part[matched] ? 1 : 0;
        }

        return matched == part.Length;
    }

    /// <summary>Where runs may be that are at these nodes as a release ends.</summary>
    public Belief Restart(int[] nodes) => new(Close(nodes, high: true), Close(nodes, high: false));

    /// <summary>Where runs may be after one more letter of the high view.</summary>
    public Belief Advance(Belief belief, int letter)
    {
        var high = Read(belief.High, letter, high: true);
        if (Views.Releases(letter))
        {
            return Restart(high);
        }

        var low = views.ChangesObservation(letter) ? Close(Read(belief.Low, letter, high: false), high: false) : belief.Low;
        return new Belief(Close(high, high: true), low);
    }

    /// <summary>The nodes, and all that they reach without the view noticing.</summary>
    public int[] Close(IEnumerable<int> nodes, bool high)
    {
        foreach (var node in nodes)
        {
            Add(node);
        }

        for (var i = 0; i < found.Count; i++)
        {
            AddMoves(found[i], Views.Silent, high);
        }

        return TakeFound();
    }

    /// <summary>Where one letter leads, before any silent move.</summary>
    private int[] Read(int[] nodes, int letter, bool high)
    {
        foreach (var node in nodes)
        {
            AddMoves(node, letter, high);
        }

        return TakeFound();
    }

    private void AddMoves(int node, int letter, bool high)
    {
        if (views.IsPassing(node))
        {
            if (letter == Views.BareRelease)
            {
                Add(Views.Node(Views.StateOf(node), holding: false));
            }

            return;
        }

        var state = Views.StateOf(node);
        var transitions = letter is Views.Silent or Views.BareRelease
            ? views.Plant.TransitionsFrom(state)
            : views.Plant.TransitionsFrom(state, Views.EventOf(letter));
        Work += 1 + transitions.Length;
        foreach (var transition in transitions)
        {
            var move = high ? views.HighMove(node, transition) : views.LowMove(node, transition);
            if (move.Letter == letter)
            {
                Add(move.Target);
            }
        }
    }

    private void Add(int node)
    {
        if (!isFound[node] && (avoided is null || !views.IsInside(avoided, node)))
        {
            isFound[node] = true;
            found.Add(node);
        }
    }

    private int[] TakeFound()
    {
        var nodes = found.ToArray();
        found.Clear();
        foreach (var node in nodes)
        {
            isFound[node] = false;
        }

        Array.Sort(nodes);
        return nodes;
    }
}
