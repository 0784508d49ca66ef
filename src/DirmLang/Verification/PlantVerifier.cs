using System.Diagnostics;
using DirmLang.Automata;
using DirmLang.Budgets;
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
    /// Observable events that count as no step of K-step opacity, unless they release. Only <see cref="FindRevealingHistory"/> may have
    /// any.
    /// </summary>
    public Func<int, bool>? IsFree { get; init; }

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
                var found = run is null ? null : new Witness(run, run.Steps.Count);
                return new VerificationResult(
                    run is null ? Verdict.NotReachable : Verdict.Reachable,
                    found,
                    StopReason.None,
                    progress,
                    phases
                );
            }

            if (FindCounterexample(check) is not { } word)
            {
                return new VerificationResult(Verdict.Opaque, null, StopReason.None, progress, phases);
            }

            var witness = Timed("witness", () => BuildWitness(check, word), leak => $"{leak.Run.Steps.Count} steps");
            return new VerificationResult(Verdict.NotOpaque, witness, StopReason.None, progress, phases);
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return new VerificationResult(Verdict.Unknown, null, reason, progress, phases);
        }
    }

    /// <summary>The letters of a history that reveals the secret; null if the check is opaque.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public IEnumerable<int>? FindRevealingHistory(LoweredCheck check) =>
        FindCounterexample(check)?.Select(letter => WordLetter.At(letter).Letter);

    private static string Describe(InclusionProblem problem) =>
        FormattableString.Invariant($"{problem.Graph.StateCount:N0} states, {problem.Graph.Size - problem.Graph.StateCount:N0} edges");

    private IReadOnlyList<int>? FindCounterexample(LoweredCheck check)
    {
        if (check.Secret.Count == 0)
        {
            return null;
        }

        var problem = Timed("two-view automaton", () => TwoViewAutomaton.Build(check, budget, IsFree), Describe);
        var solver = new InclusionSolver(problem, Strategies, budget);
        try
        {
            return solver.FindCounterexample(latest =>
            {
                (progress, budget.Held) = (latest, latest.Bytes);
                listener?.Report(latest);
                budget.Progress?.Report($"{Figures.Count(latest.Estimates, "estimate")}, {Figures.Size(latest.Bytes)}");
            });
        }
        finally
        {
            phases.AddRange(solver.Phases);
        }
    }

    private Witness BuildWitness(LoweredCheck check, IReadOnlyList<int> word)
    {
        var witness = WitnessBuilder.Build(check, word, budget);
        return ShortensWitness ? WitnessShortener.Shorten(check, witness, budget) : witness;
    }

    private T Timed<T>(string name, Func<T> work, Func<T, string> describe)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        phases.Add(new Phase(name, clock.Elapsed, describe(result)));
        return result;
    }
}
