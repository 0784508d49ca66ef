using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Engines.Choosing;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>
/// Warns where a check about the log holds for want of anything to hold or to release. Each warning needs a proof that some state is never
/// reached, within a small bound on the work, so silence proves nothing.
/// </summary>
/// <param name="policies">Those of the checks that it will be asked about.</param>
internal sealed class HollowChecks(LogLowering policies)
{
    private readonly LogRules rules = policies.Rules;
    private readonly Dictionary<(int Class, int Clause), bool> isNeverReleased = [];
    private List<Diagnostic>? ofPolicies;

    /// <summary>What is left of the work for all the members of a family, or for one check.</summary>
    private (CheckFamily? Family, long Work) allowance;

    /// <param name="check">The check as it was bound.</param>
    /// <param name="verdict">Its verdict.</param>
    /// <param name="isSmall">Whether the model is small enough to build for each question.</param>
    /// <param name="budget">The limits.</param>
    public IEnumerable<Diagnostic> Of(ModelCheck check, Verdict verdict, bool isSmall, Budget budget)
    {
        var claim = check.Declaration;
        allowance =
            claim.Family is not null && claim.Family == allowance.Family
                ? allowance
                : (claim.Family, budget.Thresholds.MostWorkForHollowChecks);
        var warnings = new List<Diagnostic>();
        if (claim.Notion.Deadline is { } deadline && verdict == Verdict.Published && IsNever(monitors => monitors.Due(deadline)))
        {
            warnings.Add(VacuityDiagnostics.DeadlineNeverReached(claim, deadline));
        }

        var uses = check.Secret.Held.Concat(check.AgainstCondition?.Held ?? []).Distinct();
        warnings.AddRange(
            uses.Where(use => IsNever(monitors => monitors.Held(use.Events)))
                .Select(use => VacuityDiagnostics.NeverHeld(use.Location, claim))
        );
        if (
            warnings is []
            && verdict == Verdict.Opaque
            && check.Secret.Held.Count > 0
            && IsNever(monitors => monitors.Resolve(check.Secret).Term)
        )
        {
            warnings.Add(VacuityDiagnostics.SecretNeverReached(check.Secret.Location, check.Secret.Name));
        }

        ofPolicies ??= [.. OfPolicies(claim, IsNever).WorthReading()];
        return warnings.WorthReading().Concat(ofPolicies);

        bool IsNever(Func<LogMonitors, Term> goal) => IsNeverReached(check, goal, isSmall, budget);
    }

    private IEnumerable<Diagnostic> OfPolicies(CheckDeclaration claim, Func<Func<LogMonitors, Term>, bool> isNever)
    {
        bool IsIdle(int entryClass, int clause) =>
            isNeverReleased.TryGetValue((entryClass, clause), out var known)
                ? known
                : isNeverReleased[(entryClass, clause)] = isNever(monitors => monitors.Released(entryClass, clause));

        // `release Never when false` says that nothing is meant to come out.
        bool IsMeantSo(int clause) => policies.Conditions[clause] is { Term: Constant { Value: 0 }, Transducers.Count: 0 };

        var covered = rules
            .Classes.SelectMany((each, index) => each.Clauses.Select(clause => (clause, index)))
            .ToLookup(each => each.clause, each => each.index);
        var byPolicy = Enumerable
            .Range(0, rules.Clauses.Count)
            .Where(clause => !IsMeantSo(clause))
            .GroupBy(clause => policies.Conditions[clause].Location);
        foreach (var clauses in byPolicy.Where(clauses => clauses.All(clause => covered[clause].All(index => IsIdle(index, clause)))))
        {
            var name = policies.Conditions[clauses.First()].Name;
            yield return rules.Labels.HasReleasable
                ? VacuityDiagnostics.PolicyNeverPublishes(clauses.Key, name)
                : VacuityDiagnostics.NothingReleasable(clauses.Key, name);
        }

        List<int> stuck =
        [
            .. rules
                .Classes.Where((each, index) => !each.Clauses.Any(IsMeantSo) && each.Clauses.All(clause => IsIdle(index, clause)))
                .SelectMany(each => each.Events),
        ];
        if (stuck.Count > 0 && !rules.IsWholeLog)
        {
            yield return VacuityDiagnostics.NeverReleased(claim, stuck.Select(each => policies.Model.Events[each].Name), stuck.Count);
        }
    }

    private bool IsNeverReached(ModelCheck check, Func<LogMonitors, Term> goal, bool isSmall, Budget budget)
    {
        if (allowance.Work <= 0)
        {
            return false;
        }

        var monitors = new LogMonitors(policies);
        var term = goal(monitors);
        if (term is Constant constant)
        {
            return constant.Value == 0;
        }

        var question = policies.WithClauses(
            check with
            {
                Declaration = check.Declaration with { Notion = Notion.Reachable },
                Secret = monitors.Like(check.Secret, term),
                AgainstCondition = null,
            }
        );
        try
        {
            var engines = new EngineChooser(Engine.Auto) { SkipsReport = true, SkipsBuilding = !isSmall };
            var answer = engines.Decide(new Product(monitors.Model, [question]), budget.SpendingAtMost(allowance.Work));
            allowance.Work -= answer.Verdict == Verdict.Unknown ? allowance.Work : answer.Work + (8L * policies.Model.Events.Count);
            return answer.Verdict == Verdict.NotReachable;
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is not null)
        {
            allowance.Work = 0;
            return false;
        }
    }
}
