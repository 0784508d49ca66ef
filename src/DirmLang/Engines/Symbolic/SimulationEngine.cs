using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Proves opacity by a <see cref="PairGame"/>. It finds alibis that depend on data, and never meets an estimate. It cannot find a leak:
/// losing the game proves nothing. A game that was won is kept, since most of it serves any other secret.
/// </summary>
internal sealed class SimulationEngine(HubOrder order = HubOrder.Guessed) : IEngine
{
    private PairGame? won;

    public Answer Decide(Product product, Budget budget)
    {
        if (product.Checks[0].HasSelectiveIntruder)
        {
            return Answer.Inconclusive("it knows no release by key or by age");
        }

        budget.Progress?.Report("while finding the reachable pairs");
        (var game, won) = (won?.Serves(product.Checks[0]) == true ? won : null, null);
        game ??= new PairGame(product, order, budget);
        if (!SharedCounters(product, budget.Thresholds.WideNumberBits).Any(shared => game.IsWon(product, shared, budget)))
        {
            return Answer.Inconclusive("the alibi could not follow step by step");
        }

        won = product.Checks[0].Declaration.Family is null ? null : game;
        return new Answer
        {
            Verdict = Verdict.Opaque,
            Method = (Engine.Symbolic, "by a simulation between pairs of states as decision diagrams"),
        };
    }

    /// <summary>
    /// Sets of components on which to make the copies agree, the largest first. Where two counters may differ, the game finds which pairs
    /// lose one count at a time. Fewer pairs never make a lost game won.
    /// </summary>
    private static IEnumerable<List<int>> SharedCounters(Product product, int wideBits)
    {
        var wide = Enumerable.Range(0, product.Slots.Count).Where(component => product.Ranges[component].Bits >= wideBits).ToList();
        var edges = product.Machines.SelectMany(machine =>
            machine.Edges.Select(edge => (edge.Event, machine.Effects[edge.Effect].Assignments))
        );
        var setUnseen = new HashSet<int>(
            edges
                .Where(edge => product.Labels.KindOf(edge.Event) != EventKind.Observable)
                .SelectMany(edge => edge.Assignments)
                .Select(assignment => assignment.Variable.Slot)
        );
        List<int>[] choices = [wide, wide.FindAll(component => !setUnseen.Contains(product.Slots[component])), []];
        return choices.GroupBy(choice => choice.Count).Select(alike => alike.First());
    }
}
