using System.Buffers;
using System.Text.Json;
using DirmLang.Replay;
using DirmLang.Text;

namespace DirmLang.Cli.Replaying;

/// <summary>Says of each line of a log, as soon as it is read, whether it reveals the secret.</summary>
internal sealed class AuditReport(Session session, LogReading reading)
{
    private const int MostBytesPending = 1 << 16;

    private readonly TextWriter output = session.Host.Output;
    private readonly long[] counts = new long[3];
    private LogAudit? audit;
    private AuditedLine? shown;

    private Exposure Worst => (Exposure)Math.Max(0, Array.FindLastIndex(counts, count => count > 0));

    public ExitCode Run(Func<LogAudit> start, bool asJson)
    {
        var exitCode = ExitCode.Success;
        if (asJson)
        {
            session.WriteJson(null, json => exitCode = WriteJson(json, start));
        }
        else
        {
            exitCode = Read(start, WriteRow);
            WriteSummary(isComplete: exitCode == ExitCode.Success);
        }

        return exitCode.And(
            Worst switch
            {
                Exposure.Revealed => ExitCode.Fails,
                Exposure.MayBeRevealed => ExitCode.Unknown,
                _ => ExitCode.Success,
            }
        );
    }

    private static string InJson(Exposure exposure) =>
        exposure switch
        {
            Exposure.Revealed => "yes",
            Exposure.MayBeRevealed => "maybe",
            _ => "no",
        };

    private ExitCode Read(Func<LogAudit> start, Action<AuditedLine> write) =>
        reading.Read(
            () => audit = start(),
            follower =>
            {
                if (!ReferenceEquals(follower.Last, shown))
                {
                    counts[(int)follower.Last.Exposure]++;
                    write(shown = follower.Last);
                }
            }
        );

    private void WriteRow(AuditedLine line)
    {
        var (words, emphasis) = line.Exposure switch
        {
            Exposure.Revealed => ("REVEALED       ", Emphasis.Bad),
            Exposure.MayBeRevealed => ("may be revealed", Emphasis.Doubtful),
            _ => ("not revealed   ", Emphasis.Normal),
        };
        if (line.Entry is null)
        {
            output.WriteLine(session.Palette.Paint(Emphasis.Faint, "line  the secret is    after"));
        }

        var number = $"{line.Line}".PadLeft(4);
        output.WriteLine(
            $"{number}  {session.Palette.Paint(emphasis, words)}  {(line.Entry is null ? "(start)" : DisplayText.Escape(line.Entry))}"
        );
        if (line.Estimate is { } estimate)
        {
            output.WriteLine(
                $"{new string(' ', 25)}{session.Palette.Paint(Emphasis.Faint, "thinks possible")}  {audit!.Describe(estimate)}"
            );
        }

        // Whoever follows a growing log is waiting for this line.
        if (reading.Path == "-")
        {
            output.Flush();
        }
    }

    private void WriteSummary(bool isComplete)
    {
        if (audit is null)
        {
            return;
        }

        var (revealed, doubtful) = (
            Figures.Count(counts[(int)Exposure.Revealed], "line"),
            Figures.Count(counts[(int)Exposure.MayBeRevealed], "line")
        );
        var finding = Worst switch
        {
            Exposure.Revealed => $"The secret is revealed at {revealed}"
                + (counts[(int)Exposure.MayBeRevealed] > 0 ? $", and may be at {doubtful}." : "."),
            Exposure.MayBeRevealed => $"The secret may be revealed at {doubtful}" + (isComplete ? "; the log does not settle it." : "."),
            _ => null,
        };
        output.WriteLine();
        output.WriteLine(reading.Summary(audit, isComplete, finding));
    }

    private ExitCode WriteJson(Utf8JsonWriter json, Func<LogAudit> start)
    {
        json.WriteString("log", reading.Path);
        json.WriteStartArray("lines");
        var exitCode = Read(start, line => WriteJson(json, line));
        json.WriteEndArray();
        json.WriteBoolean("complete", exitCode == ExitCode.Success);
        json.WriteNumber("events", audit?.EventCount ?? 0);
        json.WriteNumber("skipped", audit?.SkippedCount ?? 0);
        json.WriteNumberOrNull("repeats", (audit as PublicationAudit)?.RepeatCount);

        // The lines that were not read may be worse than any but one that reveals.
        var isKnown = exitCode == ExitCode.Success || (Worst == Exposure.Revealed && audit is { HasLateEntry: false });
        json.WriteString("exposure", isKnown ? InJson(Worst) : null);
        return exitCode;
    }

    /// <summary>
    /// A limit may be reached while the estimate is listed, and the document must stay whole. So the line is written apart.
    /// </summary>
    private static void WriteJson(Utf8JsonWriter json, AuditedLine line)
    {
        var buffer = new ArrayBufferWriter<byte>();
        buffer.Write("\n    "u8);
        using (var apart = new Utf8JsonWriter(buffer, json.Options with { Indented = false }))
        {
            apart.WriteStartObject();
            apart.WriteNumber("line", line.Line);
            apart.WriteString("entry", line.Entry);
            apart.WriteString("exposure", InJson(line.Exposure));
            if (line.Estimate is { } estimate)
            {
                apart.WriteStates("estimate", estimate);
            }

            apart.WriteEndObject();
        }

        json.WriteRawValue(buffer.WrittenSpan, skipInputValidation: true);
        if (json.BytesPending > MostBytesPending)
        {
            json.Flush();
        }
    }
}
