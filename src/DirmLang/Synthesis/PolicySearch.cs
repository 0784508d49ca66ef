using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Verification;

namespace DirmLang.Synthesis;

/// <summary>
/// Learns from leaks. Each leak gives a <see cref="Clause"/> that every safe policy satisfies. The fewest withheld states that
/// satisfy all clauses so far are a bound; if that policy is safe it is optimal, and if not, its leak gives a new clause.
/// </summary>
internal sealed class PolicySearch(IReadOnlyList<LoweredCheck> checks, Budget budget)
{
    private readonly int[] wishes = [.. checks[0].Release.Members];
    private readonly List<(Clause Clause, LoweredCheck Check, Run Run)> lessons = [];
    private HashSet<int>? leastWithheld;
    private int mustWithhold;

    private int WithheldToBeat => leastWithheld?.Count ?? wishes.Length + 1;

    public SynthesisResult Run()
    {
        try
        {
            // Releases are steps, and more steps can push a moment out of a window. Otherwise a leak with no release is a leak with any.
            var silentLeak = FindLeak([.. wishes]);
            leastWithheld = silentLeak is null ? [.. wishes] : null;
            while (
                (silentLeak is null || silentLeak.Check.Declaration.Notion.Expires)
                && new ClauseSolver(budget.Cancellation).Solve([.. lessons.Select(lesson => lesson.Clause)], WithheldToBeat) is { } withheld
            )
            {
                mustWithhold = withheld.Count;
                WithholdUntilSafe([.. withheld]);
            }

            if (leastWithheld is null)
            {
                var witness = WitnessShortener.Shorten(silentLeak!.Check, silentLeak.Witness, budget);
                return new SynthesisResult(null, 0, [], silentLeak with { Witness = witness }, StopReason.None);
            }

            mustWithhold = leastWithheld.Count;
            return Conclude(StopReason.None);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return Conclude(reason);
        }
    }

    /// <summary>Gathers many clauses for each exact solution, and on the way finds the policies that a time limit falls back on.</summary>
    private void WithholdUntilSafe(HashSet<int> withheld)
    {
        while (withheld.Count < WithheldToBeat)
        {
            if (FindLeak(withheld) is not { } leak)
            {
                leastWithheld = withheld;
                return;
            }

            leak = leak.Check.Cover is null ? leak : leak with { Witness = SuspectRun.Find(leak, budget) };
            lessons.Add((new LeakGeneralizer(leak, budget).Learn(wishes), leak.Check, leak.Witness.Run));
            while (lessons.Select(lesson => lesson.Clause).LastOrDefault(clause => !clause.Admits(withheld.Contains)) is { } broken)
            {
                if (broken.Withhold.Length == 0)
                {
                    return;
                }

                withheld.Add(
                    broken.Withhold.OrderByDescending(state => lessons.Count(lesson => lesson.Clause.Withhold.Contains(state))).First()
                );
            }
        }
    }

    private StateSet Policy(Func<int, bool> isWithheld) =>
        StateSet.Of(checks[0].Plant.StateCount, wishes.Where(state => !isWithheld(state)));

    private PolicyLeak? FindLeak(HashSet<int> withheld)
    {
        var policy = Policy(withheld.Contains);
        foreach (var check in checks.Select(check => check with { Release = policy }))
        {
            var result = new PlantVerifier(budget).Decide(check);
            if (result.Verdict == Verdict.Unknown)
            {
                throw new StoppedException(result.Stopped);
            }

            if (result.Witness is { } witness)
            {
                return new PolicyLeak(check, witness);
            }
        }

        return null;
    }

    private SynthesisResult Conclude(StopReason stopped) =>
        leastWithheld is null
            ? new SynthesisResult(null, wishes.Length - mustWithhold, [], null, stopped)
            : new SynthesisResult(
                Policy(leastWithheld.Contains),
                wishes.Length - mustWithhold,
                [.. leastWithheld.OrderBy(state => state).Select(state => new WithheldState(state, Explain(state)))],
                null,
                stopped
            );

    /// <summary>A lesson's run reveals under every policy that breaks its clause, so no new search is needed.</summary>
    private PolicyLeak? Explain(int state)
    {
        bool IsWithheld(int other) => other != state && leastWithheld!.Contains(other);

        foreach (var lesson in lessons.Where(lesson => !lesson.Clause.Admits(IsWithheld)).OrderBy(lesson => lesson.Run.Steps.Count).Take(1))
        {
            var check = lesson.Check with { Release = Policy(IsWithheld) };
            return new PolicyLeak(check, WitnessBuilder.CutAtFirstReveal(check, lesson.Run, new Budget())!);
        }

        return null;
    }
}
