using DirmLang.Automata;

namespace DirmLang.Drawing.Graphs;

/// <summary>The nodes to draw. It grows while it stays readable: so many nodes, and a few arrows for each.</summary>
internal sealed class Selection(StateGraph graph, int mostNodes)
{
    public const int ArrowsPerNode = 4;

    private readonly List<int> nodes = [];
    private readonly HashSet<int> members = [];

    /// <summary>For each node outside, the arrows that lead to it from inside.</summary>
    private readonly Dictionary<int, int> arrowsInto = [];

    private long arrows;

    /// <summary>In the order in which they were added.</summary>
    public IReadOnlyList<int> Nodes => nodes;

    public bool Contains(int node) => members.Contains(node);

    /// <summary>Adds a node, unless the drawing would then be too large.</summary>
    public bool TryAdd(int node)
    {
        if (members.Contains(node) || nodes.Count == mostNodes)
        {
            return members.Contains(node);
        }

        var targets = ArrowTargets(node);
        var added = arrowsInto.GetValueOrDefault(node) + targets.Count(target => target == node || members.Contains(target));
        if (arrows + added > (long)mostNodes * ArrowsPerNode)
        {
            return false;
        }

        arrows += added;
        nodes.Add(node);
        members.Add(node);
        foreach (var target in targets)
        {
            arrowsInto[target] = arrowsInto.GetValueOrDefault(target) + 1;
        }

        return true;
    }

    /// <summary>The nodes outside that the nodes from an index on lead to.</summary>
    public IReadOnlyList<int> Successors(int from) =>
        [.. nodes.Skip(from).SelectMany(ArrowTargets).Where(target => !Contains(target)).Distinct()];

    private int[] ArrowTargets(int node) =>
        [.. graph.TransitionsFrom(node).ToArray().DistinctBy(step => (step.Target, KindOf(step))).Select(step => step.Target)];

    private EventKind KindOf(Transition step) => graph.Check.Plant.Events[step.EventIndex].Kind;
}
