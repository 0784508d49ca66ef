using System.Numerics;
using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Scheduling;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>What the tasks of one check have found so far, whether that is enough, and the answer that it makes.</summary>
/// <param name="check">The check.</param>
/// <param name="budget">The limits.</param>
/// <param name="tasks">All the tasks.</param>
/// <param name="builder">The explicit engine, unless another is forced.</param>
/// <param name="explain">Is told why a task is stopped.</param>
internal sealed class CheckProgress(ModelCheck check, Budget budget, EngineTasks tasks, ThreadTask<Answer>? builder, Action<string> explain)
{
    private ReachabilityReport? report;

    /// <summary>The methods that need no built product.</summary>
    public required List<ThreadTask<Answer>> Methods { get; set; }

    public required bool NeedsReport { get; init; }

    /// <summary>The first of them to reach a verdict.</summary>
    public ThreadTask<Answer>? Winner { get; private set; }

    /// <summary>Whether another round is needed.</summary>
    public bool IsOpen => Built is null && report?.Error is null && !IsRefused && (AwaitsVerdict || AwaitsReport);

    /// <summary>The builder's verdict or error. It needs no report, and outranks any other.</summary>
    private Answer? Built => builder?.Result is { Verdict: not Verdict.Unknown } or { HasErrors: true } ? builder.Result : null;

    private BigInteger? States => report?.Counts?.States ?? tasks.Counted?.Count;

    private bool HasTooManyToBuild => States > budget.Limits.MaxStates || builder?.Result?.Stopped == StopReason.States;

    private bool IsRefused => HasTooManyToBuild && budget.Limits.RefusesLargerModels;

    /// <summary>The count of the states settles a check of reachability that it finds no state for.</summary>
    private bool IsNeverReached => check.Declaration.IsAboutReachability && tasks.Report?.Counts is { SecretStates.IsZero: true };

    private bool AwaitsVerdict => Winner is null && !IsNeverReached && (tasks.IsBuilding || Methods.Exists(method => !method.HasEnded));

    private bool AwaitsReport => NeedsReport && report is null && (tasks.IsCounting || tasks.IsBuilding);

    /// <summary>Takes in a round, and stops the tasks that can add nothing.</summary>
    /// <param name="ofBuilder">The report on the product, if it has been built.</param>
    public void Update(ReachabilityReport? ofBuilder)
    {
        report ??= tasks.Report ?? ofBuilder;
        if (Winner is null && Methods.Find(method => method.Result is { Verdict: not Verdict.Unknown }) is { } first)
        {
            Winner = first;
            Methods.ForEach(method => method.Stop());
            explain($"{first.Name} had the first verdict");
        }

        if (report is not null)
        {
            tasks.StopCounting();
        }

        if (HasTooManyToBuild && tasks.IsBuilding)
        {
            builder!.Stop(StopReason.States);
            explain($"the explicit engine was stopped, {LoweringResult.SinceItHas(States!.Value)}");
        }
    }

    public Answer ToAnswer()
    {
        if (Built is { } built)
        {
            explain($"the explicit engine finished{(Methods.Exists(method => method.HasStarted) ? "" : " before any other started")}");
            return built;
        }

        var answer =
            report?.Error is not null ? new Answer()
            : IsRefused ? Unknown()
            : Winner is not null ? Won(Winner.Result!)
            : WithoutWinner();
        return answer with
        {
            Counts = report?.Counts,
            Diagnostics = report?.DiagnosticsFor(check) ?? answer.Diagnostics,
            Phases = [.. builder?.Result?.Phases ?? [], .. tasks.Phases],
        };
    }

    private static StopReason StopOf(ThreadTask<Answer> task) =>
        task.Stopped != StopReason.None ? task.Stopped : task.Result?.Stopped ?? StopReason.None;

    private static string HowFar(ThreadTask<Answer> task) => task.Result?.HowFar ?? task.HowFar;

    private Answer WithoutWinner() => IsNeverReached ? ReachabilityEngine.NotReached(check) : Unknown();

    private Answer Won(Answer answer)
    {
        if (answer.Run?.Space is SymbolicSpace space)
        {
            space.HandOver(budget.Untimed(), report?.Counts);
        }

        return answer with
        {
            Diagnostics = NeedsReport ? ReachabilityReport.Missing(check) : [],
        };
    }

    private Answer Unknown()
    {
        var partial = builder?.Result ?? new Answer();
        var size = States is { } states ? LoweringResult.SinceItHas(states) : null;
        if (IsRefused)
        {
            return partial with { Stopped = StopReason.States, HowFar = size ?? partial.HowFar };
        }

        if (builder is { HasStarted: true } && !Methods.Exists(method => method.HasStarted))
        {
            return partial with { Stopped = StopOf(builder), HowFar = HowFar(builder) };
        }

        List<ThreadTask<Answer>> all = builder is null ? Methods : [builder, .. Methods];
        var reason =
            budget.Cancellation.IsCancellationRequested ? StopReason.Cancelled
            : all.Exists(each => StopOf(each) == StopReason.Memory) ? StopReason.Memory
            : StopReason.Inconclusive;
        var attempts = all.Select(each =>
            $"{each.Name}: "
            + StopOf(each) switch
            {
                StopReason.States => size is null ? $"too many states {HowFar(each)}" : $"not built, {size}",
                StopReason.Memory => $"out of memory {HowFar(each)}",
                StopReason.Inconclusive => HowFar(each),
                _ => $"stopped {HowFar(each)}",
            }
        );
        return partial with { Stopped = reason, HowFar = "before any method had a verdict", Attempts = [.. attempts] };
    }
}
