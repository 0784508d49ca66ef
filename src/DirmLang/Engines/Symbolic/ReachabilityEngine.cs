using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Decides a check of reachability on diagrams. It is complete. Its run is a shortest one, unless a breadth-first search takes too long.
/// </summary>
internal sealed class ReachabilityEngine(HubOrder order = HubOrder.Guessed) : IEngine
{
    public static Answer NotReached(ModelCheck check) =>
        new()
        {
            Verdict = VerdictExtensions.OfReachability(check.Declaration, isReached: false),
            Method = (Engine.Symbolic, "by finding its reachable states as a decision diagram"),
        };

    public Answer Decide(Product product, Budget budget)
    {
        budget.Progress?.Report("while looking for a run");
        var views = SymbolicCheck.Encode(product, order, budget);
        var (forward, backward) = (
            views.Product.Saturate(views.Product.Steps),
            views.Product.Saturate(views.Product.Steps, backward: true)
        );
        if (
            new PathFinder(views) { MostWorkForShortest = budget.Thresholds.MostWorkForShortestRun }.RunInto(
                views.Secret,
                forward,
                backward
            )
            is not { } run
        )
        {
            return views.HasFault(forward.Close(views.Initial)) ? Answer.MetFault : NotReached(views.Check);
        }

        var space = new SymbolicSpace(views);
        var found = new Leak(space.StateOf(run.Start), space.StepsOf(run), run.Steps.Count);
        return NotReached(views.Check) with
        {
            Verdict = VerdictExtensions.OfReachability(views.Check.Declaration, isReached: true),
            Run = RunTrace.Of(space, found),
        };
    }
}
