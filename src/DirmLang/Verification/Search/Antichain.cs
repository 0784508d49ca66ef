namespace DirmLang.Verification.Search;

/// <summary>
/// Remembers, for each state of the left automaton, the right sets that it was explored against. Exploring it against a
/// superset of one of them can find nothing new (De Wulf, Doyen, Henzinger and Raskin, 2006).
/// </summary>
internal sealed class Antichain(int stateCount, WorkingSet working, SetStore store, NodeTable nodes)
{
    private const int ListBytes = 56;

    // Pruning cannot pause, so only a long one gives way to the token, by throwing.
    private const int WorkBeforeStopping = 1 << 20;

    // Pairs of a node and its blocker: a state of its right set that the last set compared with it lacked.
    // The next set usually lacks it too, which rules the node out without reading it.
    private readonly IntList?[] explored = new IntList?[stateCount];

    // For each node, the last node compared with it and the answer, since one node is listed under many states.
    private readonly IntList comparisons = new();
    private readonly IntList remaining = new();
    private long listBytes;

    public long Bytes => (8L * explored.Length) + listBytes + comparisons.Bytes + remaining.Bytes;

    /// <summary>
    /// A node's members without the left states that need no exploring, or nothing if none does. Records the rest as explored.
    /// </summary>
    public ReadOnlySpan<int> Prune(int node, ref long work, CancellationToken stop = default)
    {
        var patienceEnds = work + WorkBeforeStopping;
        while (comparisons.Count < 2 * nodes.Count)
        {
            comparisons.Add(-1);
        }

        working.Load(store.Members(nodes[node].Set));
        work += 2 * working.Count;
        remaining.Count = 0;
        var hasLeft = false;
        foreach (var member in working.Members)
        {
            if (work > patienceEnds)
            {
                stop.ThrowIfCancellationRequested();
            }

            var isOpen = (member & Member.Left) != 0 && TryRecord(Member.State(member), node, ref work);
            hasLeft |= isOpen;
            if (isOpen || (member & Member.Right) != 0)
            {
                remaining.Add(isOpen ? member : member & ~Member.Left);
            }
        }

        return hasLeft ? remaining.Items : default;
    }

    private bool TryRecord(int state, int node, ref long work)
    {
        if (explored[state] is not { } list)
        {
            list = explored[state] = new IntList(2);
            listBytes += ListBytes + list.Bytes;
        }

        var pairs = list.Items;
        for (var i = 0; i < pairs.Length; i += 2)
        {
            if (pairs[i + 1] >= 0 && (working.SidesOf(pairs[i + 1]) & Member.Right) == 0)
            {
                continue;
            }

            var missing = Compare(pairs[i], node, ref work);
            if (missing < 0)
            {
                // What covered one set is likely to cover the next, so it moves towards the front.
                var earlier = i / 4 * 2;
                (pairs[i], pairs[i + 1], pairs[earlier], pairs[earlier + 1]) = (pairs[earlier], pairs[earlier + 1], pairs[i], pairs[i + 1]);
                work += (i / 2) + 4;
                return false;
            }

            pairs[i + 1] = missing;
        }

        work += (pairs.Length / 2) + 8;
        listBytes -= list.Bytes;
        list.Add(node);
        list.Add(-1);
        listBytes += list.Bytes;
        return true;
    }

    private int Compare(int older, int node, ref long work)
    {
        work += 2;
        if (comparisons[2 * older] != node)
        {
            work += 6;
            comparisons[2 * older] = node;
            comparisons[(2 * older) + 1] = store.FindRightNotInWorkingSet(nodes[older].Set, ref work);
        }

        return comparisons[(2 * older) + 1];
    }
}
