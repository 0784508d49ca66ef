namespace DirmLang.Budgets;

/// <summary>Cancels work that does not count its own memory, once the heap has grown by more than a limit.</summary>
internal sealed class MemoryWatch : IDisposable
{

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
