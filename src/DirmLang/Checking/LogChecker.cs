using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Engines.Choosing;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>Decides the checks that read the log, or release only some of it.</summary>
/// <remarks>
/// Each has monitors of its own, and so states of its own. The counts, the errors and the warnings of the machines come from the model's
/// own states instead, which the members of a family share.
/// </remarks>
internal sealed class LogChecker(CompiledModel model, Engine choice)
{
    private readonly StateReporter reporter = new(choice);
    private readonly EngineChooser engines = new(choice) { SkipsReport = true };
    private (LogLowering Policies, HollowChecks Warnings)? last;
    private Product? ofMachines,
        lowered;

    public Answer Decide(ModelCheck check, Budget budget)
    {
        if (last?.Policies.Serves(check) != true)
        {
            var own = new LogLowering(model, check);
            last = (own, new HollowChecks(own));
        }

        var (policies, hollow) = last.Value;
        var (loweredModel, loweredCheck) = policies.Lower(check);
        lowered = lowered?.Model == loweredModel ? lowered.For(loweredCheck) : new Product(loweredModel, [loweredCheck]);
        var plain = WithoutLog(check);
        var report = reporter.ReportOn(ofMachines = ofMachines?.For(plain) ?? new Product(model, [plain]), budget);
        if ((report?.Error ?? ErrorOfLogTerms(check, budget)) is { } error)
        {
            return new Answer { Diagnostics = [error] };
        }

        var counts = check.ReadsLog && report?.Counts is { } all ? all with { SecretStates = null } : report?.Counts;
        if (counts?.States > budget.Limits.MaxStates && budget.Limits.RefusesLargerModels)
        {
            return new Answer
            {
                Stopped = StopReason.States,
                HowFar = LoweringResult.SinceItHas(counts.States),
                Counts = counts,
            };
        }

        engines.SkipsBuilding = counts?.States > budget.Limits.MaxStates;
        var answer = engines.Decide(lowered, budget) with { IsBeyondWholeLog = true };
        if (answer.HasErrors || answer.Verdict == Verdict.Unknown)
        {
            return answer with
            {
                Counts = counts,
                Diagnostics = answer.HasErrors ? answer.Diagnostics : report?.DiagnosticsFor(plain) ?? [],
            };
        }

        if (answer.Run?.Space is SymbolicSpace space)
        {
            space.HandOver(budget.Untimed(), counts);
        }

        var warnings = hollow.Of(check, answer.Verdict, isSmall: counts?.States <= budget.Thresholds.MostStatesBuiltForHint, budget);
        return answer with
        {
            Counts = counts,
            Diagnostics = [.. warnings, .. report?.DiagnosticsFor(plain) ?? ReachabilityReport.Missing(check)],
        };
    }

    /// <summary>A check with the same machines and no policy, whose secret fails wherever a policy would.</summary>
    private static ModelCheck WithoutLog(ModelCheck check)
    {
        var evaluated = check
            .StatePolicies.Where(policy => policy.Term.CanFail)
            .Select(policy => Terms.Join(isAnd: false, [policy.Term, Constant.True]));
        var term = Terms.Join(isAnd: true, [.. evaluated, check.ReadsLog ? Constant.False : check.Secret.Term]);
        var secret = new Condition(
            check.Secret.Name,
            check.Secret.Location,
            term,
            [.. check.Transducers.Where(each => !each.Family.IsMonitor)]
        );
        var claim = check.ReadsLog ? check.Declaration with { Notion = Notion.Reachable } : check.Declaration;
        return new ModelCheck(claim, secret, [], [], check.IntruderLabels)
        {
            AgainstCondition = check.ReadsLog ? null : check.AgainstCondition,
        };
    }

    /// <summary>Whether a term beside <c>held</c> is evaluated depends on the log, so only the states with monitors can tell.</summary>
    private Diagnostic? ErrorOfLogTerms(ModelCheck check, Budget budget) =>
        check.ReadsLog && (check.Secret.Term.CanFail || check.AgainstCondition?.Term.CanFail == true)
            ? new StateReporter(choice).ReportOn(lowered!, budget)?.Error
            : null;
}
