using System.Numerics;
using DirmLang.Budgets;
using DirmLang.Engines.Symbolic;
using DirmLang.Model;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>What a contest over one check has found so far, whether that is enough, and the answer that it makes.</summary>
internal sealed class Standing(ModelCheck check, Budget budget, Contest contest, Contender<Answer>? builder)
{
    private Survey? survey;

    public required List<Contender<Answer>> Rivals { get; set; }

    /// <summary>The first rival to reach a verdict.</summary>
    public Contender<Answer>? Winner { get; private set; }

    /// <summary>Whether another round is needed.</summary>
    public bool IsOpen => Built is null && survey?.Error is null && !IsRefused && (AwaitsVerdict || AwaitsSurvey);

    /// <summary>The builder's verdict or error. It needs no survey, and outranks a rival's.</summary>
    private Answer? Built => builder?.Result is { Verdict: not Verdict.Unknown } or { HasErrors: true } ? builder.Result : null;

    private BigInteger? States => survey?.Census?.States ?? contest.Counted?.States;

    private bool HasTooManyToBuild => States > budget.Limits.MaxStates || builder?.Result?.Stopped == StopReason.States;

    private bool IsRefused => HasTooManyToBuild && budget.RefusesLargerModels;

    /// <summary>The count of the states settles a check of reachability that it finds no state for.</summary>
    private bool IsNeverReached => check.Declaration.IsAboutReachability && contest.Survey?.Census is { SecretStates.IsZero: true };

    private bool AwaitsVerdict => Winner is null && !IsNeverReached && (contest.IsBuilding || Rivals.Exists(rival => !rival.HasEnded));

    private bool AwaitsSurvey => survey is null && (contest.IsSurveying || contest.IsBuilding);

    /// <summary>Takes in a round, and dismisses those who can add nothing.</summary>
    /// <param name="ofBuilder">The survey of the product, if it has been built.</param>
    public void Update(Survey? ofBuilder)
    {
        survey ??= contest.Survey ?? ofBuilder;
        Winner ??= Rivals.Find(rival => rival.Result is { Verdict: not Verdict.Unknown });
        if (Winner is not null)
        {
            Rivals.ForEach(rival => rival.Dismiss());
        }

        if (survey is not null)
        {
            contest.StopSurveying();
        }

        if (HasTooManyToBuild)
        {
            builder?.Dismiss(StopReason.States);
        }
    }

    public Answer ToAnswer()
    {
        if (Built is { } built)
        {
            return built;
        }

        var answer =
            survey?.Error is not null ? new Answer()
            : IsRefused ? Unknown()
            : Winner is not null ? Won(Winner.Result!)
            : IsNeverReached ? ReachabilityEngine.NotReached
            : Unknown();
        return answer with
        {
            Census = survey?.Census,
            Diagnostics = survey?.DiagnosticsFor(check) ?? answer.Diagnostics,
            Phases = [.. builder?.Result?.Phases ?? [], .. contest.Phases],
        };
    }

    private static StopReason StopOf(Contender<Answer> contender) =>
        contender.Stopped != StopReason.None ? contender.Stopped : contender.Result?.Stopped ?? StopReason.None;

    private static string HowFar(Contender<Answer> contender) => contender.Result?.HowFar ?? contender.HowFar;

    private Answer Won(Answer answer)
    {
        if (answer.Leak?.Trace.Space is SymbolicSpace space)
        {
            space.HandOver(budget.Untimed(), survey?.Census);
        }

        return answer with
        {
            Diagnostics = Survey.Missing(check),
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

        if (builder is { HasStarted: true } && !Rivals.Exists(rival => rival.HasStarted))
        {
            return partial with { Stopped = StopOf(builder), HowFar = HowFar(builder) };
        }

        List<Contender<Answer>> all = builder is null ? Rivals : [builder, .. Rivals];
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
