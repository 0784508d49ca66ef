using DirmLang.Automata;
using DirmLang.Diagnostics;

namespace DirmLang.Lowering;

/// <summary>Warns of a claim that its plant and its secret make trivial. Checks that share a plant may differ in this.</summary>
internal static class ClaimWarnings
{
    public static IEnumerable<Diagnostic> For(LoweredCheck check)
    {
        var (claim, plant, _, secret) = check;
        if (claim.Notion == Notion.Initial && secret.Count > 0 && !plant.InitialStates.Any(secret.Contains))
        {
            yield return HollowDiagnostics.NoSecretStart(claim);
        }

        if (!claim.ExpectsOpaque && secret.Count == plant.StateCount)
        {
            yield return HollowDiagnostics.AlwaysSecret(claim);
        }
    }
}
