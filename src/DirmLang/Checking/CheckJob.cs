using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>One check among others that share a time limit.</summary>
/// <param name="check">The check.</param>
/// <param name="model">Its model, whose checks may share their states.</param>
/// <param name="budget">For all the checks together.</param>
/// <param name="decide">Decides it within a share of that.</param>
internal sealed class CheckJob(CheckDeclaration check, Compilation model, Budget budget, Func<Budget, CheckResult> decide) : Job
{
    private TimeSpan longest;

    public override object Group => model;

    /// <summary>The best result so far.</summary>
    public CheckResult? Result { get; private set; }

    /// <summary>Decides the checks of one model, and gives their results in order, each as soon as it is settled.</summary>
    public static IEnumerable<CheckResult> RunAll(Compilation model, Func<CheckDeclaration, Budget, CheckResult> decide, Budget budget)
    {
        var pending = new Queue<CheckJob>(model.Checks.Select(check => new CheckJob(check, model, budget, share => decide(check, share))));
        foreach (var _ in new TimeSharing(() => budget.TimeLeft).Run([.. pending]))
        {
            while (pending.Count > 0 && pending.Peek().IsSettled)
            {
                yield return pending.Dequeue().TakeResult();
            }
        }
    }

    /// <summary>Hands the result over, so that the job keeps no plant alive. It names the limit, and not the share.</summary>
    public CheckResult TakeResult()
    {
        (var result, Result) = (new CheckResult(check, Result!.Answer, budget), null);
        return result;
    }

    /// <summary>Lets go of the plant, unless a leak needs it. The check can then not be drawn.</summary>
    public void DropPlant() =>
        Result = Result is { Trace: null, Answer.Built: not null }
            ? new CheckResult(check, Result.Answer with { Built = null }, budget)
            : Result;

    /// <summary>
    /// A verdict that came as the slice ended may lack its counts, its warnings or even an error, so it too is tried again.
    /// </summary>
    public override bool Attempt(TimeSpan? slice)
    {
        using var share = slice is { } time ? budget.Share(time) : null;
        var allowed = slice ?? budget.TimeLeft ?? TimeSpan.MaxValue;
        var result = decide(share ?? budget);
        var isFinished = result.Answer.HasErrors || !(share ?? budget).Cancellation.IsCancellationRequested;
        var (hasVerdict, hadVerdict) = (result.Verdict != Verdict.Unknown, Result is { Verdict: not Verdict.Unknown });
        if (Result is null || result.Answer.HasErrors || (hasVerdict == hadVerdict ? isFinished || allowed > longest : hasVerdict))
        {
            (Result, longest) = (result, allowed);
        }

        return isFinished;
    }
}
