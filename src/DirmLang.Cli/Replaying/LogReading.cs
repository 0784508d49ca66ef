using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Replay;
using DirmLang.Text;

namespace DirmLang.Cli.Replaying;

/// <summary>Feeds a log to a follower, shows the progress, and reports whatever ends it early at its line.</summary>
internal sealed class LogReading(Session session, string path, LogLayout layout)
{
    private const long ProgressInterval = 1 << 16;

    private ProgressLine? progress;

    public string Path => path;

    public string Name { get; } = path == "-" ? "<stdin>" : path;

    /// <summary>A sentence that says how much was replayed, and how much was not.</summary>
    public static string Summary(LogFollower follower, bool isComplete)
    {
        (long Count, string Noun)[] others =
        [
            ((follower as PublicationAudit)?.RepeatCount ?? 0, "repeat"),
            (follower.SkippedCount, "other record"),
        ];
        var passedOver = string.Join(" and ", others.Where(each => each.Count > 0).Select(each => Figures.Count(each.Count, each.Noun)));
        var replayed = Figures.Count(follower.EventCount, follower is PublicationAudit ? "publication" : "event");
        return $"Replayed {(isComplete ? "" : "only ")}{replayed}" + (passedOver.Length > 0 ? $", and passed over {passedOver}." : ".");
    }

    /// <param name="start">Makes the follower.</param>
    /// <param name="show">Is called at the start and after each entry.</param>
    public ExitCode Read<T>(Func<T> start, Action<T> show)
        where T : LogFollower =>
        ExitCodes.Of(() =>
        {
            using var stream = session.Open(path);
            T? follower = null;
            try
            {
                show(follower = start());
                follower.Read(stream, Name, layout, session.Report, () => AfterEntry(follower, show));
            }
            catch (Exception exception) when (Explain(exception) is var (problem, exitCode))
            {
                HideProgress();
                throw session.Fail(
                    problem with
                    {
                        File = Name,
                        Line = problem.Line ?? (follower?.LineRead > 0 ? follower.LineRead : null),
                    },
                    exitCode
                );
            }

            HideProgress();
        });

    public void HideProgress()
    {
        progress?.Dispose();
        progress = null;
    }

    private (Problem Problem, ExitCode ExitCode)? Explain(Exception exception) =>
        exception is ProblemException fault ? (fault.Problem, ExitCode.BadInput)
        : Budget.ReasonOf(exception) is { } reason ? (session.Budget.Explain(reason).While("replaying the log", Name), ExitCode.Unknown)
        : FileFaults.Covers(exception) ? (ToolDiagnostics.CannotRead(Name, FileFaults.Cause(exception)), ExitCode.BadInput)
        : null;

    private void AfterEntry<T>(T follower, Action<T> show)
        where T : LogFollower
    {
        show(follower);
        session.Cancellation.ThrowIfCancellationRequested();

        // An audit shows each line as it goes.
        if (follower is LogReplay && (follower.EventCount + follower.SkippedCount) % ProgressInterval == 0)
        {
            (progress ??= session.Begin($"replaying {Name}")).Report(Figures.Count(follower.EventCount, "event"));
        }
    }
}
