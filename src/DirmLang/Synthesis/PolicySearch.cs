using DirmLang.Automata;
using DirmLang.Verification;

namespace DirmLang.Synthesis;

/// <summary>
/// Learns from leaks. Each leak gives a <see cref="Clause"/> that every safe policy satisfies. The fewest withheld states that
/// satisfy all clauses so far are a bound; if that policy is safe it is optimal, and if not, its leak gives a new clause.
/// </summary>
internal sealed class PolicySearch(IReadOnlyList<LoweredCheck> checks, Limits limits, CancellationToken cancellation)
{
    private readonly int[] wishes = [.. checks[0].Release.Members];
    private readonly Budget budget = new(limits.MaxMemory, cancellation);
    private readonly List<(Clause Clause, LoweredCheck Check, Run Run)> lessons = [];
    private HashSet<int>? leastWithheld;
    private int mustWithhold;

    public SynthesisResult Run()
    {
        try
        {
            if (FindLeak([.. wishes]) is { } unavoidable)
            {
                return new SynthesisResult(null, 0, [], unavoidable, StopReason.None);
            }

            leastWithheld = [.. wishes];
            while (new ClauseSolver(cancellation).Solve([.. lessons.Select(lesson => lesson.Clause)], leastWithheld.Count) is { } withheld)
            {
                mustWithhold = withheld.Count;
                WithholdUntilSafe([.. withheld]);
            }

            mustWithhold = leastWithheld.Count;
            return Conclude(StopReason.None);
        }
        catch (Exception stop) when (stop is OperationCanceledException or OutOfMemoryException or InsufficientExecutionStackException)
        {
            return Conclude(stop is OperationCanceledException ? StopReason.Cancelled : StopReason.Memory);
        }
    }

    /// <summary>Gathers many clauses for each exact solution, and on the way finds the policies that a time limit falls back on.</summary>
    private void WithholdUntilSafe(HashSet<int> withheld)
    {
        while (withheld.Count < leastWithheld!.Count)
        {
            if (FindLeak(withheld) is not { } leak)
            {
                leastWithheld = withheld;
                return;
            }

            lessons.Add((new LeakGeneralizer(leak, budget).Learn(wishes), leak.Check, leak.Witness.Run));
            while (lessons.Select(lesson => lesson.Clause).LastOrDefault(clause => !clause.Admits(withheld.Contains)) is { } broken)
            {
                // Releasing nothing is safe, so every clause offers a state to withhold.
                withheld.Add(broken.Withhold.OrderByDescending(state => lessons.Count(lesson => lesson.Clause.Withhold.Contains(state))).First());
            }
        }
    }

    private StateSet Policy(Func<int, bool> isWithheld) => StateSet.Of(checks[0].Plant.StateCount, wishes.Where(state => !isWithheld(state)));

    private PolicyLeak? FindLeak(HashSet<int> withheld)
    {
        var policy = Policy(withheld.Contains);
        foreach (var check in checks.Select(check => check with { Release = policy }))
        {
            var result = OpacityVerifier.Verify(check, limits, cancellation: cancellation);
            if (result.Verdict == Verdict.Unknown)
            {
                throw result.Stopped == StopReason.Memory ? new InsufficientMemoryException() : new OperationCanceledException(cancellation);
            }

            if (result.Witness is { } witness)
            {
                return new PolicyLeak(check, witness);
            }
        }

        return null;
    }

    private SynthesisResult Conclude(StopReason stopped) => leastWithheld is null
        ? new SynthesisResult(null, wishes.Length, [], null, stopped)
        : new SynthesisResult(
            Policy(leastWithheld.Contains),
            wishes.Length - mustWithhold,
            [.. leastWithheld.OrderBy(state => state).Select(state => new WithheldState(state, Explain(state)))],
            null,
            stopped);

    /// <summary>A lesson's run reveals under every policy that breaks its clause, so no new search is needed.</summary>
    private PolicyLeak? Explain(int state)
    {
        bool IsWithheld(int other) => other != state && leastWithheld!.Contains(other);

        foreach (var lesson in lessons.Where(lesson => !lesson.Clause.Admits(IsWithheld)).OrderBy(lesson => lesson.Run.Steps.Count).Take(1))
        {
            var check = lesson.Check with { Release = Policy(IsWithheld) };
            return new PolicyLeak(check, WitnessBuilder.CutAtFirstReveal(check, lesson.Run, CancellationToken.None));
        }

        return null;
    }
}
