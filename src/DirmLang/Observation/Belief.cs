namespace DirmLang.Observation;

/// <summary>Where a family of runs may be now, in each view.</summary>
internal readonly record struct Belief(NodeSet High, NodeSet Low)
{
    public long Size => (long)High.Size + Low.Size;

    public bool IsWithin(Belief other) => Low.IsWithin(other.Low) && High.IsWithin(other.High);

    public bool IsEmpty => Low.IsEmpty && High.IsEmpty;
}
