namespace DirmLang.Cli;

/// <summary>Cancels work that does not count its own memory, once the heap has grown by more than a limit.</summary>
internal sealed class MemoryWatch : IDisposable
{
    private const long LargeHeap = 48L << 20;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    private readonly CancellationTokenSource stop;
    private readonly Timer timer;
    private readonly long ceiling;
    private bool ended;

    public MemoryWatch(long limit, CancellationToken cancellation)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ceiling = GC.GetTotalMemory(forceFullCollection: false) + limit;
        timer = new Timer(_ => Look(), null, Interval, Interval);
    }

    public CancellationToken Cancellation => stop.Token;

    /// <summary>Lets the next stage reuse the large arrays that the last one has dropped, which the runtime would keep for a while.</summary>
    public static void ReclaimIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
        {
            GC.Collect();
        }
    }

    public void Dispose()
    {
        lock (stop)
        {
            ended = true;
            timer.Dispose();
            stop.Dispose();
        }
    }

    private void Look()
    {
        lock (stop)
        {
            if (!ended && GC.GetTotalMemory(forceFullCollection: false) > ceiling && GC.GetTotalMemory(forceFullCollection: true) > ceiling)
            {
                ended = true;
                stop.Cancel();
            }
        }
    }
}
