using System.Numerics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines;
using DirmLang.Engines.Choosing;
using DirmLang.Engines.Symbolic;
using DirmLang.Lowering;
using DirmLang.Model;

namespace DirmLang.Monitoring;

/// <summary>Lowers the checks whose products are small enough for a monitor. The others are counted, and not built.</summary>
/// <param name="compilation">The model.</param>
/// <param name="maxSize">
/// The numbers that a product may take: two for each transition, and for each state two more than it has parts.
/// </param>
public sealed class MonitorSizer(Compilation compilation, long maxSize)
{
    private const long UsualSize = 10_000_000;

    private ReachableStates? counted;
    private (ModelCheck Check, LoweringResult Lowering)? uncountable;

    /// <summary>
    /// The rounds of <see cref="EngineTasks"/> that a size of up to <see cref="UsualSize"/> is worth. They are counted work, and come to
    /// some seconds.
    /// </summary>
    internal (int Building, int Counting) MostRounds { get; init; } = (200, 30);

    /// <summary>
    /// Lowers one check. If its product is past the size or the memory limit, or is too much work to build, the result has no check and is
    /// not stopped, and its diagnostics are still those of the reachable states.
    /// </summary>
    /// <exception cref="InvalidOperationException">The model has errors.</exception>
    /// <exception cref="NotSupportedException">The check releases by key or by age, uses <c>held</c> or is a deadline.</exception>
    public LoweringResult Lower(CheckDeclaration check, Budget? budget = null)
    {
        budget ??= new Budget(compilation.Model.Limits);
        var product = new Product(compilation.Model, [compilation.FindOfWholeLog(check)]);
        var (lowering, report) = !product.Model.IsOnePlainMachine
            ? LowerOrCount(product, budget)
            : (Lowerer.Lower(product.Model, product.Checks, budget), null);
        if (lowering.Checks is [var only] && !Fits(product, only.Plant.StateCount, only.Plant.TransitionCount))
        {
            return new LoweringResult([], lowering.Diagnostics, StopReason.None, lowering.StatesBuilt)
            {
                StatesCounted = only.Plant.StateCount,
            };
        }

        var isRefused = budget.Limits.RefusesLargerModels && !(lowering.StatesCounted <= budget.Limits.MaxStates);
        return lowering.Stopped == StopReason.None ? lowering
            : budget.Cancellation.IsCancellationRequested ? lowering with { Stopped = StopReason.Cancelled }
            : isRefused ? lowering
            : lowering with
            {
                Stopped = StopReason.None,
                Diagnostics = report?.DiagnosticsFor(product.Checks[0]) ?? ReachabilityReport.Missing(product.Checks[0]),
            };
    }

    private static long WidthOf(Product product) => 2L + product.Components.Count;

    private bool Fits(Product product, BigInteger states, BigInteger transitions) =>
        (states * WidthOf(product)) + (2 * transitions) <= maxSize;

    private (LoweringResult Lowering, ReachabilityReport? Report) LowerOrCount(Product product, Budget budget)
    {
        var (check, mostStates) = (product.Checks[0], (int)Math.Min(budget.Limits.MaxStates, maxSize / WidthOf(product)));
        if (uncountable is var (earlier, givenUp) && earlier.HasStatesOf(check))
        {
            return (givenUp, null);
        }

        using var tasks = new EngineTasks(product, budget.With(budget.Limits with { MaxStates = mostStates }));
        var builder = tasks.AddBuilder(own => Lowerer.Lower(product.Model, product.Checks, own));
        if (counted?.Covers(product) == true)
        {
            tasks.AddReporter(counted);
        }
        else
        {
            tasks.AddCounters();
        }

        var (rounds, scale) = (0, Math.Max(1.0, (double)maxSize / UsualSize));
        while (
            tasks.IsBuilding
            && rounds < MostRounds.Building * scale
            && Fits(product, tasks.Counted?.Count ?? 0, tasks.Report?.Counts?.Transitions ?? 0)
        )
        {
            RunRound();
        }

        var stopped = tasks.IsBuilding ? StopReason.States : builder.Result?.Stopped ?? builder.Stopped;
        builder.Stop();
        while (stopped != StopReason.None && tasks.IsCounting)
        {
            RunRound();
        }

        counted = tasks.Report is null ? null : tasks.Counted;
        if (stopped == StopReason.None)
        {
            return (builder.Result!, null);
        }

        var lowering = new LoweringResult([], [], stopped, builder.Result?.StatesBuilt ?? 0) { StatesCounted = tasks.Counted?.Count };
        uncountable = tasks.Counted is null ? (check, lowering) : null;
        return (lowering, tasks.Report);

        void RunRound()
        {
            if (rounds++ >= MostRounds.Counting * scale)
            {
                tasks.StopCounting();
            }

            tasks.RunRound();
        }
    }
}
