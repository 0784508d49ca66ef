namespace DirmLang.Verification.Search;

/// <summary>A set that the search has reached, and how.</summary>
/// <param name="Set">Where the two automata are.</param>
/// <param name="Parent">The node before it, or -1.</param>
/// <param name="Letter">The letter that led from there.</param>
/// <param name="Cost">The cost of the whole word.</param>
internal readonly record struct Node(StoredSet Set, int Parent, int Letter, int Cost);

/// <summary>The nodes of a search, numbered in the order found, and a hash table from the working set to its node.</summary>
internal sealed class NodeTable(WorkingSet working, SetStore store)
{
    private const int PageBits = 10;
    private const int PageSize = 1 << PageBits;
    private const int NodeBytes = 32;

    private readonly List<Node[]> pages = [];

    // A slot holds a hash above a node's number plus one, so that a miss reads no node.
    private long[] slots = new long[64];

    public int Count { get; private set; }

    /// <summary>Counts the next table too, which is made while this one is still held.</summary>
    public long Bytes => ((long)pages.Count * PageSize * NodeBytes) + (3 * 8L * slots.Length);

    public ref readonly Node this[int number] => ref pages[number >> PageBits][number & (PageSize - 1)];

    /// <summary>The node that has the working set, or -1; and the slot to give to <see cref="Add"/>.</summary>
    public int Find(out int slot)
    {
        for (slot = working.Hash & (slots.Length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            var number = (int)slots[slot] - 1;
            if ((int)(slots[slot] >> 32) == working.Hash && store.IsWorkingSet(this[number].Set))
            {
                return number;
            }
        }

        return -1;
    }

    /// <summary>Adds a node for the working set, in place of any that had it.</summary>
    public int Add(int slot, Node node)
    {
        if (Count % PageSize == 0)
        {
            pages.Add(new Node[PageSize]);
        }

        pages[^1][Count % PageSize] = node;
        slots[slot] = ((long)working.Hash << 32) | (uint)++Count;
        if (Count > slots.Length / 2)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        var grown = new long[(int)Math.Min(int.MaxValue, 2L * slots.Length)];
        foreach (var content in slots)
        {
            if (content != 0)
            {
                var slot = (int)(content >> 32) & (grown.Length - 1);
                while (grown[slot] != 0)
                {
                    slot = (slot + 1) & (grown.Length - 1);
                }

                grown[slot] = content;
            }
        }

        slots = grown;
    }
}
