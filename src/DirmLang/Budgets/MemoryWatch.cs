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
        timer = new Timer(_ => Look());
        _ = new AtNextCollection(Start);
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

    /// <summary>
    /// A timer costs a thread, which takes longer than reading a small model. The heap cannot grow far without a collection.
    /// </summary>
    private void Start()
    {
        lock (stop)
        {
            if (!ended)
            {
                timer.Change(TimeSpan.Zero, Interval);
            }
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

    private sealed class AtNextCollection(Action act)
    {
        ~AtNextCollection() => act();
    }
}
