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
    public static LoweringResult Lower(CompiledModel model, IReadOnlyList<ModelCheck> checks, Budget budget)
    {
        if (checks.Count == 0 || model.IsOnePlainMachine)
        {
            return Lowerer.Lower(model, checks, budget);
        }

        var product = new Product(model, checks);
        using var tasks = new EngineTasks(product, budget);
        return Lower(product, tasks, budget.Limits.MaxStates);
    }

    /// <summary>The space of a check, built if it is small and as diagrams if not. Without one, the lowering says why.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public static (StateSpace? Space, LoweringResult Lowering) SpaceOf(CompiledModel model, ModelCheck check, Budget budget)
    {
        if (model.IsOnePlainMachine || budget.Limits.RefusesLargerModels)
        {
            return WithSpace(Lower(model, [check], budget));
        }

        var product = new Product(model, [check]);
        using var tasks = new EngineTasks(product, budget);
        var lowering = Lower(product, tasks, budget.Thresholds.MostStatesBuiltToReplay);
        if (lowering.Stopped is StopReason.None or StopReason.Cancelled)
        {
            return WithSpace(lowering);
        }

        while (tasks.IsCounting)
        {
            tasks.RunRound();
        }

        var (report, order) = (tasks.Report, tasks.Counted?.Order ?? HubOrder.Guessed);
        lowering = lowering with
        {
            Stopped = StopReason.None,
            Diagnostics = report?.DiagnosticsFor(check) ?? ReachabilityReport.Missing(check),
        };
        if (report?.Error is not null)
        {
            return (null, lowering);
        }

        budget.Cancellation.ThrowIfCancellationRequested();
        var space = DeepStack.Run(SymbolicCheck.StackFor(product), () =>
            new SymbolicSpace(SymbolicCheck.EncodeHistories(product, order, budget)) { MayHaveFaults = report is null }
        );
        space.HandOver(budget, report?.Counts);
        return (space, lowering);
    }

    private static (StateSpace? Space, LoweringResult Lowering) WithSpace(LoweringResult lowering) =>
        (lowering.Checks is [var lowered] ? StateSpace.Of(lowered) : null, lowering);

    private static LoweringResult Lower(Product product, EngineTasks tasks, int mostStates)
    {
        var builder = tasks.AddBuilder(own => Lowerer.Lower(product.Model, product.Checks, own));
        tasks.AddCounters();
        while (tasks.IsBuilding && !(tasks.Counted?.Count > mostStates))
        {
            tasks.RunRound();
        }

        var isHopeless = tasks.IsBuilding;
        builder.Stop();
        var lowering = builder.Result ?? new LoweringResult([], [], builder.Stopped, 0);
        return isHopeless
            ? new LoweringResult([], [], StopReason.States, lowering.StatesBuilt) { StatesCounted = tasks.Counted?.Count }
            : lowering;
    }
}
