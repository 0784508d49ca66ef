using System.Diagnostics;
using DirmLang.Diagnostics;

namespace DirmLang.Cli;

/// <summary>Ends work on Ctrl-C or when the time is up, and says which it was.</summary>
internal sealed class Budget : IDisposable
{
    private readonly CancellationToken interrupted;
    private readonly CancellationTokenSource stop;
    private readonly long started = Stopwatch.GetTimestamp();
    private TimeSpan? timeout;

    public Budget(CancellationToken interrupted)
    {
        this.interrupted = interrupted;
        stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
    }

    public CancellationToken Cancellation => stop.Token;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public void StopAfter(TimeSpan time)
    {
        timeout = time;
        stop.CancelAfter(time);
    }

    public StopCause Explain(StopReason reason, Limits limits) => reason switch
    {
        // A limit above what there is cannot be the cause, and raising it would not help.
        StopReason.Memory when limits.MaxMemory > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes => StopCause.OutOfMemory,
        StopReason.Memory => StopCause.Memory(limits.MaxMemory, "raise the limit with `--max-memory`"),
        StopReason.States => StopCause.States(limits.MaxStates, "raise the limit with `--max-states`"),
        _ when timeout is { } time && !interrupted.IsCancellationRequested => StopCause.Time(time, "allow more with `--timeout`"),
        _ => StopCause.Interrupted,
    };

    public void Dispose() => stop.Dispose();
}
