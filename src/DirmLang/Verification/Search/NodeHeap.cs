namespace DirmLang.Verification.Search;

/// <summary>Nodes by priority, and among equals by number. .NET Standard has no priority queue.</summary>
internal sealed class NodeHeap
{
    private readonly List<(long Priority, int Node)> heap = [];

    public long Bytes => 16L * heap.Capacity;

    public void Push(long priority, int node)
    {
        var entry = (priority, node);
        var place = heap.Count;
        heap.Add(entry);
        for (; place > 0 && Precedes(entry, heap[(place - 1) / 2]); place = (place - 1) / 2)
        {
            heap[place] = heap[(place - 1) / 2];
        }

        heap[place] = entry;
    }

    /// <summary>Returns -1 when there is none.</summary>
    public int Pop()
    {
        if (heap.Count == 0)
        {
            return -1;
        }

        var (first, last) = (heap[0].Node, heap[^1]);
        var place = 0;
        for (var child = 1; child < heap.Count - 1; child = (2 * place) + 1)
        {
            child += Precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!Precedes(heap[child], last))
            {
                break;
            }

            heap[place] = heap[child];
            place = child;
        }

        heap[place] = last;
        heap.RemoveAt(heap.Count - 1);
        return first;
    }

    private static bool Precedes((long Priority, int Node) left, (long Priority, int Node) right) =>
        left.Priority < right.Priority || (left.Priority == right.Priority && left.Node < right.Node);
}
