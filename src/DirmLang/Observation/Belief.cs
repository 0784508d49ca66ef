namespace DirmLang.Observation;

/// <summary>Where a family of runs may be now, in each view. Both sets are sorted arrays of nodes.</summary>
internal readonly record struct Belief(int[] High, int[] Low)
{
    public bool IsWithin(Belief other) => NodeSets.IsSubset(Low, other.Low) && NodeSets.IsSubset(High, other.High);

    public bool Equals(Belief other) => High.AsSpan().SequenceEqual(other.High) && Low.AsSpan().SequenceEqual(other.Low);

    public override int GetHashCode() => Hash(High, Hash(Low, High.Length));

    private static int Hash(int[] nodes, int seed)
    {
        foreach (var node in nodes)
        {
            seed = (seed * -1521134295) + node;
        }

        return seed;
    }
}
