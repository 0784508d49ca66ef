using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Tracing;
using DirmLang.Verification.Search;

namespace DirmLang.Verification;

/// <summary>
/// A weak notion excuses a whole observation if any moment of it is outside the secret, and holding a log back makes observations long.
/// So a claim about the past can hold while the released log shows what happened. This looks for that, with a small bound on its work.
/// </summary>
internal static class PastWarning
{
    private const int MostTransitions = 200_000;
    private const long MostWork = 1 << 21;

    public static IEnumerable<Diagnostic> For(
        Compilation compilation, LoweredCheck check, VerificationResult result, Limits limits, CancellationToken cancellation)
    {
        var (claim, plant, _, _) = check;
        var strong = claim.Notion switch
        {
            { Kind: NotionKind.Forever } => Notion.StronglyForever,
            { Kind: NotionKind.Steps, Steps: > 0 and var steps } => Notion.StronglyForSteps(steps),
            _ => null,
        };
        if (strong is null || !claim.ExpectsOpaque || result.Verdict != Verdict.Opaque || plant.TransitionCount > MostTransitions
            || !plant.Events.Any(each => each.Kind == EventKind.Releasable)
            || compilation.Checks.Any(other => other.Notion == strong && other.Secret == claim.Secret && compilation.SharePolicies(other, claim)))
        {
            return [];
        }

        var budget = new Budget(limits.MaxMemory, cancellation) { MaxWork = MostWork };
        var atOnce = check with { Release = StateSet.Of(plant.StateCount, Enumerable.Range(0, plant.StateCount)) };
        var stronger = check with { Declaration = claim with { Notion = strong } };
        return new Engine(Strategy.All, budget).Decide(atOnce).Verdict == Verdict.NotOpaque
            && new Engine(Strategy.All, budget) { ShortensWitness = true }.Decide(stronger).Witness is { } witness
            ? new[] { HollowDiagnostics.PastIsKnown(claim, strong, LeakStory.InOneLine(stronger, witness)) }.WorthReading()
            : [];
    }
}
