namespace DirmLang.Observation;

/// <summary>The runs that were alibis at one moment. When none is left in the low view, that moment is given away.</summary>
/// <param name="Age">How many observations ago the moment was; 0 is the present one.</param>
/// <param name="Runs">Where those runs may be now.</param>
/// <param name="Suspects">
/// With <c>against</c>, the runs that were secret then, of which one must be left. Otherwise every run that is no alibi is a suspect.
/// </param>
internal readonly record struct Alibi(long Age, Belief Runs, Belief? Suspects = null)
{
    public bool HasFailed => Runs.Low.IsEmpty && Suspects?.Low.IsEmpty != true;

    public IEnumerable<Belief> Beliefs => Suspects is { } suspects ? [Runs, suspects] : [Runs];

    /// <summary>Whether every suspect among some runs is an alibi too, which will then stay so.</summary>
    public bool IsSafeAmong(Belief runs) => Suspects?.IsWithin(Runs) ?? Runs.Equals(runs);

    /// <summary>Whether it fails whenever another does.</summary>
    public bool FailsWith(Alibi other) => Runs.IsWithin(other.Runs) && other.Suspects?.IsWithin(Suspects!.Value) != false;
}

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
    public long Size => runs.Size + alibis.Sum(alibi => alibi.Runs.Size + (alibi.Suspects?.Size ?? 0));

    public bool IsRevealed => revealedAge is not null;

    /// <summary>In a built plant, the states that the intruder thinks possible now, in ascending order.</summary>
    public int[] Estimate() => SortedNodes.StatesOf(runs.Low);

    public bool Equals(Knowledge? other) =>
        other is not null && runs.Equals(other.Runs) && alibis.Select(Key).SequenceEqual(other.Alibis.Select(Key));

    public override bool Equals(object? obj) => Equals(obj as Knowledge);

    public override int GetHashCode() => alibis.Aggregate(runs.GetHashCode(), (hash, alibi) => (hash * 31) + Key(alibi).GetHashCode());

    private Alibi Key(Alibi alibi) => alibisExpire ? alibi : alibi with { Age = 0 };
}
