namespace DirmLang.Verification.Search;

/// <summary>Where a set lies in a <see cref="SetStore"/>.</summary>
internal readonly record struct StoredSet(int Chunk, int Offset, int Count, int RightCount, int Hash);

/// <summary>
/// Holds sets for good, each as a list of members or as bits, whichever is shorter. Chunks never move, so growing copies nothing.
/// </summary>
internal sealed class SetStore(WorkingSet working)
{
    private const int LargestChunk = 1 << 20;

    private readonly List<int[]> chunks = [new int[256]];
    private readonly IntList decoded = new();
    private int used;

    public long Bytes { get; private set; }

    public int DenseCount { get; private set; }

    /// <summary>Stores the working set.</summary>
    public StoredSet Add()
    {
        var isDense = IsDense(working.Count);
        var content = isDense ? working.Planes : working.Members;
        if (used + content.Length > chunks[^1].Length)
        {
            chunks.Add(new int[Math.Max(content.Length, Math.Min(2 * chunks[^1].Length, LargestChunk))]);
            Bytes += 4L * chunks[^1].Length;
            used = 0;
        }

        var stored = new StoredSet(chunks.Count - 1, used, working.Count, working.RightCount, working.Hash);
        content.CopyTo(chunks[^1].AsSpan(used));
        used += content.Length;
        DenseCount += isDense ? 1 : 0;
        return stored;
    }

    /// <summary>A set's members, valid until the next call.</summary>
    public ReadOnlySpan<int> Members(in StoredSet set)
    {
        var content = Content(set);
        if (!IsDense(set.Count))
        {
            return content;
        }

        decoded.Count = 0;
        var half = content.Length / 2;
        for (var word = 0; word < half; word++)
        {
            int left = content[word],
                right = content[half + word];
            for (var rest = left | right; rest != 0; rest &= rest - 1)
            {
                var bit = Bits.LowestBit(rest);
                decoded.Add(Member.Of((word << 5) + bit, ((left >> bit) & 1) | (((right >> bit) & 1) << 1)));
            }
        }

        return decoded.Items;
    }

    public bool IsWorkingSet(in StoredSet set)
    {
        if (set.Hash != working.Hash || set.Count != working.Count)
        {
            return false;
        }

        if (IsDense(set.Count))
        {
            return Content(set).SequenceEqual(working.Planes);
        }

        foreach (var member in Content(set))
        {
            if (working.SidesOf(Member.State(member)) != (member & Member.Sides))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A state on the right of a stored set that is not on the right of the working set, or -1.</summary>
    public int FindRightNotInWorkingSet(in StoredSet set, ref long work)
    {
        var content = Content(set);
        if (IsDense(set.Count))
        {
            var half = content.Length / 2;
            var missing = Bits.FirstMissing(content[half..], working.Planes[half..]);
            work += (missing < 0 ? half : missing >> 5) / 4;
            return missing;
        }

        for (var i = 0; i < content.Length; i++)
        {
            if ((content[i] & Member.Right & ~working.SidesOf(Member.State(content[i]))) != 0)
            {
                work += i;
                return Member.State(content[i]);
            }
        }

        work += content.Length;
        return -1;
    }

    private bool IsDense(int count) => count > working.PlanesLength;

    private ReadOnlySpan<int> Content(in StoredSet set) => new(chunks[set.Chunk], set.Offset, Math.Min(set.Count, working.PlanesLength));
}
