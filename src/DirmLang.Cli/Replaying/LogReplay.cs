using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli.Replaying;

/// <summary>Replays a log of any length in constant memory, and says at once where it first reveals the secret.</summary>
internal sealed class LogReplay(Session session, LoweredCheck check, string path, bool asJson)
{
    private const long ProgressInterval = 1 << 16;

    private readonly string name = path == "-" ? "<stdin>" : path;
    private readonly Watcher watcher = new(check);
    private readonly RunText text = new(check);
    private ProgressLine? progress;
    private Moment? firstLeak, last;
    private long eventCount, revealingCount;

    public ExitCode Run(string? from, LogLayout layout)
    {
        var exitCode = ExitCodes.Of(() => Read(from, layout));
        var isComplete = exitCode == ExitCode.Success;
        if (isComplete && eventCount == 0)
        {
            Warn(TraceDiagnostics.EmptyLog());
        }

        if (asJson)
        {
            session.WriteJson(null, json => WriteJson(json, isComplete));
        }
        else if (isComplete || eventCount > 0)
        {
            WriteSummary(isComplete);
        }

        return exitCode.And(firstLeak is null ? ExitCode.Success : ExitCode.Fails);
    }

    private void Read(string? from, LogLayout layout)
    {
        using var stream = session.Open(path);
        using var decoder = new DecodingReader(stream);
        using var lines = new LineReader(decoder);
        EventLog? log = null;
        try
        {
            var words = new StepWords(check.Plant);
            var paths = new Paths(check, words, from);
            NoteLeak(paths, null, 0);
            log = EventLog.Open(lines, path, layout, words, Warn);
            Follow(log, words, paths);
        }
        catch (Exception exception) when (Explain(exception) is { } problem)
        {
            var line = problem.Line ?? log?.Line ?? lines.Line;
            throw session.Fail(problem with { File = name, Line = line > 0 ? line : null }, exception is OperationCanceledException ? ExitCode.Unknown : ExitCode.BadInput);
        }
        finally
        {
            log?.Dispose();
            if (decoder.HasGuessed)
            {
                Warn(WithoutSource(EncodingDiagnostics.GuessedWindows1252(default)));
            }
        }
    }

    private void Follow(EventLog log, StepWords words, Paths paths)
    {
        var (lastEvent, lastLine) = ((int?)null, 0L);
        try
        {
            while (log.Next(out var word))
            {
                session.Cancellation.ThrowIfCancellationRequested();
                var step = words.Read(word);
                watcher.Step(step.EventIndex, paths.Step(step), log.Line);
                (lastEvent, lastLine) = (step.EventIndex, log.Line);
                if (watcher.IsRevealed)
                {
                    revealingCount++;
                    NoteLeak(paths, lastEvent, lastLine);
                }

                if (++eventCount % ProgressInterval == 0)
                {
                    (progress ??= session.Begin($"replaying {name}")).Report(Figures.Count(eventCount, "event"));
                }
            }
        }
        finally
        {
            HideProgress();
            last = Now(paths, lastEvent, lastLine);
        }
    }

    private static Problem WithoutSource(Diagnostic diagnostic) => new(diagnostic.Code, diagnostic.Message, diagnostic.Help, Severity: diagnostic.Severity);

    private Problem? Explain(Exception exception) => exception switch
    {
        ReplayException fault => fault.Problem,
        DecodingException fault => WithoutSource(fault.At(default)),
        OperationCanceledException => ToolDiagnostics.Stopped(name, "replaying the log", session.Explain(StopReason.Cancelled)),
        _ => FileFaults.Covers(exception) ? ToolDiagnostics.CannotRead(name, FileFaults.Cause(exception)) : null,
    };

    private void Warn(Problem problem) => session.Report(problem with { File = name });

    private void HideProgress()
    {
        progress?.Dispose();
        progress = null;
    }

    private Moment Now(Paths paths, int? eventIndex, long line) =>
        new(line, eventIndex, [.. paths.States], watcher.Estimate(), watcher.RevealedSince, watcher.RevealedSince != watcher.PresentSince);

    private void NoteLeak(Paths paths, int? eventIndex, long line)
    {
        if (firstLeak is not null || !watcher.IsRevealed)
        {
            return;
        }

        firstLeak = Now(paths, eventIndex, line);
        if (!asJson)
        {
            HideProgress();
            var earlier = check.Declaration.Notion.IsStrong ? Sentences.Since("line", firstLeak.RevealedLine!.Value)
                : !firstLeak.IsOfThePast ? null
                : firstLeak.RevealedLine == 0 ? "at the start" : $"at line {firstLeak.RevealedLine}";
            var (place, cause) = eventIndex is { } index ? ($"({line})", $"after {text.Event(index)}") : ("", "before any event");
            session.Host.Output.WriteLine($"{DisplayText.Escape(name)}{place}: {session.Palette.Paint(Ink.Bad, "revealed")}: {cause}, {Sentences.Certainty(check.Declaration, earlier)}");
            WriteKnowledge(firstLeak);
            session.Host.Output.WriteLine();
            session.Host.Output.Flush();
        }
    }

    private void WriteKnowledge(Moment moment)
    {
        session.Host.Output.WriteLine($"  {session.Palette.Paint(Ink.Faint, "state   ")}  {text.State(moment.States)}");
        session.Host.Output.WriteLine($"  {session.Palette.Paint(Ink.Faint, "possible")}  {text.Estimate(moment.Estimate, RunText.Wide)}");
    }

    private void WriteSummary(bool isComplete)
    {
        var outcome = firstLeak is null ? session.Palette.Paint(isComplete ? Ink.Good : Ink.Normal, "None reveals the secret.") : $"The secret stands revealed after {Figures.Number(revealingCount)} of them.";
        session.Host.Output.WriteLine($"Replayed {(isComplete ? "" : "only ")}{Figures.Count(eventCount, "event")}. {outcome} At the end:");
        WriteKnowledge(last!);
    }

    private void WriteJson(Utf8JsonWriter json, bool isComplete)
    {
        json.WriteString("log", path);
        json.WriteBoolean("complete", isComplete);
        json.WriteNumber("events", eventCount);
        json.WriteBoolean("revealed", firstLeak is not null);
        WriteMoment(json, "firstRevealed", firstLeak);
        WriteMoment(json, "last", last);
    }

    private void WriteMoment(Utf8JsonWriter json, string property, Moment? moment)
    {
        if (moment is null)
        {
            json.WriteNull(property);
            return;
        }

        json.WriteObject(property, () =>
        {
            json.WriteNumber("line", moment.Line);
            json.WriteString("event", moment.EventIndex is { } index ? check.Plant.Events[index].Name : null);
            TraceJson.WriteState(json, check.Plant, moment.States);
            json.WriteStates("estimate", check.Plant, text.States.DistinctPlants(moment.Estimate));
            json.WriteNumberOrNull("revealedLine", moment.RevealedLine);
        });
    }

    /// <summary>How things stand after a line of the log; line 0 is the start.</summary>
    private sealed record Moment(long Line, int? EventIndex, int[] States, int[] Estimate, long? RevealedLine, bool IsOfThePast);
}
