namespace DirmLang.Theory;

/// <summary>A state (x, high, low) of the DIRM-observer. Two are equal when their sets are.</summary>
/// <param name="Actual">x: where the system really is.</param>
/// <param name="High">The estimate of someone who also sees releasable events as they happen.</param>
/// <param name="Low">The intruder's estimate.</param>
/// <param name="Passing">
/// The correction for immediate release: the release states that the last releasable event could have entered directly.
/// They join the estimate if an unobservable event releases the log next. It is empty in any plant that the paper admits.
/// </param>
public sealed record ObserverState(
    AugmentedState Actual,
    IReadOnlyList<AugmentedState> High,
    IReadOnlyList<AugmentedState> Low,
    IReadOnlyList<AugmentedState> Passing
)
{
    /// <inheritdoc/>
    public bool Equals(ObserverState? other) =>
        other is not null
        && Actual == other.Actual
        && High.SequenceEqual(other.High)
        && Low.SequenceEqual(other.Low)
        && Passing.SequenceEqual(other.Passing);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        High.Concat(Low).Concat(Passing).Aggregate(Actual.GetHashCode(), (hash, state) => (hash * 31) + state.GetHashCode());
}
