namespace DirmLang.Text;

/// <summary>
/// Numbers names from 0 in the order in which they are first met. Names are composed with <see cref="Unicode.Compose"/>,
/// looked up by span and kept in one buffer, so a string is made only when one is asked for.
/// Once filled, it is safe to share between threads.
/// </summary>
/// <param name="expected">About how many names there will be.</param>
internal sealed class NameTable(int expected = 16) : IReadOnlyList<string>
{
    private const int TypicalLength = 6;

    /// <summary>Most large automata number their states. A name that spells a small number needs no hashing: its entry is here.</summary>
    private readonly int[] numerals = new int[expected + 1];

    private char[] characters = new char[TypicalLength * expected];
    private int[] starts = new int[expected + 1];

    /// <summary>
    /// Open addressing, with more than twice as many slots as names. An <i>entry</i> is a name's number plus one, or 0 for none.
    /// A slot holds an entry, and the name's hash in the bits that no entry needs, so that a probe seldom has to read a name.
    /// </summary>
    private int[] slots = new int[SlotsFor(expected)];

    public int Count { get; private set; }

    public string this[int index] => Span(index).ToString();

    public ReadOnlySpan<char> Span(int index) => new(characters, starts[index], starts[index + 1] - starts[index]);

    /// <summary>The name's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<char> name) => (Find(ref name, out _) & (slots.Length - 1)) - 1;

    /// <summary>The name's number, which is the old <see cref="Count"/> if the name is new.</summary>
    public int Intern(ReadOnlySpan<char> name)
    {
        ref var slot = ref Find(ref name, out var tag);
        if (slot != 0)
        {
            return (slot & (slots.Length - 1)) - 1;
        }

        Append(name);
        slot = tag | Count;
        if (2 * Count >= slots.Length)
        {
            Rehash();
        }

        return Count - 1;
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

    private static int SlotsFor(int names)
    {
        var count = 4;
        while (count <= 2 * names)
        {
            count = checked(2 * count);
        }

        return count;
    }

    private static int Hash(ReadOnlySpan<char> name)
    {
        var hash = 1UL;
        foreach (var character in name)
        {
            hash = (hash + character) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 29;
        }

        return (int)(hash >> 32);
    }

    /// <summary>Composes the name, and finds the place that holds its entry or is free for it.</summary>
    private ref int Find(ref ReadOnlySpan<char> name, out int tag)
    {
        if (name is not ['0', _, ..] && Digits.Parse(name) is >= 0 and var numeral && numeral < numerals.Length)
        {
            tag = 0;
            return ref numerals[numeral];
        }

        if (!Unicode.IsPlainlyComposed(name))
        {
            name = Unicode.Compose(name.ToString()).AsSpan();
        }

        var table = slots;
        int hash = Hash(name),
            mask = table.Length - 1;
        tag = hash & ~mask;
        for (var i = hash & mask; ; i = (i + 1) & mask)
        {
            if (table[i] == 0 || ((table[i] & ~mask) == tag && Span((table[i] & mask) - 1).SequenceEqual(name)))
            {
                return ref table[i];
            }
        }
    }

    private void Append(ReadOnlySpan<char> name)
    {
        var start = starts[Count];
        if (start + name.Length > characters.Length)
        {
            Array.Resize(ref characters, checked(2 * (start + name.Length)));
        }

        if (++Count == starts.Length)
        {
            Array.Resize(ref starts, 2 * Count);
        }

        name.CopyTo(characters.AsSpan(start));
        starts[Count] = start + name.Length;
    }

    private void Rehash()
    {
        slots = new int[SlotsFor(Count)];
        for (var index = 0; index < Count; index++)
        {
            var name = Span(index);
            Find(ref name, out var tag) = tag | (index + 1);
        }
    }
}
