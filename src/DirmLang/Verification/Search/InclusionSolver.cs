using DirmLang.Budgets;
using DirmLang.Scheduling;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>Decides an inclusion problem by several strategies side by side, in turns that double in length.</summary>
internal sealed class InclusionSolver(InclusionProblem problem, IEnumerable<Strategy> strategies, Budget budget)
{
    /// <summary>About the most that a search allocates for each state before it does any work.</summary>
    private const int StartingBytesPerState = 16;

    /// <summary>About the most that a search allocates in a unit of work, times the share of the limit that one turn may add.</summary>
    private const int MemoryPerUnitOfTurn = 256 * SearchTask.StepsPerUnit;

    private readonly SearchTask[] searches = [.. strategies.Select(strategy => new SearchTask(strategy, problem))];

    public IEnumerable<Phase> Phases => searches.Select(search => search.Phase).OfType<Phase>();

    /// <summary>Of the searches that decided the problem, the first with the shortest counterexample.</summary>
    private SearchTask? Winner =>
        searches.Where(search => search.Status != SearchStatus.Running).OrderBy(search => search.Counterexample.Count).FirstOrDefault();

    /// <summary>A word that only the left automaton accepts; null if there is none.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public IReadOnlyList<int>? FindCounterexample(Action<SearchProgress> report)
    {
        var thresholds = budget.Thresholds;
        budget.Check(problem.Bytes + ((long)StartingBytesPerState * problem.Graph.StateCount * searches.Length));
        using var scheduler = new Scheduler(budget) { SharedBytes = problem.Bytes };
        Array.ForEach(searches, search => scheduler.Add(search));
        var longest = Math.Min(
            thresholds.LongestSearchTurn,
            Math.Max(thresholds.FirstSearchTurn, budget.Limits.MaxMemory / MemoryPerUnitOfTurn)
        );
        var work = Math.Max(thresholds.FirstSearchTurn, problem.Graph.Size / (4 * SearchTask.StepsPerUnit));
        for (; Winner is null; work = Math.Min(longest, Math.Max(1, 2 * work)))
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (Array.TrueForAll(searches, search => search.HasEnded))
            {
                throw new StoppedException(StopReason.Memory);
            }

            RunRound(searches, work);
        }

        // Small sets first can wander. Breadth first cannot, so it gets a last chance to find a shorter counterexample.
        if (Winner.Status == SearchStatus.Counterexample && !searches.Any(HasShortestCounterexample))
        {
            RunRound([.. searches.Where(search => search.Strategy.Method == Method.Subsets)], Math.Max(work, thresholds.ShortestExtraTurn));
        }

        return Winner.Status == SearchStatus.Included ? null : Winner.Counterexample;

        void RunRound(SearchTask[] chosen, long work)
        {
            var first = Array.Find(chosen, search => !search.HasEnded);
            scheduler.RunRound(chosen.Select(search => new Turn(search, Math.Min(work, longest))), settles: task =>
                ((SearchTask)task).Status == SearchStatus.Included || (task == first && HasShortestCounterexample(first))
            );
            report(new SearchProgress(searches.Sum(search => (long)search.Explored), scheduler.HeldBytes));
        }
    }

    private static bool HasShortestCounterexample(SearchTask search) =>
        search is { Status: SearchStatus.Counterexample, Strategy.Method: Method.Subsets };
}
