using System.Diagnostics;
using DirmLang.Automata;
using DirmLang.Verification.Inclusion;
using DirmLang.Verification.Search;

namespace DirmLang.Verification;

/// <summary>How the engine goes about a check. Users always get the default; tests run every part alone.</summary>
/// <param name="Strategies">The searches to race.</param>
/// <param name="PassesBeforeReducing">How long to race before shrinking the automaton, in passes over it. Null means never.</param>
internal sealed record EnginePlan(IReadOnlyList<Strategy> Strategies, int? PassesBeforeReducing)
{
    public static EnginePlan Default { get; } = new(Strategy.All, PassesBeforeReducing: null);
}

/// <summary>One verification: restates the check as inclusion, races the searches, and turns a counterexample into a witness.</summary>
internal sealed class Engine(EnginePlan plan, Budget budget, IProgress<SearchProgress>? listener = null)
{
    private readonly List<Phase> phases = [];
    private SearchProgress progress;

    public VerificationResult Decide(LoweredCheck check)
    {
        try
        {
            var problem = Timed("two-view automaton", () => TwoViewAutomaton.Build(check, budget), Describe);
            var winner = RunRace(problem, plan.Strategies, long.MaxValue)!;
            if (winner.Status == SearchStatus.Included)
            {
                return new VerificationResult(Verdict.Opaque, null, StopReason.None, progress, phases);
            }

            var witness = Timed("witness", () => WitnessBuilder.Build(check, winner.Counterexample, budget), found => $"{found.Run.Steps.Count} steps");
            return new VerificationResult(Verdict.NotOpaque, witness, StopReason.None, progress, phases);
        }
        catch (Exception stop) when (stop is OperationCanceledException or OutOfMemoryException)
        {
            return new VerificationResult(Verdict.Unknown, null, stop is OutOfMemoryException ? StopReason.Memory : StopReason.Cancelled, progress, phases);
        }
    }

    private static string Describe(InclusionProblem problem) =>
        FormattableString.Invariant($"{problem.Graph.StateCount:N0} states, {problem.Graph.Size - problem.Graph.StateCount:N0} edges");

    private Racer? RunRace(InclusionProblem problem, IReadOnlyList<Strategy> strategies, long maxWork)
    {
        var earlier = progress.Estimates;
        var race = new Race(problem, strategies, budget, latest =>
        {
            progress = latest with { Estimates = earlier + latest.Estimates };
            listener?.Report(progress);
        });
        try
        {
            race.Run(maxWork);
            return race.Winner;
        }
        finally
        {
            phases.AddRange(race.Phases);
        }
    }

    private T Timed<T>(string name, Func<T> work, Func<T, string> describe)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        phases.Add(new Phase(name, clock.Elapsed, describe(result)));
        return result;
    }
}
