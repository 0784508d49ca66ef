namespace DirmLang.Observation;

/// <summary>Nodes of a built plant, in ascending order.</summary>
internal sealed class SortedNodes(int[] nodes) : NodeSet
{
    public override bool IsEmpty => nodes.Length == 0;

    public override int Size => nodes.Length;

    /// <summary>Null for the nodes of <see cref="Views"/>.</summary>
    public HistoryNodes? Numbering { get; init; }

    public static int Hash(int[] numbers)
    {
        var hash = numbers.Length;
        foreach (var number in numbers)
        {
            hash = (hash * -1521134295) + number;
        }

        return hash;
    }

    public static int[] Of(NodeSet set) => ((SortedNodes)set).Nodes;

    /// <summary>The distinct states of some nodes, in ascending order.</summary>
    public static int[] StatesOf(NodeSet set)
    {
        var all = Of(set);
        return ((SortedNodes)set).Numbering is { } numbering
            ? [.. all.Select(numbering.StateOf).Distinct().OrderBy(state => state)]
            : [.. all.Where((node, i) => i == 0 || Views.StateOf(all[i - 1]) != Views.StateOf(node)).Select(Views.StateOf)];
    }

    private int[] Nodes => nodes;

    public override bool IsWithin(NodeSet other)
    {
        var (whole, matched) = (Of(other), 0);
        for (var i = 0; i < whole.Length && matched < nodes.Length; i++)
        {
            matched += whole[i] == nodes[matched] ? 1 : 0;
        }

        return matched == nodes.Length;
    }

    public override bool Equals(object? obj) => obj is SortedNodes other && nodes.AsSpan().SequenceEqual(other.Nodes);

    public override int GetHashCode() => Hash(nodes);
}
