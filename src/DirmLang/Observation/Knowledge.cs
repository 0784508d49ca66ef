namespace DirmLang.Observation;

/// <summary>The runs that were not secret at one moment. When none is left in the low view, that moment is given away.</summary>
/// <param name="Age">How many observations ago the moment was; 0 is the present one.</param>
/// <param name="Runs">Where those runs may be now.</param>
internal readonly record struct Alibi(long Age, Belief Runs);

/// <summary>All that a run has shown so far, as far as it bears on the future. Equal values behave alike from here on.</summary>
/// <param name="runs">Where the runs with the same history may be.</param>
/// <param name="alibis">The moments that the notion still protects, youngest first.</param>
/// <param name="alibisExpire">Whether an alibi's age matters to the future.</param>
/// <param name="revealedAge">See <see cref="RevealedAge"/>.</param>
internal sealed class Knowledge(Belief runs, Alibi[] alibis, bool alibisExpire, long? revealedAge) : IEquatable<Knowledge>
{
    public Belief Runs => runs;

    public IReadOnlyList<Alibi> Alibis => alibis;

    /// <summary>How many observations ago the intruder is sure that the secret held, or null if it is sure of no moment.</summary>
    public long? RevealedAge => revealedAge;

    /// <summary>The memory that it holds, in units of four bytes.</summary>
    public long Size => runs.Size + alibis.Sum(alibi => alibi.Runs.Size);

    public bool IsRevealed => revealedAge is not null;

    /// <summary>In a built plant, the states that the intruder thinks possible now, in ascending order.</summary>
    public int[] Estimate() => SortedNodes.StatesOf(runs.Low);

    public bool Equals(Knowledge? other) =>
        other is not null && runs.Equals(other.Runs) && alibis.Select(Key).SequenceEqual(other.Alibis.Select(Key));

    public override bool Equals(object? obj) => Equals(obj as Knowledge);

    public override int GetHashCode() => alibis.Aggregate(runs.GetHashCode(), (hash, alibi) => (hash * 31) + Key(alibi).GetHashCode());

    private Alibi Key(Alibi alibi) => alibisExpire ? alibi : alibi with { Age = 0 };
}
