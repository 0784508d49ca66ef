using DirmLang.Automata;
using DirmLang.Budgets;

namespace DirmLang.Verification;

/// <summary>Decides opacity.</summary>
public static class OpacityVerifier
{
    /// <summary>Decides a check. The verdict and the witness are the same on every run.</summary>
    /// <param name="check">What to decide.</param>
    /// <param name="limits">Past <see cref="Limits.MaxMemory"/>, the verdict is unknown.</param>
    /// <param name="progress">Told now and then how far the search has got, from any thread.</param>
    /// <param name="cancellation">Ends the search with an unknown verdict; nothing is thrown.</param>
    public static VerificationResult Verify(
        LoweredCheck check,
        Limits? limits = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    ) => new PlantVerifier(new Budget(limits, null, cancellation), progress) { ShortensWitness = true }.Decide(check);
}
