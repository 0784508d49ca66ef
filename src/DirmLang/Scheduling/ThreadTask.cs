using System.Runtime.ExceptionServices;
using DirmLang.Budgets;
using DirmLang.Text;

namespace DirmLang.Scheduling;

/// <summary>Work that cannot pause itself. It has a thread of its own, which is held where it counts work past its turn.</summary>
internal abstract class ThreadTask : ScheduledTask, IProgress<string>, IDisposable
{
    private readonly SemaphoreSlim turnBegan = new(0),
        turnEnded = new(0);
    private readonly CancellationTokenSource abandonment;
    private readonly Budget budget;
    private readonly long stackBytes;
    private ExceptionDispatchInfo? crash;
    private long allowance;

    protected ThreadTask(string name, Budget shared, long stackBytes)
        : base(name)
    {
        (this.stackBytes, abandonment) = (stackBytes, CancellationTokenSource.CreateLinkedTokenSource(shared.Cancellation));
        budget = shared.Paced(this, Spend, abandonment.Token);
    }

    public string HowFar { get; private set; } = "at its start";

    public override long HeldBytes => HasEnded ? 0 : budget.Held;

    /// <summary>What it last said that it held, even after its end.</summary>
    public long LastHeldBytes => budget.Held;

    public void Dispose()
    {
        Stop();
        abandonment.Dispose();
    }

    void IProgress<string>.Report(string value) => HowFar = value;

    protected abstract void Work(Budget own);

    protected override void Advance(long work, CancellationToken endOfRound)
    {
        if ((allowance += work) <= 0)
        {
            return;
        }

        if (HasStarted)
        {
            turnBegan.Release();
        }
        else
        {
            DeepStack.Start(stackBytes, Run);
        }

        // Where a turn ends must depend on the work alone.
        turnEnded.Wait(CancellationToken.None);

        // An exception that is no stop is a fault of ours, and must not pass for a lack of results.
        crash?.Throw();
    }

    protected override void Abandon()
    {
        abandonment.Cancel();
        while (HasStarted && !HasEnded)
        {
            turnBegan.Release();
            turnEnded.Wait();
        }
    }

    private void Run()
    {
        var stopped = StopReason.None;
        try
        {
            Work(budget);
        }
        catch (Exception exception)
        {
            stopped = Budget.ReasonOf(exception) ?? StopReason.None;
            crash = stopped == StopReason.None ? ExceptionDispatchInfo.Capture(exception) : null;
        }

        End(stopped);
        turnEnded.Release();
    }

    private void Spend(long work)
    {
        (Spent, allowance) = (Spent + work, allowance - work);
        while (allowance <= 0 && !budget.Cancellation.IsCancellationRequested)
        {
            turnEnded.Release();
            turnBegan.Wait();
        }

        budget.Cancellation.ThrowIfCancellationRequested();
    }
}

/// <summary>Such work with a result.</summary>
internal sealed class ThreadTask<T>(string name, Budget shared, long stackBytes, Func<Budget, T> work)
    : ThreadTask(name, shared, stackBytes)
    where T : class
{
    /// <summary>Null until the work has returned.</summary>
    public T? Result { get; private set; }

    protected override void Work(Budget own) => Result = work(own);
}
