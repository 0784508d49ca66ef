using System.Runtime.ExceptionServices;
using DirmLang.Budgets;

namespace DirmLang.Scheduling;

/// <summary>A task, and the work that it may do in one round.</summary>
internal readonly record struct Turn(ScheduledTask Task, long Work);

/// <summary>
/// Runs tasks side by side in <i>rounds</i> of counted work. Nothing is looked at within a round, so what its caller decides between
/// rounds depends on neither the clock nor the number of cores. Engines and the searches inside the explicit one all run on it.
/// </summary>
/// <param name="budget">Is charged with the tasks' work, and bounds their memory together.</param>
internal sealed class Scheduler(Budget budget) : IDisposable
{
    /// <summary>Stopping a task that holds less than this share of the limit would free too little.</summary>
    private const int NegligibleShare = 32;

    private readonly List<ScheduledTask> tasks = [];
    private long charged;

    public IReadOnlyList<ScheduledTask> Tasks => tasks;

    /// <summary>Memory that the tasks share, and none counts.</summary>
    public long SharedBytes { get; init; }

    public int Cores { get; init; } = Environment.ProcessorCount;

    public long HeldBytes => SharedBytes + tasks.Sum(task => task.HeldBytes);

    public T Add<T>(T task)
        where T : ScheduledTask
    {
        tasks.Add(task);
        return task;
    }

    /// <summary>Runs the turns, starting them in order. Then it stops tasks for memory, or all if the budget's token has fired.</summary>
    /// <param name="turns">Those of tasks that have ended are left out.</param>
    /// <param name="settles">Whether a task's turn has made the rest of the round pointless, whatever the others would find.</param>
    /// <exception cref="OperationCanceledException">The budget has no work left for another round.</exception>
    public void RunRound(IEnumerable<Turn> turns, Predicate<ScheduledTask>? settles = null)
    {
        // A round is paid for before the next, so that a result is never lost to the work that found it.
        Charge();
        Turn[] open = [.. turns.Where(turn => !turn.Task.HasEnded)];
        using var end = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        using var unfinished = new CountdownEvent(open.Length);
        var (taken, crash) = (-1, (ExceptionDispatchInfo?)null);
        var isWorthSharing = Array.Exists(open, turn => turn.Work >= budget.Thresholds.ShortestParallelTurn);
        for (var core = 1; isWorthSharing && core < Math.Min(open.Length, Cores); core++)
        {
            // Only turns are waited for, so a busy pool costs speed and nothing else.
            ThreadPool.QueueUserWorkItem(_ => TakeTurns());
        }

        TakeTurns();
        unfinished.Wait(CancellationToken.None);
        crash?.Throw();
        KeepWithinMemory();
        if (budget.Cancellation.IsCancellationRequested)
        {
            tasks.ForEach(task => task.Stop());
        }

        void TakeTurns()
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < open.Length; unfinished.Signal())
            {
                try
                {
                    var (task, work) = open[index];
                    task.RunTurn(work, end.Token);
                    if (settles?.Invoke(task) == true)
                    {
                        end.Cancel();
                    }
                }
                catch (Exception fault)
                {
                    crash = ExceptionDispatchInfo.Capture(fault);
                }
            }
        }
    }

    /// <summary>The work of all its tasks so far.</summary>
    public long Spent => tasks.Sum(task => task.Spent);

    public void Dispose() => tasks.OfType<IDisposable>().ToList().ForEach(task => task.Dispose());

    private void Charge()
    {
        (var owed, charged) = (Spent - charged, Spent);
        budget.Spend(owed);
    }

    private void KeepWithinMemory()
    {
        var limit = budget.Limits.MaxMemory;
        var large = tasks.Where(task => !task.IsEssential && task.HeldBytes > limit / NegligibleShare);
        foreach (var largest in large.OrderByDescending(task => task.HeldBytes).ToList().TakeWhile(_ => HeldBytes > limit))
        {
            largest.Stop(StopReason.Memory);
        }
    }
}
