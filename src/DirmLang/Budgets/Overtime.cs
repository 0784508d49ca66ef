using System.Diagnostics;
using System.Runtime.ExceptionServices;
using DirmLang.Text;

namespace DirmLang.Budgets;

/// <summary>
/// The short time for which a result may still be shown once the work must stop. It runs from the first look after the stop, so that a
/// stage which was slow to stop does not use it up.
/// </summary>
/// <param name="mustStop">Whether the time is up or the work was interrupted.</param>
/// <param name="length">How long it lasts.</param>
internal sealed class Overtime(Func<bool> mustStop, TimeSpan length)
{
    private const int MillisecondsBetweenLooks = 20;

    /// <summary>A main thread's.</summary>
    private const int StackBytes = 8 << 20;

    private Stopwatch? clock;
    private volatile bool isShowing;

    private bool IsOver => mustStop() && (clock ??= Stopwatch.StartNew()).Elapsed >= length;

    /// <summary>Gives the next stage the whole length.</summary>
    public void Renew() => clock = null;

    /// <summary>It throws only within <see cref="Show"/>, so that what must be written whole can use the same results.</summary>
    public void ThrowIfOver()
    {
        if (isShowing && IsOver)
        {
            throw new StoppedException(StopReason.Cancelled);
        }
    }

    /// <summary>Does work that calls <see cref="ThrowIfOver"/> now and then. Returns the limit that cut it short, if any.</summary>
    public StopReason Show(Action work)
    {
        isShowing = true;
        try
        {
            work();
            return StopReason.None;
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return reason;
        }
        finally
        {
            isShowing = false;
        }
    }

    /// <summary>
    /// Does work that may be slow to heed its token, as other people's libraries are. If it is still going at the end, it is left
    /// behind on its thread, so it must write nothing.
    /// </summary>
    /// <exception cref="OperationCanceledException">It did not end in time.</exception>
    public T Await<T>(Func<CancellationToken, T> work)
    {
        using var abandoned = new CancellationTokenSource();
        var token = abandoned.Token;
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = IsOver ? null : DeepStack.Start(StackBytes, Run);
        while (thread?.Join(MillisecondsBetweenLooks) != true)
        {
            if (IsOver)
            {
                abandoned.Cancel();
                throw new StoppedException(StopReason.Cancelled);
            }
        }

        failure?.Throw();
        return result;

        void Run()
        {
            try
            {
                result = work(token);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
