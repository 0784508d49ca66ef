using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>Side questions about a check that has its verdict. Each gets a small bound on its work, so silence proves nothing.</summary>
internal static class Hints
{
    private const int MostTransitions = 200_000;
    private const long MostWork = 1 << 21;

    /// <summary>
    /// A weak notion excuses a whole observation if any moment of it is outside the secret, and holding a log back makes observations
    /// long. So a claim about the past can hold while the released log shows what happened.
    /// </summary>
    public static IEnumerable<Diagnostic> PastIsKnown(CompiledModel model, ModelCheck check, LoweredCheck lowered, Budget budget)
    {
        var (claim, plant) = (check.Declaration, lowered.Plant);
        var strong = claim.Notion switch
        {
            { Kind: NotionKind.Forever } => Notion.StronglyForever,
            { Kind: NotionKind.Steps, Steps: > 0 and var steps } => Notion.StronglyForSteps(steps),
            _ => null,
        };
        if (strong is null || !claim.ExpectsOpaque || !model.EventLabels.HasReleasable || plant.TransitionCount > MostTransitions
            || model.Checks.Any(other => other.Declaration.Notion == strong && other.Secret == check.Secret && other.HasPoliciesOf(check)))
        {
            return [];
        }

        var brief = budget.ForAtMost(MostWork);
        var atOnce = lowered with { Release = StateSet.Of(plant.StateCount, Enumerable.Range(0, plant.StateCount)) };
        var stronger = lowered with { Declaration = claim with { Notion = strong } };
        return new PlantVerifier(brief).Decide(atOnce).Verdict == Verdict.NotOpaque
            && new PlantVerifier(brief) { ShortensWitness = true }.Decide(stronger).Witness is { } witness
            ? new[] { VacuityDiagnostics.PastIsKnown(claim, strong, RunTrace.Of(stronger, witness).ToString()) }.WorthReading()
            : [];
    }

    /// <summary>Whether a check that leaks is found to hold with nothing released.</summary>
    public static bool HoldsUnreleased(LoweredCheck check, Witness witness, Budget budget)
    {
        var silent = check with { Release = StateSet.Of(check.Plant.StateCount, []) };
        return check.Release.Count > 0 && RunTrace.Of(silent, witness).Steps.All(step => step.RevealedStep is null)
            && new PlantVerifier(budget.ForAtMost(MostWork)).Decide(silent).Verdict == Verdict.Opaque;
    }
}
