namespace DirmLang.Text;

/// <summary>
/// Numbers names from 0 in the order in which they are first met. Names are composed with <see cref="Unicode.Compose"/>,
/// looked up by span and kept in one buffer, so a string is made only when one is asked for.
/// Once filled, it is safe to share between threads.
/// </summary>
internal sealed class NameTable : IReadOnlyList<string>
{
    private char[] characters = new char[256];
    private int[] starts = new int[33];

    /// <summary>Open addressing, at most half full. A slot holds a hash above a name's number plus one, or 0.</summary>
    private long[] slots = new long[64];

    public int Count { get; private set; }

    public string this[int index] => Span(index).ToString();

    public ReadOnlySpan<char> Span(int index) => characters.AsSpan(starts[index], starts[index + 1] - starts[index]);

    /// <summary>The name's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<char> name)
    {
        var hash = ComposeAndHash(ref name);
        return (int)slots[FindSlot(name, hash)] - 1;
    }

    /// <summary>The name's number, which is the old <see cref="Count"/> if the name is new.</summary>
    public int Intern(ReadOnlySpan<char> name)
    {
        var hash = ComposeAndHash(ref name);
        var slot = FindSlot(name, hash);
        return slots[slot] != 0 ? (int)slots[slot] - 1 : Add(name, hash, slot);
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

    private static int ComposeAndHash(ref ReadOnlySpan<char> name)
    {
        if (!Unicode.IsPlainlyComposed(name))
        {
            name = Unicode.Compose(name.ToString()).AsSpan();
        }

        var hash = 1UL;
        foreach (var character in name)
        {
            hash = (hash + character) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 29;
        }

        return (int)(hash >> 33);
    }

    private int FindSlot(ReadOnlySpan<char> name, int hash)
    {
        var table = slots;
        for (var slot = hash & (table.Length - 1); ; slot = (slot + 1) & (table.Length - 1))
        {
            var entry = table[slot];
            if (entry == 0 || ((int)(entry >> 32) == hash && Span((int)entry - 1).SequenceEqual(name)))
            {
                return slot;
            }
        }
    }

    private int Add(ReadOnlySpan<char> name, int hash, int slot)
    {
        var start = starts[Count];
        if (start + name.Length > characters.Length)
        {
            Array.Resize(ref characters, checked(2 * (start + name.Length)));
        }

        name.CopyTo(characters.AsSpan(start));
        starts[++Count] = start + name.Length;
        slots[slot] = ((long)hash << 32) | (uint)Count;
        if (2 * Count == slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        var table = new long[2 * slots.Length];
        foreach (var entry in slots)
        {
            if (entry != 0)
            {
                var slot = (int)(entry >> 32) & (table.Length - 1);
                while (table[slot] != 0)
                {
                    slot = (slot + 1) & (table.Length - 1);
                }

                table[slot] = entry;
            }
        }

        slots = table;
        Array.Resize(ref starts, (table.Length / 2) + 1);
    }
}
