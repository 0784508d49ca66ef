using System.Text.Json;
using DirmLang.Replay;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>Shows the replay of a log, and says at once where it first reveals the secret or misses the deadline.</summary>
internal sealed class LogReport(Session session, LogReading reading, StateSpace space, bool asJson)
{
    private readonly TextWriter output = session.Host.Output;
    private LogReplay? replay;
    private bool hasShownLeak;

    private bool IsDeadline => space.Check.Notion.Deadline is not null;

    private LogMoment? FirstFailure => replay?.FirstRevealed ?? replay?.FirstOverdue;

    public ExitCode Run(string? from)
    {
        var exitCode = reading.Read(() => replay = new LogReplay(space, from), _ => ShowLeak());
        var isComplete = exitCode == ExitCode.Success;
        if (asJson)
        {
            session.WriteJson(null, json => WriteJson(json, isComplete));
        }
        else if (replay is not null && (isComplete || replay.EventCount > 0))
        {
            WriteSummary(replay, isComplete);
        }

        return exitCode.And(FirstFailure is null ? ExitCode.Success : ExitCode.Fails);
    }

    private void ShowLeak()
    {
        if (asJson || hasShownLeak || FirstFailure is not { } leak)
        {
            return;
        }

        hasShownLeak = true;
        reading.HideProgress();
        var place = DisplayText.Escape(reading.Name) + (leak.Event is null ? "" : $"({leak.Line})");
        output.WriteLine(
            $"{place}: {session.Palette.Paint(Emphasis.Bad, IsDeadline ? "missed" : "revealed")}: {leak.Revelation ?? leak.Miss}"
        );
        leak.WriteTo(output, session.Palette);
        output.WriteLine();
        output.Flush();
    }

    private void WriteSummary(LogReplay replay, bool isComplete)
    {
        var finding =
            FirstFailure is null ? null
            : IsDeadline ? $"An entry stands overdue after {Figures.Number(replay.OverdueCount)} of them."
            : $"The secret stands revealed after {Figures.Number(replay.RevealingCount)} of them.";
        var end = isComplete ? "At the end" : "Where it stopped";
        output.WriteLine(
            IsDeadline ? $"{reading.Summary(replay, isComplete, finding, "misses the deadline")} {end}:"
            : space.HasIntruder ? $"{reading.Summary(replay, isComplete, finding)} {end}:"
            : $"{LogReading.Progress(replay, isComplete)} {end}, {Story.Arrival(space.Check, replay.Now.States)}:"
        );
        replay.Now.WriteTo(output, session.Palette);
    }

    private void WriteJson(Utf8JsonWriter json, bool isComplete)
    {
        json.WriteString("log", reading.Path);
        json.WriteBoolean("complete", isComplete);
        json.WriteNumber("events", replay?.EventCount ?? 0);
        json.WriteNumber("skipped", replay?.SkippedCount ?? 0);
        if (IsDeadline || space.HasIntruder)
        {
            var (failed, first) = IsDeadline ? ("overdue", "firstOverdue") : ("revealed", "firstRevealed");
            if (isComplete || (FirstFailure is not null && replay?.HasLateEntry == false))
            {
                json.WriteBoolean(failed, FirstFailure is not null);
            }
            else
            {
                json.WriteNull(failed);
            }

            TraceJson.WriteMoment(json, first, space, FirstFailure);
        }

        TraceJson.WriteMoment(json, "last", space, replay?.Now);
    }
}
