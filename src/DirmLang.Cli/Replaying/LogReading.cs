using System.CommandLine;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Replay;
using DirmLang.Text;

namespace DirmLang.Cli.Replaying;

/// <summary>Feeds a log to a follower, shows the progress, and reports whatever ends it early at its line.</summary>
internal sealed class LogReading(Session session, string path, LogLayout layout)
{
    private const long ProgressInterval = 1 << 16;
    private const string FileOrderName = "--file-order";

    private ProgressLine? progress;

    public string Path => path;

    public string Name { get; } = path == "-" ? "<stdin>" : path;

    public static Option<bool> FileOrderOption()
    {
        var option = new Option<bool>(FileOrderName)
        {
            Description = "Replay every line of the log where it stands, whatever its time or sequence number says.",
        };
        option.Validators.Add(result =>
        {
            if (!result.Implicit && result.GetResult("--log") is null)
            {
                result.AddError($"`{FileOrderName}` describes a log, so it needs `--log`");
            }
        });
        return option;
    }

    /// <summary>How much was replayed and how much was not, and what is known of the secret.</summary>
    /// <param name="follower">Has followed the log as far as it could.</param>
    /// <param name="isComplete">Whether that was to the end.</param>
    /// <param name="finding">A sentence on where the secret is or may be revealed; null if that is nowhere so far.</param>
    /// <param name="question">What a line may do.</param>
    public string Summary(LogFollower follower, bool isComplete, string? finding, string question = "reveals the secret")
    {
        var outcome =
            isComplete ? finding ?? session.Palette.Paint(Emphasis.Good, $"None {question}.")
            : finding is null || follower.HasLateEntry ? $"It is not known whether the log {question}."
            : $"{finding} The rest of the log is not known.";
        var doubt = follower.HasLateEntry ? " What was replayed may have happened in another order." : "";
        return $"{Progress(follower, isComplete)}{doubt} {outcome}";
    }

    /// <summary>How much was replayed, and how much was not.</summary>
    public static string Progress(LogFollower follower, bool isComplete)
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
                follower.Cancellation = session.Cancellation;
                var told = layout with { KeepsFileOrder = session.Parse.GetValue<bool>(FileOrderName) };
                follower.Read(stream, Name, told, session.Report, () => AfterEntry(follower, show));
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
