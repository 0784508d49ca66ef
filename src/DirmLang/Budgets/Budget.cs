using System.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Budgets;

/// <summary>
/// The time, memory and states that some work may take. All work stops in one way: by an <see cref="OperationCanceledException"/>,
/// which is a <see cref="StoppedException"/> where it knows its limit. Methods that promise a result turn that into an unknown verdict.
/// </summary>
public sealed class Budget : IDisposable
{
    /// <summary>What the last collection left. Without it, a large live heap would be collected in vain before every small stage.</summary>
    private static long liveBytes;

    private readonly CancellationTokenSource? timer;
    private readonly TimeSpan? timeout;
    private readonly Stopwatch? clock;
    private readonly int earlierRefusals = ProcessMemory.Refusals;

    /// <summary>Starts the clock.</summary>
    /// <param name="limits">The limits on memory and states.</param>
    /// <param name="timeout">How long all the work may take; null is no limit.</param>
    /// <param name="cancellation">Interrupts the work.</param>
    public Budget(Limits? limits = null, TimeSpan? timeout = null, CancellationToken cancellation = default)
    {
        (Limits, this.timeout, Interrupted) = (limits ?? Limits.Default, timeout, cancellation);
        if (timeout is { } time)
        {
            timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            timer.CancelAfter(time);
            clock = Stopwatch.StartNew();
        }

        Cancellation = timer?.Token ?? cancellation;
    }

    /// <summary>The limits on memory and states.</summary>
    public Limits Limits { get; }

    /// <summary>Fires when the time is up or the work is interrupted.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>
    /// How the caller's user raises each limit, for <see cref="Explain"/>. The time limit is <see cref="StopReason.Cancelled"/>.
    /// </summary>
    public Func<StopReason, string?> HowToRaise { get; init; } = _ => null;

    /// <summary>Is told now and then how far the work has got, from any thread.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>
    /// Whether the process does nothing else. The heap's growth then counts against the memory limit in <see cref="Run"/>,
    /// and garbage is collected between large stages.
    /// </summary>
    public bool OwnsProcess { get; init; }

    /// <summary>Is told of counted work, in units of about 100 ns. It may pause the work, or end it by throwing.</summary>
    internal Action<long>? OnWork { get; init; }

    internal Thresholds Thresholds => Limits.Thresholds;

    /// <summary>The bytes that the work last said it holds.</summary>
    internal long Held { get; set; }

    /// <summary>What bounds the showing of results, if anything but an interruption does.</summary>
    internal Overtime? Overtime { get; init; }

    /// <summary>Null if there is no time limit. It is zero or less once the work must stop.</summary>
    internal TimeSpan? TimeLeft => timeout is not null && Cancellation.IsCancellationRequested ? TimeSpan.Zero : timeout - clock?.Elapsed;

    /// <summary>Whether results that wait should let go of what they can.</summary>
    internal bool IsShortOfMemory => OwnsProcess && GC.GetTotalMemory(forceFullCollection: false) > Math.Max(Limits.MaxMemory / 2, 1 << 27);

    private CancellationToken Interrupted { get; init; }

    /// <summary>The limit that an exception stands for; null if it is no stop.</summary>
    public static StopReason? ReasonOf(Exception exception) =>
        exception.GetBaseException() switch
        {
            StoppedException stop => stop.Reason,
            OperationCanceledException => StopReason.Cancelled,
            OutOfMemoryException => ProcessMemory.CountRefusal(),
            InsufficientExecutionStackException => StopReason.Memory,
            _ => null,
        };

    /// <summary>A stop in words.</summary>
    public StopCause Explain(StopReason reason) =>
        reason switch
        {
            StopReason.Memory => ProcessMemory.LowerLimit(Limits.MaxMemory, ProcessMemory.Refusals != earlierRefusals)
                ?? new($"the memory limit of {Figures.Size(Limits.MaxMemory)} was reached", HowToRaise(reason)),
            StopReason.States => new($"the limit of {Figures.Count(Limits.MaxStates, "state")} was reached", HowToRaise(reason)),
            StopReason.Inconclusive => new("the engine found neither a proof nor a leak", HowToRaise(reason)),
            _ when timeout is { } time && !Interrupted.IsCancellationRequested => new(
                $"the time limit of {Figures.Time(time)} was reached",
                HowToRaise(reason)
            ),
            _ => new("the work was interrupted"),
        };

    /// <summary>Runs work that does not count its own memory, such as reading a model.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached; see <see cref="ReasonOf"/>.</exception>
    public T Run<T>(Func<CancellationToken, T> work)
    {
        ReclaimGarbage();
        using var watch = OwnsProcess ? new MemoryWatch(Limits.MaxMemory, Cancellation) : null;
        try
        {
            return work(watch?.Cancellation ?? Cancellation);
        }
        catch (OperationCanceledException)
            when (watch is { Cancellation.IsCancellationRequested: true } && !Cancellation.IsCancellationRequested)
        {
            throw new StoppedException(StopReason.Memory);
        }
    }

    /// <summary>Stops the clock.</summary>
    public void Dispose() => timer?.Dispose();

    /// <summary>Throws if the token has fired, or if holding so many bytes would pass the limit.</summary>
    internal void Check(long bytes)
    {
        Held = bytes;
        Cancellation.ThrowIfCancellationRequested();
        if (bytes > Limits.MaxMemory)
        {
            throw new StoppedException(StopReason.Memory);
        }
    }

    /// <summary>The same time, with other limits.</summary>
    internal Budget With(Limits limits) =>
        new(limits, null, Cancellation)
        {
            Progress = Progress,
            OnWork = OnWork,
            OwnsProcess = OwnsProcess,
        };

    /// <summary>The same, but work that has spent so much is stopped as if cancelled.</summary>
    internal Budget SpendingAtMost(long most) =>
        Paced(
            Progress,
            work =>
            {
                Spend(work);
                if ((most -= work) < 0)
                {
                    throw new StoppedException(StopReason.Cancelled);
                }
            },
            Cancellation
        );

    /// <summary>A budget for one of several engines that share this one's time.</summary>
    internal Budget Paced(IProgress<string>? progress, Action<long> onWork, CancellationToken cancellation) =>
        new(Limits, null, cancellation)
        {
            Progress = progress,
            OnWork = onWork,
            OwnsProcess = OwnsProcess,
        };

    /// <summary>The same, for a part of the time.</summary>
    internal Budget Share(TimeSpan time) =>
        new(Limits, time, Cancellation)
        {
            Interrupted = Interrupted,
            Progress = Progress,
            OnWork = OnWork,
            OwnsProcess = OwnsProcess,
            Overtime = Overtime,
        };

    /// <summary>For showing a result that was reached in time. Only <see cref="Overtime"/>, or else an interruption, stops that.</summary>
    internal Budget Untimed() =>
        Overtime is { } overtime ? new(Limits) { OnWork = _ => overtime.ThrowIfOver() } : new(Limits, null, Interrupted);

    internal void Spend(long work) => OnWork?.Invoke(work);

    /// <summary>
    /// Lets the next stage reuse the large arrays that the last one has dropped, which the runtime would keep for a while.
    /// </summary>
    internal void ReclaimGarbage()
    {
        const long LargeGarbage = 48L << 20;
        if (OwnsProcess && GC.GetTotalMemory(forceFullCollection: false) > Volatile.Read(ref liveBytes) + LargeGarbage)
        {
            GC.Collect();
            Volatile.Write(ref liveBytes, GC.GetTotalMemory(forceFullCollection: false));
        }
    }
}
