using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Where each part of a state lies in its packed words. A part takes as few bits as its range needs, and never spans two words.
/// </summary>
internal sealed class StateLayout
{
    private int usedBits;

    public StateLayout(IEnumerable<Bounds> ranges) => Fields = [.. ranges.Select(Add)];

    /// <summary>By component.</summary>
    public Field[] Fields { get; }

    public int Words { get; private set; } = 1;

    /// <summary>The bits in use, if they fit in one word.</summary>
    public int? Bits => Words == 1 ? usedBits : null;

    private Field Add(Bounds bounds)
    {
        var bits = bounds.Bits;
        if (usedBits + bits > 64)
        {
            (Words, usedBits) = (Words + 1, 0);
        }

        var field = new Field(Words - 1, usedBits, (1UL << bits) - 1, bounds.Low);
        usedBits += bits;
        return field;
    }
}

internal readonly record struct Field(int Word, int Shift, ulong Mask, int Low)
{
    public int Read(ulong[] words, int offset = 0) => (int)((words[offset + Word] >> Shift) & Mask) + Low;

    public void Write(ulong[] words, int value) => words[Word] = (words[Word] & ~(Mask << Shift)) | ((ulong)(uint)(value - Low) << Shift);
}
