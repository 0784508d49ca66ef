using System.Runtime.InteropServices;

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
    private const int LongestOwnKey = 8;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>Most large automata number their states. A name that spells a small number needs no hashing: its entry is here.</summary>
    private readonly int[] numerals = new int[expected + 1];

    private char[] characters = new char[TypicalLength * expected];
    private int[] starts = new int[expected + 1];

    /// <summary>Open addressing, at most half full. An <i>entry</i> is a name's number plus one, or 0 for none.</summary>
    private Slot[] slots = new Slot[4];
    private int usedSlots;

    public int Count { get; private set; }

    public string this[int index] => Span(index).ToString();

    public ReadOnlySpan<char> Span(int index) => new(characters, starts[index], starts[index + 1] - starts[index]);

    /// <summary>The name's number, or -1.</summary>
    public int IndexOf(ReadOnlySpan<char> name) =>
        (NumeralOf(name) is >= 0 and var numeral ? numerals[numeral] : Find(ref name, out _).Entry) - 1;

    /// <summary>The name's number, which is the old <see cref="Count"/> if the name is new.</summary>
    public int Intern(ReadOnlySpan<char> name)
    {
        if (NumeralOf(name) is >= 0 and var numeral)
        {
            return (numerals[numeral] != 0 ? numerals[numeral] : numerals[numeral] = Append(name)) - 1;
        }

        ref var slot = ref Find(ref name, out var key);
        if (slot.Entry != 0)
        {
            return slot.Entry - 1;
        }

        slot = new Slot(key, Append(name));
        if (2 * ++usedSlots >= slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// A short name in ASCII is its own key, so that finding it reads nothing but its slot. Any other has a negative hash.
    /// </summary>
    private static long KeyOf(ref ReadOnlySpan<char> name)
    {
        var (key, allBits) = (1L, 0);
        foreach (var character in name)
        {
            (key, allBits) = ((key << 7) | character, allBits | character);
        }

        if (name.Length <= LongestOwnKey && allBits < 128)
        {
            return key;
        }

        name = Unicode.IsPlainlyComposed(name) ? name : Unicode.Compose(name.ToString()).AsSpan();
        return name.Length <= LongestOwnKey && allBits >= 128 && IsAscii(name) ? KeyOf(ref name) : Hash(name) | long.MinValue;
    }

    /// <summary>Composing turns a few characters, such as the Kelvin sign, into ASCII.</summary>
    private static bool IsAscii(ReadOnlySpan<char> name) => name.ToString().All(character => character < 128);

    private static long Hash(ReadOnlySpan<char> name)
    {
        var hash = 1UL;
        foreach (var character in name)
        {
            hash = (hash + character) * Multiplier;
            hash ^= hash >> 29;
        }

        return (long)hash;
    }

    private int NumeralOf(ReadOnlySpan<char> name) =>
        name is not ['0', _, ..] && Digits.Parse(name) is >= 0 and var numeral && numeral < numerals.Length ? (int)numeral : -1;

    /// <summary>Places keep their order as the table grows, so growing goes through memory in order.</summary>
    private int PlaceOf(long key) => (int)(((((ulong)key * Multiplier) >> 32) * (ulong)slots.Length) >> 32);

    /// <summary>Composes the name, and finds the slot that holds it or is free for it.</summary>
    private ref Slot Find(ref ReadOnlySpan<char> name, out long key)
    {
        key = KeyOf(ref name);
        for (var i = PlaceOf(key); ; i = (i + 1) & (slots.Length - 1))
        {
            ref var slot = ref slots[i];
            if (slot.Entry == 0 || (slot.Key == key && (key > 0 || Span(slot.Entry - 1).SequenceEqual(name))))
            {
                return ref slot;
            }
        }
    }

    /// <summary>Returns the name's entry.</summary>
    private int Append(ReadOnlySpan<char> name)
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
        return Count;
    }

    private void Grow()
    {
        var old = slots;
        var size = checked(2 * old.Length);
        while (size <= 2L * expected && size < 8L * old.Length)
        {
            size *= 2;
        }

        slots = new Slot[size];
        foreach (var slot in old)
        {
            var i = PlaceOf(slot.Key);
            while (slot.Entry != 0 && slots[i].Entry != 0)
            {
                i = (i + 1) & (slots.Length - 1);
            }

            slots[i] = slot.Entry == 0 ? slots[i] : slot;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(long Key, int Entry);
}
