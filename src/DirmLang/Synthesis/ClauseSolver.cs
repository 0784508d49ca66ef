using System.Runtime.CompilerServices;

namespace DirmLang.Synthesis;

/// <summary>
/// Finds the fewest states to withhold that satisfy some clauses, by branch and bound. Leaks in distant parts of a plant share no
/// states, so the clauses usually fall into small independent groups, and do so again as the search fixes states.
/// </summary>
internal sealed class ClauseSolver(CancellationToken cancellation)
{
    /// <summary>A smallest solution, or null if each has at least <paramref name="limit"/> states.</summary>
    public List<int>? Solve(List<Clause> clauses, int limit)
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var withheld = new List<int>();
        for (var forced = FindForced(clauses); forced.Count > 0; forced = FindForced(clauses))
        {
            withheld.AddRange(forced.Where(choice => choice.Value).Select(choice => choice.Key));
            clauses = Assume(clauses, forced);
        }

        if (clauses.Exists(clause => clause.Length == 0))
        {
            return null;
        }

        var groups = Split(clauses)
            .Select(group => (Clauses: group, Bound: LowerBound(group)))
            .Where(group => group.Bound > 0)
            .OrderBy(group => group.Clauses.Count)
            .ToList();
        var slack = limit - withheld.Count - groups.Sum(group => group.Bound);
        foreach (var (group, bound) in groups)
        {
            if (slack <= 0 || Branch(group, bound, bound + slack) is not { } part)
            {
                return null;
            }

            withheld.AddRange(part);
            slack -= part.Count - bound;
        }

        return slack > 0 ? withheld : null;
    }

    /// <summary>For each state whose best choice is certain, whether it is withheld.</summary>
    private static Dictionary<int, bool> FindForced(List<Clause> clauses)
    {
        var forced = new Dictionary<int, bool>();
        var worthWithholding = new HashSet<int>(clauses.SelectMany(clause => clause.Withhold));
        foreach (var clause in clauses)
        {
            if (clause is { Withhold: [var only], Release: [] })
            {
                forced[only] = true;
            }

            foreach (var state in clause.Release.Where(state => clause.Length == 1 || !worthWithholding.Contains(state)))
            {
                forced[state] = false;
            }
        }

        return forced;
    }

    /// <summary>What is left of the clauses. One that the choices break is left empty.</summary>
    private static List<Clause> Assume(List<Clause> clauses, Dictionary<int, bool> choices)
    {
        var left = new List<Clause>(clauses.Count);
        Predicate<int> isChosen = choices.ContainsKey;
        foreach (var clause in clauses)
        {
            if (!Array.Exists(clause.Withhold, isChosen) && !Array.Exists(clause.Release, isChosen))
            {
                left.Add(clause);
            }
            else if (
                !clause.Withhold.Any(state => isChosen(state) && choices[state])
                && !clause.Release.Any(state => isChosen(state) && !choices[state])
            )
            {
                left.Add(
                    new Clause([.. clause.Withhold.Where(state => !isChosen(state))], [.. clause.Release.Where(state => !isChosen(state))])
                );
            }
        }

        return left;
    }

    private static IEnumerable<List<Clause>> Split(List<Clause> clauses)
    {
        var parents = new Dictionary<int, int>();
        foreach (var clause in clauses)
        {
            var root = Root(clause.States.First());
            foreach (var other in clause.States.Select(Root).Where(other => other != root))
            {
                parents[other] = root;
            }
        }

        return clauses.GroupBy(clause => Root(clause.States.First())).Select(group => group.ToList());

        int Root(int state)
        {
            while (parents.TryGetValue(state, out var parent))
            {
                state = parents[state] = parents.TryGetValue(parent, out var grandparent) ? grandparent : parent;
            }

            return state;
        }
    }

    /// <summary>Clauses that only withholding can satisfy, and that share no state, need a state each.</summary>
    private static int LowerBound(List<Clause> clauses)
    {
        var used = new HashSet<int>();
        var bound = 0;
        foreach (
            var clause in clauses
                .Where(clause => clause.Release.Length == 0)
                .OrderBy(clause => clause.Length)
                .Where(clause => !used.Overlaps(clause.Withhold))
        )
        {
            used.UnionWith(clause.Withhold);
            bound++;
        }

        return bound;
    }

    private List<int>? Branch(List<Clause> clauses, int bound, int limit)
    {
        // The state that most of the short clauses ask for.
        var state = clauses
            .SelectMany(clause =>
                clause.Withhold.Select(each => (State: each, Weight: Math.Pow(0.5, clause.Length + clause.Release.Length)))
            )
            .GroupBy(vote => vote.State, vote => vote.Weight)
            .OrderByDescending(votes => votes.Sum())
            .First()
            .Key;
        var best = Solve(Assume(clauses, new() { [state] = true }), limit - 1);
        best?.Add(state);
        return best?.Count == bound ? best : Solve(Assume(clauses, new() { [state] = false }), best?.Count ?? limit) ?? best;
    }
}
