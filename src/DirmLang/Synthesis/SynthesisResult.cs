using DirmLang.Automata;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Synthesis;

/// <summary>A leak under a policy that was tried.</summary>
/// <param name="Check">The check that fails, with that policy as its release states.</param>
/// <param name="Witness">The run that reveals its secret.</param>
public sealed record PolicyLeak(LoweredCheck Check, Witness Witness)
{
    /// <summary>The witness as values of the model's machines and variables.</summary>
    public Leak ToLeak() => RunTrace.Of(Check, Witness).ToLeak();
}

/// <summary>A state of the wish list that the policy leaves out.</summary>
/// <param name="State">The state.</param>
/// <param name="Reason">The leak that releasing there as well would cause. It may be null only if the policy is not optimal.</param>
public sealed record WithheldState(int State, PolicyLeak? Reason);

/// <summary>What synthesis found.</summary>
/// <param name="Release">The best policy that was verified; null if there is none, or none was found in time.</param>
/// <param name="Bound">No policy that keeps the secrets has more states than this.</param>
/// <param name="Withheld">The rest of the wish list.</param>
/// <param name="Unavoidable">If no policy keeps the secrets, the leak that happens even when nothing is released.</param>
/// <param name="Stopped">The limit that ended the search early, if any.</param>
public sealed record SynthesisResult(
    StateSet? Release,
    int Bound,
    IReadOnlyList<WithheldState> Withheld,
    PolicyLeak? Unavoidable,
    StopReason Stopped
)
{
    /// <summary>Whether no larger policy keeps the secrets.</summary>
    public bool IsOptimal => Release?.Count == Bound;
}
