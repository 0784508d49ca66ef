namespace DirmLang.Checking;

/// <summary>Work that can be stopped, and begun again with more time.</summary>
internal abstract class Job
{
    /// <summary>Whether it will get no further attempt. Setting it withdraws the job.</summary>
    public bool IsSettled { get; set; }

    /// <summary>The same for jobs of which the first to finish may have done most of the work of the others.</summary>
    public virtual object Group => this;

    /// <summary>The jobs that it gave rise to by finishing.</summary>
    public virtual IReadOnlyList<Job> Next => [];

    /// <summary>Returns false if more time would have taken it further.</summary>
    /// <param name="slice">Null is all the time that is left.</param>
    public abstract bool Attempt(TimeSpan? slice);
}

/// <summary>Shares one time limit among jobs, so that a hard one does not starve the others, in whatever order they stand.</summary>
/// <remarks>
/// Each job first gets a <i>quick attempt</i>, in order. Those that need more then share the rest of the time, in <i>rounds</i>.
/// A stopped attempt is mostly lost, so quick attempts are long until one fails: where none does, nothing is done twice.
/// </remarks>
/// <param name="timeLeft">The clock. It gives null if there is no limit.</param>
internal sealed class TimeSharing(Func<TimeSpan?> timeLeft)
{
    /// <summary>A quick attempt's part of the time. It halves at each failure, down to the same part of an equal share.</summary>
    private const double QuickPart = 0.1;

    /// <summary>The part of the others' shares that goes to the first of a group, since its work may serve them all.</summary>
    private const double PooledPart = 2.0 / 3;

    private static readonly TimeSpan ShortestSlice = TimeSpan.FromMilliseconds(1);

    private readonly Stack<Job> untried = new();
    private readonly double wholeSeconds = timeLeft()?.TotalSeconds ?? 0;
    private List<Job> unfinished = [];
    private double quickPart = QuickPart;

    /// <summary>Makes attempts as the sequence is read, and gives the job of each. At its end, every job is settled.</summary>
    public IEnumerable<Job> Run(IReadOnlyList<Job> jobs)
    {
        Add(jobs);
        foreach (var job in QuickAttempts(others: 0))
        {
            yield return job;
        }

        while (unfinished.FindAll(job => !job.IsSettled) is [_, ..] round)
        {
            unfinished = [];
            foreach (var job in Round(round))
            {
                yield return job;
            }
        }
    }

    private IEnumerable<Job> QuickAttempts(int others)
    {
        while (untried.Count > 0)
        {
            if (untried.Pop() is { IsSettled: false } job)
            {
                var count = 1 + untried.Count + unfinished.Count + others;
                Attempt(job, count == 1 ? double.MaxValue : wholeSeconds * Math.Max(quickPart, QuickPart / count));
                quickPart /= job.IsSettled ? 1 : 2;
                yield return job;
            }
        }
    }

    private IEnumerable<Job> Round(List<Job> jobs)
    {
        var weights = jobs.GroupBy(job => job.Group)
            .SelectMany(group => group.Select((job, place) => (job, Weight: Weight(place, group.Count()))))
            .ToDictionary(each => each.job, each => each.Weight);
        var (equalShare, weightLeft, jobsLeft) = (timeLeft()!.Value.TotalSeconds / jobs.Count, (double)jobs.Count, jobs.Count);
        foreach (var job in jobs)
        {
            var left = timeLeft()!.Value.TotalSeconds;
            job.IsSettled |= left <= 0;
            if (!job.IsSettled)
            {
                // What earlier jobs have left over is also for those that will need another round.
                var share = Math.Max(equalShare, left / (weightLeft + unfinished.Count));
                Attempt(job, jobsLeft + unfinished.Count == 1 ? double.MaxValue : share * weights[job]);
            }

            (weightLeft, jobsLeft) = (weightLeft - weights[job], jobsLeft - 1);
            yield return job;
            foreach (var next in QuickAttempts(others: jobsLeft))
            {
                yield return next;
            }
        }
    }

    /// <summary>The weights of a group add up to its size.</summary>
    private static double Weight(int place, int size) =>
        Math.Max(1, PooledPart * (size - 1)) is var first && place == 0 ? first : (size - first) / (size - 1);

    private void Attempt(Job job, double seconds)
    {
        seconds = Math.Max(seconds, ShortestSlice.TotalSeconds);
        TimeSpan? slice = seconds < timeLeft()?.TotalSeconds ? TimeSpan.FromSeconds(seconds) : null;
        if (job.Attempt(slice) || slice is null)
        {
            job.IsSettled = true;
            Add(job.Next);
        }
        else
        {
            unfinished.Add(job);
        }
    }

    private void Add(IReadOnlyList<Job> jobs)
    {
        foreach (var job in jobs.Reverse())
        {
            untried.Push(job);
        }
    }
}
