using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Engines.Choosing;

/// <summary>Reports on the reachable states of products without deciding anything. It keeps the last states for the next product.</summary>
/// <param name="choice">The explicit engine only builds, and another that is forced only counts.</param>
internal sealed class StateReporter(Engine choice)
{
    private BuiltProduct? built;
    private ReachableStates? counted;
    private ModelCheck? uncountable;

    /// <summary>Null if that was given up.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public ReachabilityReport? ReportOn(Product product, Budget budget)
    {
        var check = product.Checks[0];
        if (built?.Serves(check) == true)
        {
            return Of(built.Lower(product, budget));
        }

        if (counted?.Covers(product) == true)
        {
            return DeepStack.Run(SymbolicCheck.StackFor(product), () => counted.ReportOn(product, budget));
        }

        if (uncountable?.HasStatesOf(check) == true)
        {
            return null;
        }

        (built, counted) = (null, null);
        using var tasks = new EngineTasks(product, budget);
        var builder = choice is Engine.Auto or Engine.Explicit ? tasks.AddBuilder(own => Lowerer.Lower(product.Model, [check], own)) : null;
        if (choice != Engine.Explicit)
        {
            tasks.AddCounters();
        }

        while (tasks.Report is null && builder?.Result is not { Stopped: StopReason.None } && (tasks.IsBuilding || tasks.IsCounting))
        {
            tasks.RunRound();
        }

        budget.Cancellation.ThrowIfCancellationRequested();
        (built, counted) = (builder?.Result?.Built, tasks.Report is null ? null : tasks.Counted);
        var report = Of(builder?.Result) ?? tasks.Report;
        uncountable = report is null ? check : null;
        return report;
    }

    private static ReachabilityReport? Of(LoweringResult? lowering) =>
        lowering switch
        {
            { Checks: [var lowered] } => new ReachabilityReport(StateCounts.Of(lowered), lowering.Warnings),
            { Diagnostics: [var error] } => new ReachabilityReport(null, null, error),
            _ => null,
        };
}
