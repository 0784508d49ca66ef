using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Verification;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Emit;

/// <summary>
/// Writes a check as two automata in the format of Mata (VeriFIT/mata). The check is opaque exactly when the language of the
/// first is included in that of the second; likewise, a condition is not reachable, or a deadline is met. Mata's inclusion knows no silent
/// edges and no costs, so both are multiplied out.
/// </summary>
internal static class MataWriter
{
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public static void Write(LoweredCheck check, TextWriter output, Budget budget)
    {
        // Nothing is an alibi for reachability, so the smallest histories will do.
        var nodes = HistoryNodes.Of(check.Declaration.IsAboutReachability ? check with { Log = null } : check);
        var problem = HistoryAutomaton.Build(nodes, budget, isStep: _ => true);
        WriteSide(problem, Roles.Left, output, budget);
        WriteSide(problem, Roles.Right, output, budget);
    }

    private static void WriteSide(InclusionProblem problem, Roles side, TextWriter output, Budget budget)
    {
        var roles = problem.StateRoles;
        List<(int State, int Cost)> found =
        [
            .. Enumerable.Range(0, roles.Length).Where(state => roles[state].InitialSides().Has(side)).Select(state => (state, 0)),
        ];
        var numbers = Enumerable.Range(0, found.Count).ToDictionary(number => found[number]);
        var initial = Enumerable.Range(0, found.Count);
        var final = new List<int>();
        var edges = new List<(int Source, int Letter, int Target)>();
        for (var number = 0; number < found.Count; number++)
        {
            budget.Check((48L * found.Count) + (12L * edges.Capacity));
            var closure = Close(problem, found[number].State, side);
            if (closure.Exists(state => roles[state].FinalSides().Has(side)))
            {
                final.Add(number);
            }

            foreach (
                var edge in closure
                    .SelectMany(state => problem.Graph.EdgesFrom(state).ToArray())
                    .Where(edge => roles[edge.Target].Has(side))
                    .Distinct()
            )
            {
                // Only the left automaton counts: the right one may accept words that are too costly to be counterexamples.
                var target = (
                    edge.Target,
                    Cost: found[number].Cost + (side == Roles.Left && problem.Alphabet.IsCostly[edge.Letter] ? 1 : 0)
                );
                if (target.Cost <= problem.Alphabet.MaxCost)
                {
                    if (!numbers.TryGetValue(target, out var targetNumber))
                    {
                        numbers[target] = targetNumber = found.Count;
                        found.Add(target);
                    }

                    edges.Add((number, edge.Letter, targetNumber));
                }
            }
        }

        output.Write($"@NFA-explicit\n%Alphabet-auto\n%Initial{Names(initial)}\n%Final{Names(final)}\n");
        foreach (var (source, letter, target) in edges)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            output.Write($"q{source} a{letter} q{target}\n");
        }
    }

    private static string Names(IEnumerable<int> states) => string.Concat(states.Select(state => $" q{state}"));

    private static List<int> Close(InclusionProblem problem, int start, Roles side)
    {
        List<int> closure = [start];
        HashSet<int> seen = [start];
        for (var i = 0; i < closure.Count; i++)
        {
            foreach (var target in problem.Graph.SilentFrom(closure[i]))
            {
                if (problem.StateRoles[target].Has(side) && seen.Add(target))
                {
                    closure.Add(target);
                }
            }
        }

        return closure;
    }
}
