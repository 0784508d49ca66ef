namespace DirmLang.Lowering;

/// <summary>Numbers packed states from 0 in the order in which they are first met.</summary>
internal sealed class StateTable
{
    private readonly int width;
    private readonly int? bits;

    /// <summary>
    /// A state's number plus one, or 0. Open addressing, at most half full, until there is room to give every possible state its own entry.
    /// </summary>
    private int[] entries = [];
    private bool isDirect;

    public StateTable(StateLayout layout, int expectedStates)
    {
        (width, bits) = (layout.Words, layout.Bits);
        Words = new ulong[width == 1 ? Math.Max(1, expectedStates) : width];
        var size = 16;
        while (size < 2L * expectedStates && size < 1 << 30)
        {
            size *= 2;
        }

        Resize(size);
    }

    public int Count { get; private set; }

    /// <summary>The states, one after another.</summary>
    public ulong[] Words { get; private set; }

    public long Bytes => (8L * Words.Length) + (4L * entries.Length);

    /// <summary>The state's number, which is the old <see cref="Count"/> if it is new.</summary>
    public int Intern(ulong[] state)
    {
        var entry = isDirect ? (int)state[0] : Find(state);
        if (entries[entry] != 0)
        {
            return entries[entry] - 1;
        }

        if ((long)(Count + 1) * width > Words.Length)
        {
            var words = Words;
            Array.Resize(ref words, checked(2 * Count * width));
            Words = words;
        }

        state.AsSpan().CopyTo(Words.AsSpan(Count * width));
        entries[entry] = ++Count;
        if (!isDirect && 2 * Count > entries.Length)
        {
            Resize(checked(2 * entries.Length));
        }

        return Count - 1;
    }

    private int Find(ReadOnlySpan<ulong> state)
    {
        if (isDirect)
        {
            return (int)state[0];
        }

        var hash = 0UL;
        foreach (var word in state)
        {
            hash = (hash ^ word ^ (word >> 32)) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 31;
        }

        var entry = (int)(hash >> 33) & (entries.Length - 1);
        while (entries[entry] != 0 && !state.SequenceEqual(Words.AsSpan((entries[entry] - 1) * width, width)))
        {
            entry = (entry + 1) & (entries.Length - 1);
        }

        return entry;
    }

    private void Resize(int size)
    {
        isDirect = bits <= 30 && 1L << bits <= 4L * size;
        entries = new int[isDirect ? 1 << bits!.Value : size];
        for (var state = 0; state < Count; state++)
        {
            entries[Find(Words.AsSpan(state * width, width))] = state + 1;
        }
    }
}
