using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Engines.Choosing;

/// <summary>Lowers a product while diagrams count it, so that one which is too large to build is soon known to be.</summary>
internal static class Sizing
{
    /// <summary>Building more states than this takes longer than replaying any usual run on diagrams.</summary>
    private const int MostWorthBuildingToReplay = 1_000_000;

    public static LoweringResult Lower(CompiledModel model, IReadOnlyList<ModelCheck> checks, Budget budget)
    {
        if (checks.Count == 0 || !Contest.CanGainFromDiagrams(model))
        {
            return Lowerer.Lower(model, checks, budget);
        }

        var product = new Product(model, checks);
        using var contest = new Contest(product, budget);
        return Lower(product, contest, budget.Limits.MaxStates);
    }

    /// <summary>The space of a check, built if it is small and as diagrams if not. Without one, the lowering says why.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public static (StateSpace? Space, LoweringResult Lowering) SpaceOf(CompiledModel model, ModelCheck check, Budget budget)
    {
        if (!Contest.CanGainFromDiagrams(model) || budget.RefusesLargerModels)
        {
            return WithSpace(Lower(model, [check], budget));
        }

        var product = new Product(model, [check]);
        using var contest = new Contest(product, budget);
        var lowering = Lower(product, contest, MostWorthBuildingToReplay);
        if (lowering.Stopped is StopReason.None or StopReason.Cancelled)
        {
            return WithSpace(lowering);
        }

        while (contest.IsSurveying)
        {
            contest.RunRound();
        }

        var (survey, order) = (contest.Survey, contest.Counted?.Order ?? HubOrder.Guessed);
        lowering = lowering with { Stopped = StopReason.None, Diagnostics = survey?.DiagnosticsFor(check) ?? Survey.Missing(check) };
        if (survey?.Error is not null)
        {
            return (null, lowering);
        }

        budget.Cancellation.ThrowIfCancellationRequested();
        var space = DeepStack.Run(SymbolicCheck.StackFor(product), () => new SymbolicSpace(SymbolicCheck.Encode(product, order, budget)) { MayHaveFaults = survey is null });
        space.HandOver(budget, survey?.Census);
        return (space, lowering);
    }

    private static (StateSpace? Space, LoweringResult Lowering) WithSpace(LoweringResult lowering) =>
        (lowering.Checks is [var lowered] ? StateSpace.Of(lowered) : null, lowering);

    private static LoweringResult Lower(Product product, Contest contest, int mostStates)
    {
        var builder = contest.Build(own => Lowerer.Lower(product.Model, product.Checks, own));
        contest.Count();
        while (contest.IsBuilding && !(contest.Counted?.States > mostStates))
        {
            contest.RunRound();
        }

        var isHopeless = contest.IsBuilding;
        builder.Dismiss();
        var lowering = builder.Result ?? new LoweringResult([], [], builder.Stopped, 0);
        return isHopeless
            ? new LoweringResult([], [], StopReason.States, lowering.StatesBuilt) { StatesCounted = contest.Counted?.States }
            : lowering;
    }
}
