using DirmLang.Drawing.Diagrams;

namespace DirmLang.Drawing.Layout;

/// <summary>
/// Chooses the edges that point up the page, so that the rest have no cycle. The layout library's own choice follows a
/// depth-first search, which buries the initial state and winds a grid into one long chain.
/// </summary>
internal static class UpwardEdges
{
    /// <summary>For each edge, whether it points upwards: it leads to an earlier node, and would otherwise close a cycle.</summary>
    public static bool[] Choose(Diagram diagram)
    {
        var below = diagram.Nodes.Select(_ => new List<int>()).ToArray();
        var upward = new bool[diagram.Edges.Count];

        // Edges to later nodes come first, since they cannot close a cycle among themselves.
        var edges = diagram.Edges.Index().Where(entry => entry.Item.Source != entry.Item.Target);
        foreach (var (index, edge) in edges.OrderBy(entry => entry.Item.Source > entry.Item.Target))
        {
            upward[index] = edge.Source > edge.Target && Reaches(below, edge.Target, edge.Source);
            if (!upward[index])
            {
                below[edge.Source].Add(edge.Target);
            }
        }

        return upward;
    }

    private static bool Reaches(List<int>[] below, int from, int to)
    {
        HashSet<int> seen = [from];
        var pending = new Stack<int>(seen);
        while (!seen.Contains(to) && pending.TryPop(out var node))
        {
            foreach (var next in below[node].Where(seen.Add))
            {
                pending.Push(next);
            }
        }

        return seen.Contains(to);
    }
}
