using System.Text.Json;
using DirmLang.Replay;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>Shows the replay of a log, and says at once where it first reveals the secret.</summary>
internal sealed class LogReport(Session session, LogReading reading, bool asJson)
{
    private readonly TextWriter output = session.Host.Output;
    private LogReplay? replay;
    private bool hasShownLeak;

    public ExitCode Run(StateSpace space, string? from)
    {
        var exitCode = reading.Read(() => replay = new LogReplay(space, from), ShowLeak);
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

    private void ShowLeak(LogReplay replay)
    {
        if (asJson || hasShownLeak || replay.FirstRevealed is not { } leak)
        {
            return;
        }

        hasShownLeak = true;
        reading.HideProgress();
        var place = DisplayText.Escape(reading.Name) + (leak.Event is null ? "" : $"({leak.Line})");
        output.WriteLine($"{place}: {session.Palette.Paint(Emphasis.Bad, "revealed")}: {leak.Revelation}");
        leak.WriteTo(output, session.Palette);
        output.WriteLine();
        output.Flush();
    }

    private void WriteSummary(LogReplay replay, bool isComplete)
    {
        var finding = replay.FirstRevealed is null
            ? null
            : $"The secret stands revealed after {Figures.Number(replay.RevealingCount)} of them.";
        output.WriteLine($"{reading.Summary(replay, isComplete, finding)} {(isComplete ? "At the end" : "Where it stopped")}:");
        replay.Now.WriteTo(output, session.Palette);
    }

    private void WriteJson(Utf8JsonWriter json, bool isComplete)
    {
        json.WriteString("log", reading.Path);
        json.WriteBoolean("complete", isComplete);
        json.WriteNumber("events", replay?.EventCount ?? 0);
        json.WriteNumber("skipped", replay?.SkippedCount ?? 0);
        if (isComplete || replay is { FirstRevealed: not null, HasLateEntry: false })
        {
            json.WriteBoolean("revealed", replay?.FirstRevealed is not null);
        }
        else
        {
            json.WriteNull("revealed");
        }

        TraceJson.WriteMoment(json, "firstRevealed", replay?.FirstRevealed);
        TraceJson.WriteMoment(json, "last", replay?.Now);
    }
}
