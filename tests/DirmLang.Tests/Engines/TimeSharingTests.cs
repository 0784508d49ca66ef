using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tests.Engines;

/// <summary>The clock is a number that the jobs count down from 100 seconds.</summary>
public class TimeSharingTests
{
    private const double Never = double.PositiveInfinity;

    private double left = 100;

    [Fact]
    public void A_lone_job_gets_the_whole_time_in_one_attempt() => Assert.Equal([(true, 1)], Run(new Fake(this, 99.9)));

    [Fact]
    public void A_family_of_easy_jobs_does_nothing_twice()
    {
        var model = new Shared(9);
        Assert.All(Run([.. Enumerable.Range(0, 1000).Select(_ => new Fake(this, 0.09, model))]), job => Assert.Equal((true, 1), job));
        Assert.Equal(1, left, 3);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    public void Work_that_a_family_shares_may_take_far_more_than_one_members_share(int size)
    {
        var model = new Shared(40);
        Assert.All(Run([.. Enumerable.Range(0, size).Select(_ => new Fake(this, 0.005, model))]), job => Assert.True(job.IsDone));
    }

    [Fact]
    public void Time_that_easy_jobs_leave_goes_to_the_hard_one() =>
        Assert.All(Run([new Fake(this, 85), .. Enumerable.Range(0, 50).Select(_ => new Fake(this, 0.05))]), job => Assert.True(job.IsDone));

    [Fact]
    public void A_file_that_is_slow_to_read_starves_no_other_and_its_checks_still_run()
    {
        Fake[] checks = [new(this, 1), new(this, 30), new(this, 1)];
        Run(new Fake(this, 40) { Then = checks[..2] }, new Fake(this, 1) { Then = checks[2..] });
        Assert.All(checks, check => Assert.True(check.IsDone));
    }

    [Fact]
    public void In_any_order_a_job_that_needs_a_fifth_of_an_equal_share_finishes_and_no_time_is_left_unused()
    {
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            left = 100;
            var (count, hardness) = (random.Next(2, 40), random.NextDouble());
            Shared[] models = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => new Shared(0))];
            double[] needs =
            [
                .. Enumerable.Range(0, count).Select(_ => random.NextDouble() < hardness ? Never : random.NextDouble() * 20 / count),
            ];

            var done = Run([.. needs.Select(need => new Fake(this, need, models[random.Next(models.Length)]))]).Select(job => job.IsDone);

            Assert.Equal(needs.Select(double.IsFinite), done);
            Assert.True(needs.All(double.IsFinite) || left < 1e-6);
        }
    }

    [Fact]
    public void Results_keep_their_order_and_name_the_whole_limit()
    {
        var model = Compilation.Create(new SourceText("m.dirm", $"{Cli.Models.Safe} check Easy: S is opaque;"));
        using var budget = new Budget(timeout: TimeSpan.FromHours(1));
        var checker = new Checker(model);
        var hard = new CheckJob(model.Checks[0], model, budget, share =>
            checker.Check(model.Checks[0], new Budget(cancellation: new(true)))
        );
        hard.Attempt(TimeSpan.FromMinutes(1));
        Assert.Equal("the time limit of " + Figures.Time(TimeSpan.FromHours(1)) + " was reached", hard.TakeResult().Stop?.What);

        using var brief = new Budget(timeout: TimeSpan.FromMilliseconds(50));
        var results = CheckJob.RunAll(
            model,
            (check, share) =>
            {
                // The first check is hard: it lasts as long as it may.
                share.Cancellation.WaitHandle.WaitOne(check.Name == "Easy" ? 0 : Timeout.Infinite);
                return checker.Check(check, check.Name == "Easy" ? budget : share);
            },
            brief
        );
        Assert.Equal([("Safe", Verdict.Unknown), ("Easy", Verdict.Opaque)], results.Select(result => (result.Check.Name, result.Verdict)));
    }

    private List<(bool IsDone, int Attempts)> Run(params Fake[] jobs)
    {
        _ = new TimeSharing(() => TimeSpan.FromSeconds(left)).Run(jobs).Count();
        Assert.All(jobs, job => Assert.True(job.IsSettled));
        return [.. jobs.Select(job => (job.IsDone, job.Attempts))];
    }

    private sealed class Shared(double need)
    {
        public double Need { get; set; } = need;
    }

    private sealed class Fake(TimeSharingTests clock, double need, Shared? shared = null) : Job
    {
        private readonly Shared model = shared ?? new(0);

        public bool IsDone { get; private set; }

        public int Attempts { get; private set; }

        public Fake[] Then { get; init; } = [];

        public override object Group => model;

        public override IReadOnlyList<Job> Next => IsDone ? Then : [];

        public override bool Attempt(TimeSpan? slice)
        {
            var (allowed, needed) = (slice?.TotalSeconds ?? clock.left, model.Need + need);
            clock.left -= Math.Min(allowed, needed);
            model.Need = model.Need <= allowed ? 0 : model.Need;
            Attempts++;
            return IsDone = needed <= allowed;
        }
    }
}
