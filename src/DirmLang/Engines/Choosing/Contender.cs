using System.Diagnostics;
using System.Runtime.ExceptionServices;
using DirmLang.Budgets;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Choosing;

/// <summary>
/// Work on a thread of its own, which runs only in <i>turns</i> of counted work. Its state may be read only between turns.
/// </summary>
internal abstract class Contender : IProgress<string>, IDisposable
{
    private readonly SemaphoreSlim turnBegan = new(0),
        turnEnded = new(0);
    private readonly CancellationTokenSource dismissal;
    private readonly Stopwatch clock = new();
    private readonly Budget budget;
    private readonly long stackBytes;
    private ExceptionDispatchInfo? crash;
    private long allowance;

    protected Contender(string name, Budget shared, long stackBytes)
    {
        (Name, this.stackBytes) = (name, stackBytes);
        dismissal = CancellationTokenSource.CreateLinkedTokenSource(shared.Cancellation);
        budget = shared.Paced(this, Spend, dismissal.Token);
    }

    public string Name { get; }

    public bool HasEnded { get; private set; }

    public bool HasStarted { get; private set; }

    /// <summary>The limit that ended it, if it threw at one or was dismissed for one.</summary>
    public StopReason Stopped { get; private set; }

    public string HowFar { get; private set; } = "at its start";

    public long Spent { get; private set; }

    public long HeldBytes => HasEnded ? 0 : budget.Held;

    public Phase Phase => new(Name, clock.Elapsed, $"{Figures.Number(Spent)} units of work, {Figures.Size(budget.Held)}");

    public Contender BeginTurn(long work)
    {
        allowance += work;
        if (HasStarted)
        {
            turnBegan.Release();
        }
        else
        {
            HasStarted = true;
            DeepStack.Start(stackBytes, Run);
        }

        return this;
    }

    public void AwaitTurn() => turnEnded.Wait();

    /// <summary>An exception that is no stop is a fault of ours, and must not pass for a lack of results.</summary>
    public void ThrowIfCrashed() => crash?.Throw();

    /// <summary>Ends the work, and waits until it has let go of its memory.</summary>
    public void Dismiss(StopReason reason = StopReason.Cancelled)
    {
        if (HasEnded)
        {
            return;
        }

        dismissal.Cancel();
        while (HasStarted && !HasEnded)
        {
            turnBegan.Release();
            turnEnded.Wait();
        }

        (HasEnded, Stopped) = (true, reason);
    }

    public void Dispose()
    {
        Dismiss();
        dismissal.Dispose();
    }

    void IProgress<string>.Report(string value) => HowFar = value;

    protected abstract void Work(Budget own);

    private void Run()
    {
        clock.Start();
        try
        {
            Work(budget);
        }
        catch (Exception exception)
        {
            Stopped = Budget.ReasonOf(exception) ?? StopReason.None;
            crash = Stopped == StopReason.None ? ExceptionDispatchInfo.Capture(exception) : null;
        }

        clock.Stop();
        HasEnded = true;
        turnEnded.Release();
    }

    private void Spend(long work)
    {
        (Spent, allowance) = (Spent + work, allowance - work);
        while (allowance <= 0 && !budget.Cancellation.IsCancellationRequested)
        {
            clock.Stop();
            turnEnded.Release();
            turnBegan.Wait();
            clock.Start();
        }

        budget.Cancellation.ThrowIfCancellationRequested();
    }
}

/// <summary>A contender with a result.</summary>
internal sealed class Contender<T>(string name, Budget shared, long stackBytes, Func<Budget, T> work) : Contender(name, shared, stackBytes)
    where T : class
{
    /// <summary>Null until the work has returned.</summary>
    public T? Result { get; private set; }

    protected override void Work(Budget own) => Result = work(own);
}
