using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines.Modular;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Text;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>Side questions about a check that has its verdict. Each gets a small bound on its work, so silence proves nothing.</summary>
internal static class Hints
{
    /// <summary>
    /// A weak notion excuses a whole observation if any moment of it is outside the secret, and holding a log back makes observations
    /// long. So a claim about the past can hold while the released log shows what happened.
    /// </summary>
    public static IEnumerable<Diagnostic> PastIsKnown(CompiledModel model, ModelCheck check, LoweredCheck? lowered, Budget budget)
    {
        var claim = check.Declaration;
        var strong = claim.Notion switch
        {
            { Kind: NotionKind.Forever } => Notion.StronglyForever,
            { Kind: NotionKind.Steps, Steps: > 0 and var steps } => Notion.StronglyForSteps(steps),
            _ => null,
        };
        if (
            strong is null
            || !claim.ExpectsOpaque
            || check.AgainstCondition is not null
            || !check.Labels.HasReleasable
            || model.Checks.Any(other => other.Declaration.Notion == strong && other.HasProductOf(check))
        )
        {
            return [];
        }

        var leak =
            lowered?.Plant.TransitionCount <= budget.Thresholds.MostTransitionsForHint ? StrongLeak(lowered, strong, budget)
            : !model.IsOnePlainMachine && (claim.Family is null || claim.Family.Members[0] == claim.Name)
                ? StrongLeakAtSize(model, check, strong, budget)
            : null;
        return leak is null ? [] : new[] { VacuityDiagnostics.PastIsKnown(claim, strong, leak) }.WorthReading();
    }

    /// <summary>Whether a check that leaks is found to hold with nothing released.</summary>
    public static bool HoldsUnreleased(LoweredCheck check, Witness witness, Budget budget)
    {
        var silent = check with { Release = StateSet.Of(check.Plant.StateCount, []) };
        return check.Release.Count > 0
            && RunTrace.Of(silent, witness).Steps.All(step => step.RevealedStep is null)
            && new PlantVerifier(Briefly(budget)).Decide(silent).Verdict == Verdict.Opaque;
    }

    private static Budget Briefly(Budget budget) => budget.SpendingAtMost(budget.Thresholds.MostHintWorkOnBuiltPlant);

    /// <summary>A leak under a strong notion, in one line, provided that the check also fails with every event released at once.</summary>
    private static string? StrongLeak(LoweredCheck check, Notion strong, Budget budget)
    {
        var stronger = check with { Declaration = check.Declaration with { Notion = strong } };
        return
            new PlantVerifier(Briefly(budget)).Decide(check.ReleasedAtOnce()).Verdict == Verdict.NotOpaque
            && new PlantVerifier(Briefly(budget)) { ShortensWitness = true }
                .Decide(stronger)
                .Witness
                is { } witness
            ? RunTrace.Of(stronger, witness).ToString()
            : null;
    }

    /// <inheritdoc cref="StrongLeak"/>
    private static string? StrongLeakAtSize(CompiledModel model, ModelCheck check, Notion strong, Budget budget)
    {
        var (engine, brief) = (new ModularEngine(), budget.SpendingAtMost(budget.Thresholds.MostHintWork));
        var atOnce = new Product(model, [check.ReleasedAtOnce()]);
        var (lowered, checks) = LogLowering.Of(model, [check with { Declaration = check.Declaration with { Notion = strong } }]);
        var stronger = new Product(lowered, checks);
        try
        {
            return DeepStack.Run(SymbolicCheck.StackFor(stronger), () =>
                engine.Decide(stronger, brief).Run is { } trace && engine.Decide(atOnce, brief).Run is not null ? trace.ToString() : null
            );
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is not null)
        {
            return null;
        }
    }
}
