using System.Diagnostics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Text;
using DirmLang.Verification.Inclusion;
using DirmLang.Verification.Search;

namespace DirmLang.Verification;

/// <summary>One verification: restates the check as inclusion, runs the searches, and turns a counterexample into a witness.</summary>
internal sealed class PlantVerifier(Budget budget, IProgress<SearchProgress>? listener = null)
{
    private readonly List<Phase> phases = [];
    private SearchProgress progress;

    public IReadOnlyList<Strategy> Strategies { get; init; } = Strategy.All;

    /// <summary>
    /// Whether a letter that begins an observation counts as a step of K-step opacity. Only <see cref="FindRevealingHistory"/> may have any
    /// that does not.
    /// </summary>
    public Func<Letter, bool> IsStep { get; init; } = _ => true;

    /// <summary>Whether to look for a shortest revealing run. A caller that shows the witness to nobody can save the time.</summary>
    public bool ShortensWitness { get; init; }

    public VerificationResult Decide(LoweredCheck check)
    {
        try
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (check.Declaration.IsAboutReachability)
            {
                var run = check.Secret.Count == 0 ? null : check.Plant.ShortestRunTo(check.Secret.Members.First(), check.Plant.StateCount);
                var reaching = run is null ? null : new Witness(run, run.Steps.Count);
                return new VerificationResult(
                    VerdictExtensions.OfReachability(check.Declaration, run is not null),
                    reaching,
                    StopReason.None,
                    progress,
                    phases
                );
            }

            if (FindCounterexample(check) is not { } found)
            {
                return new VerificationResult(Verdict.Opaque, null, StopReason.None, progress, phases);
            }

            var witness = Timed("witness", () => BuildWitness(check, found), leak => $"{leak.Run.Steps.Count} steps");
            return new VerificationResult(Verdict.NotOpaque, witness, StopReason.None, progress, phases);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return new VerificationResult(Verdict.Unknown, null, reason, progress, phases);
        }
    }

    /// <summary>The letters of a history that reveals the secret; null if the check is opaque.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public IEnumerable<Letter>? FindRevealingHistory(LoweredCheck check) =>
        FindCounterexample(check) is { } found ? found.Word.Select(found.Histories.LetterOf) : null;

    private static string Describe(InclusionProblem problem) =>
        FormattableString.Invariant($"{problem.Graph.StateCount:N0} states, {problem.Graph.Size - problem.Graph.StateCount:N0} edges");

    /// <summary>The short cut for ages shows more than the history, so its proof is one, and its leak is one only if it replays.</summary>
    private Counterexample? FindCounterexample(LoweredCheck check)
    {
        if (check.Secret.Count == 0)
        {
            return null;
        }

        if (check.Log is not { Rules: var rules })
        {
            return Search("two-view automaton", HistoryNodes.Of(check));
        }

        if (rules.UsedClauses.Any(clause => rules.AgeOf(clause) > budget.Thresholds.MostAgeWithoutShortCut))
        {
            var candidate = Search("automaton of two entries", new SelectiveNodes(check, new TwoEntryLogs(rules)));
            if (candidate is null || Replay(candidate) is not null)
            {
                return candidate;
            }
        }

        return Search("automaton of slots", HistoryNodes.Of(check));
    }

    private Counterexample? Search(string name, HistoryNodes histories)
    {
        // A word that shows more than the history has releases that may be none.
        var problem = Timed(
            name,
            () =>
                HistoryAutomaton.Build(histories, budget, letter =>
                    histories.IsExact ? IsStep(letter) : letter.HasLabel && IsStep(Letter.Seen(letter.Label))
                ),
            Describe
        );
        var solver = new InclusionSolver(problem, Strategies, budget);
        try
        {
            var word = solver.FindCounterexample(latest =>
            {
                (progress, budget.Held) = (latest, latest.Bytes);
                listener?.Report(latest);
                budget.Progress?.Report($"{Figures.Count(latest.Estimates, "estimate")}, {Figures.Size(latest.Bytes)}");
            });
            return word is null ? null : new Counterexample(histories, [.. word.Select(letter => WordLetter.At(letter).Symbol)]);
        }
        finally
        {
            phases.AddRange(solver.Phases);
        }
    }

    private Witness? Replay(Counterexample found) =>
        found.Witness ??= WitnessBuilder.CutAtFirstReveal(
            found.Histories.Check,
            WitnessBuilder.ShortestRun(found.Histories, found.Word, budget, (_, _, _) => true).Run,
            budget
        );

    private Witness BuildWitness(LoweredCheck check, Counterexample found)
    {
        var witness = Replay(found) ?? throw new InvalidOperationException("A counterexample did not replay as a leak.");
        return ShortensWitness ? WitnessShortener.Shorten(check, witness, budget) : witness;
    }

    private T Timed<T>(string name, Func<T> work, Func<T, string> describe)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        phases.Add(new Phase(name, clock.Elapsed, describe(result)));
        return result;
    }

    /// <summary>The symbols of a word that only the left automaton accepts, and its leak once that has been replayed.</summary>
    private sealed record Counterexample(HistoryNodes Histories, int[] Word)
    {
        public Witness? Witness { get; set; }
    }
}
