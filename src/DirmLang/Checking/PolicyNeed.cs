using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines;
using DirmLang.Engines.Choosing;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>Finds whether a check that holds would fail if every entry were released at once, for no more work than it took.</summary>
internal sealed class PolicyNeed(CompiledModel model)
{
    /// <summary>The question is stopped only between rounds, so they are short, and the last has room.</summary>
    private const int RoundsPerQuestion = 16;

    private readonly EngineChooser engines = new(Engine.Auto) { SkipsReport = true, SkipsBuilding = true };

    /// <summary>The members of a family are alike, so once one is too hard the rest are not tried.</summary>
    private CheckFamily? tooHard;

    /// <summary>Null if that was not worked out, and for a check that has nothing to release, reads the log or claims no opacity.</summary>
    public bool? Of(ModelCheck check, Answer answer, Budget budget)
    {
        var claim = check.Declaration;
        if (
            answer.Verdict != Verdict.Opaque
            || !claim.ExpectsOpaque
            || check.ReadsLog
            || !check.Labels.HasReleasable
            || (claim.Family is { } own && own == tooHard)
        )
        {
            return null;
        }

        var thresholds = budget.Thresholds;
        var work = Math.Max(answer.Work, thresholds.LeastWorkForPolicyQuestion);
        var round = (int)Math.Min(thresholds.RoundWork, work / RoundsPerQuestion);
        var bounded = budget
            .With(budget.Limits with { Thresholds = thresholds with { RoundWork = round } })
            .SpendingAtMost(work - (2L * round));
        try
        {
            var leaks =
                answer.Built is var (lowered, _) ? new PlantVerifier(bounded).FindRevealingHistory(lowered.ReleasedAtOnce()) is not null
                : engines.Decide(new Product(model, [check.ReleasedAtOnce()]), bounded).Verdict is not Verdict.Unknown and var verdict
                    ? verdict == Verdict.NotOpaque
                : (bool?)null;
            tooHard = leaks is null ? claim.Family : null;
            return leaks;
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is not null)
        {
            tooHard = claim.Family;
            return null;
        }
    }
}
