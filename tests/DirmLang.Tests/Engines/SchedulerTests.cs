using DirmLang.Budgets;
using DirmLang.Scheduling;

namespace DirmLang.Tests.Engines;

public sealed class SchedulerTests
{
    private const int Turn = 1 << 12;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(8)]
    public void What_each_round_leaves_does_not_depend_on_the_cores(int cores)
    {
        var budget = new Budget();
        using var scheduler = new Scheduler(budget) { Cores = cores };
        ThreadTask<string>[] tasks = [.. new[] { 2, 5, 3 }.Select(turns => scheduler.Add(Working(budget, (turns * Turn) - 1)))];
        var ended = Enumerable.Range(0, 5).Select(_ => Round(scheduler).Count(task => task.HasEnded));

        Assert.Equal([0, 1, 2, 2, 3], ended);
        Assert.All(tasks, task => Assert.Equal(("done", StopReason.None), (task.Result, task.Stopped)));
        Assert.Equal((10 * Turn) - 3, scheduler.Spent);
    }

    [Fact]
    public void A_task_that_overran_its_turn_waits_until_the_others_have_had_as_much()
    {
        var budget = new Budget();
        using var scheduler = new Scheduler(budget);
        var greedy = scheduler.Add(Working(budget, 3 * Turn, stride: 3 * Turn));

        Assert.Equal([false, false, false, true], Enumerable.Range(0, 4).Select(_ => Round(scheduler).Single().HasEnded));
        Assert.Equal("done", greedy.Result);
    }

    [Fact]
    public void The_largest_tasks_are_stopped_until_the_rest_fit_but_never_an_essential_one()
    {
        var budget = new Budget(new Limits { MaxMemory = 1000 });
        using var scheduler = new Scheduler(budget) { SharedBytes = 100 };
        scheduler.Add(new ThreadTask<string>("essential", budget, 0, own => Work(own, int.MaxValue, 1, bytes: 600)) { IsEssential = true });
        Array.ForEach([200, 500, 400, 20], bytes => scheduler.Add(Working(budget, int.MaxValue, bytes: bytes)));

        Assert.Equal([false, false, true, true, false], Round(scheduler).Select(task => task.Stopped == StopReason.Memory));
        Assert.Equal(920, scheduler.HeldBytes);
    }

    [Fact]
    public void The_budget_pays_for_each_round_before_the_next()
    {
        var budget = new Budget().SpendingAtMost(3 * Turn);
        using var scheduler = new Scheduler(budget);
        Array.ForEach([int.MaxValue, (2 * Turn) - 1], work => scheduler.Add(Working(budget, work)));
        Round(scheduler);

        Assert.Equal([false, true], Round(scheduler).Select(task => task.HasEnded));
        Assert.Throws<StoppedException>(() => Round(scheduler));
    }

    [Fact]
    public void An_interruption_ends_every_task_within_the_round()
    {
        using var interruption = new CancellationTokenSource();
        var budget = new Budget(null, null, interruption.Token);
        using var scheduler = new Scheduler(budget);
        Array.ForEach([1, 2], _ => scheduler.Add(Working(budget, int.MaxValue)));
        Round(scheduler);
        interruption.Cancel();

        Assert.All(Round(scheduler), task => Assert.Equal((true, StopReason.Cancelled), (task.HasEnded, task.Stopped)));
    }

    [Fact]
    public void A_fault_in_a_task_is_thrown_and_not_taken_for_a_lack_of_results()
    {
        var budget = new Budget();
        using var scheduler = new Scheduler(budget);
        scheduler.Add(Working(budget, int.MaxValue));
        scheduler.Add(new ThreadTask<string>("faulty", budget, 0, _ => throw new InvalidOperationException("broken")));

        Assert.Equal("broken", Assert.Throws<InvalidOperationException>(() => Round(scheduler)).Message);
    }

    private static IReadOnlyList<ScheduledTask> Round(Scheduler scheduler)
    {
        scheduler.RunRound(scheduler.Tasks.Select(task => new Turn(task, Turn)));
        return scheduler.Tasks;
    }

    private static ThreadTask<string> Working(Budget budget, int work, int stride = 1, int bytes = 0) =>
        new("work", budget, 0, own => Work(own, work, stride, bytes));

    private static string Work(Budget budget, int work, int stride, int bytes)
    {
        budget.Check(bytes);
        for (; work > 0; work -= stride)
        {
            budget.Spend(stride);
        }

        return "done";
    }
}
