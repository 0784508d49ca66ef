using System.Text.Json;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Replay;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>Shows the replay of a log, and says at once where it first reveals the secret.</summary>
internal sealed class LogReport(Session session, string path, bool asJson)
{
    private const long ProgressInterval = 1 << 16;

    private readonly string name = path == "-" ? "<stdin>" : path;
    private readonly TextWriter output = session.Host.Output;
    private LogReplay? replay;
    private ProgressLine? progress;
    private bool hasShownLeak;

    public ExitCode Run(StateSpace space, string? from, LogLayout layout)
    {
        var exitCode = ExitCodes.Of(() => Read(space, from, layout));
        var isComplete = exitCode == ExitCode.Success;
        if (asJson)
        {
            session.WriteJson(null, json => WriteJson(json, isComplete));
        }
        else if (replay is not null && (isComplete || replay.EventCount > 0))
        {
            WriteSummary(replay, isComplete);
        }

        return exitCode.And(replay?.FirstRevealed is null ? ExitCode.Success : ExitCode.Fails);
    }

    private void Read(StateSpace space, string? from, LogLayout layout)
    {
        using var stream = session.Open(path);
        try
        {
            replay = new LogReplay(space, from);
            ShowLeak(replay);
            replay.Read(stream, name, layout, session.Report, () => AfterEntry(replay));
        }
        catch (Exception exception) when (Explain(exception) is var (problem, exitCode))
        {
            HideProgress();
            throw session.Fail(
                problem with
                {
                    File = name,
                    Line = problem.Line ?? (replay?.LineRead > 0 ? replay.LineRead : null),
                },
                exitCode
            );
        }

        HideProgress();
    }

    private (Problem Problem, ExitCode ExitCode)? Explain(Exception exception) =>
        exception is ProblemException fault ? (fault.Problem, ExitCode.BadInput)
        : Budget.ReasonOf(exception) is { } reason ? (session.Budget.Explain(reason).While("replaying the log", name), ExitCode.Unknown)
        : FileFaults.Covers(exception) ? (ToolDiagnostics.CannotRead(name, FileFaults.Cause(exception)), ExitCode.BadInput)
        : null;

    private void AfterEntry(LogReplay replay)
    {
        ShowLeak(replay);
        session.Cancellation.ThrowIfCancellationRequested();
        if (replay.EventCount % ProgressInterval == 0)
        {
            (progress ??= session.Begin($"replaying {name}")).Report(Figures.Count(replay.EventCount, "event"));
        }
    }

    private void HideProgress()
    {
        progress?.Dispose();
        progress = null;
    }

    private void ShowLeak(LogReplay replay)
    {
        if (asJson || hasShownLeak || replay.FirstRevealed is not { } leak)
        {
            return;
        }

        hasShownLeak = true;
        HideProgress();
        var place = DisplayText.Escape(name) + (leak.Event is null ? "" : $"({leak.Line})");
        output.WriteLine($"{place}: {session.Palette.Paint(Emphasis.Bad, "revealed")}: {leak.Revelation}");
        leak.WriteTo(output, session.Palette);
        output.WriteLine();
        output.Flush();
    }

    private void WriteSummary(LogReplay replay, bool isComplete)
    {
        var outcome = replay.FirstRevealed is null
            ? session.Palette.Paint(isComplete ? Emphasis.Good : Emphasis.Normal, "None reveals the secret.")
            : $"The secret stands revealed after {Figures.Number(replay.RevealingCount)} of them.";
        output.WriteLine($"Replayed {(isComplete ? "" : "only ")}{Figures.Count(replay.EventCount, "event")}. {outcome} At the end:");
        replay.Now.WriteTo(output, session.Palette);
    }

    private void WriteJson(Utf8JsonWriter json, bool isComplete)
    {
        json.WriteString("log", path);
        json.WriteBoolean("complete", isComplete);
        json.WriteNumber("events", replay?.EventCount ?? 0);
        json.WriteBoolean("revealed", replay?.FirstRevealed is not null);
        TraceJson.WriteMoment(json, "firstRevealed", replay?.FirstRevealed);
        TraceJson.WriteMoment(json, "last", replay?.Now);
    }
}
