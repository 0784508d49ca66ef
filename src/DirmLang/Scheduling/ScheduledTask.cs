using System.Diagnostics;

namespace DirmLang.Scheduling;

/// <summary>Work that a <see cref="Scheduler"/> runs in <i>turns</i>. Its state may be read only between rounds.</summary>
internal abstract class ScheduledTask(string name)
{
    private readonly Stopwatch clock = new();

    public string Name => name;

    public bool HasStarted { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>Why it ended without a result, if it did.</summary>
    public StopReason Stopped { get; private set; }

    /// <summary>Whether it goes on when the tasks together pass the memory limit. It must then keep to that limit itself.</summary>
    public bool IsEssential { get; init; }

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>The work of its turns. It must not depend on when a round ends.</summary>
    public long Spent { get; protected set; }

    public abstract long HeldBytes { get; }

    public void RunTurn(long work, CancellationToken endOfRound)
    {
        clock.Start();
        Advance(Math.Max(1, work), endOfRound);
        clock.Stop();
        HasStarted = true;
    }

    /// <summary>Ends it, and returns once it has let go of its memory. One that has ended keeps its outcome.</summary>
    public void Stop(StopReason reason = StopReason.Cancelled)
    {
        if (!HasEnded)
        {
            Abandon();
            End(reason);
        }
    }

    /// <summary>Does about so much more work. It may return sooner once the token fires.</summary>
    protected abstract void Advance(long work, CancellationToken endOfRound);

    protected abstract void Abandon();

    protected void End(StopReason reason) => (HasEnded, Stopped) = (true, reason);
}
