namespace DirmLang.Observation;

/// <summary>Moves sets of nodes through the two views. A set is a sorted array. Not safe to share between threads.</summary>
internal sealed class NodeSets(Views views)
{
    private readonly bool[] isFound = new bool[views.NodeCount];
    private readonly List<int> found = [];

    public static bool IsSubset(int[] part, int[] whole)
    {
        var matched = 0;
        for (var i = 0; i < whole.Length && matched < part.Length; i++)
        {
            matched += whole[i] == part[matched] ? 1 : 0;
        }

        return matched == part.Length;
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
    public int[] Read(int[] nodes, int letter, bool high)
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
        foreach (var transition in letter is Views.Silent or Views.BareRelease ? views.Plant.TransitionsFrom(state) : views.Plant.TransitionsFrom(state, Views.EventOf(letter)))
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
        if (!isFound[node])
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
