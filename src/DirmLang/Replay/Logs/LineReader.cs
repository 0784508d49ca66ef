using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>Reads the lines of a stream in constant memory, each as soon as it ends. What is left can be read as plain text.</summary>
internal sealed class LineReader(TextReader source, int longest = LineReader.LongestLine) : TextReader
{
    public const int LongestLine = 1 << 24;

    private char[] buffer = new char[Math.Min(longest, 1 << 16)];
    private int lineStart,
        start,
        end;
    private bool isAfterReturn;

    /// <summary>The lines that <see cref="Extend"/> has joined to the last one.</summary>
    private int joined;

    public int Longest => longest;

    /// <summary>Is heeded between the parts of a line, of which there may be any number.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the last line goes on, in the parts that <see cref="NextPart"/> gives.</summary>
    public bool IsCut { get; private set; }

    /// <summary>The number of the last line that was read, or of the one that could not be.</summary>
    public long Line { get; private set; }

    /// <summary>The number of lines that have ended in the text that was read as plain text.</summary>
    public long LinesPassed { get; private set; }

    /// <summary>The last line with the blanks at its ends, which may be tabs between empty fields.</summary>
    public ReadOnlySpan<char> Untrimmed => buffer.AsSpan(lineStart, start - lineStart).TrimEnd("\r\n");

    /// <summary>The next line that is not blank, trimmed. It is good until the next call.</summary>
    /// <param name="line">The line.</param>
    /// <param name="cutsTelemetry">Whether a batch of OpenTelemetry that is too long is cut, rather than refused.</param>
    public bool Next(out ReadOnlySpan<char> line, bool cutsTelemetry = false)
    {
        while (NextLine(out line, cutsTelemetry))
        {
            // Logs that were joined keep their byte-order marks.
            line = line.TrimStart('\uFEFF').TrimStart();
            if (IsCut)
            {
                return TelemetryBatch.Starts(line) ? true : throw new ProblemException(TraceDiagnostics.LongLine(longest));
            }

            line = line.TrimEnd();
            if (!line.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>More of a line that was cut. False if it has ended.</summary>
    public bool NextPart(out ReadOnlySpan<char> part)
    {
        part = default;
        if (!IsCut)
        {
            return false;
        }

        Cancellation.ThrowIfCancellationRequested();
        lineStart = start;
        part = ReadToBreak(mayCut: true);
        return true;
    }

    /// <summary>Makes the next line part of the last one, for a quoted field that goes on. False at the end of the text.</summary>
    public bool Extend(out ReadOnlySpan<char> added)
    {
        (Line, joined) = (Line + 1, joined + 1);
        added = default;
        if (!SkipFeed())
        {
            (Line, joined) = (Line - 1, joined - 1);
            return false;
        }

        added = ReadToBreak(mayCut: false);
        return true;
    }

    /// <summary>Puts the last line back, with those that were joined to it.</summary>
    public void Unread() => (start, isAfterReturn, Line, joined) = (lineStart, false, Line - 1 - joined, 0);

    /// <summary>Puts back only the lines that were joined to the last one.</summary>
    public void Retract()
    {
        Unread();
        Next(out _);
    }

    public override int Read(char[] target, int index, int count) => Read(target.AsSpan(index, count));

    public override int Read(Span<char> target)
    {
        lineStart = start;
        if (!SkipFeed())
        {
            return 0;
        }

        // A line break is handed on as a line feed, so that lines can be counted across reads.
        var count = 0;
        while (count < target.Length && start < end)
        {
            var character = buffer[start++];
            if (character != '\n' || !isAfterReturn)
            {
                target[count++] = character == '\r' ? '\n' : character;
            }

            isAfterReturn = character == '\r';
        }

        LinesPassed += target[..count].Count('\n');
        return count;
    }

    private bool NextLine(out ReadOnlySpan<char> line, bool mayCut)
    {
        (Line, joined, lineStart) = (Line + 1, 0, start);
        var hasMore = SkipFeed();
        lineStart = start;
        line = hasMore ? ReadToBreak(mayCut) : default;
        return hasMore;
    }

    private ReadOnlySpan<char> ReadToBreak(bool mayCut)
    {
        IsCut = false;
        var length = 0;
        int found;
        while ((found = buffer.AsSpan(start + length, end - start - length).IndexOfAny('\r', '\n')) < 0)
        {
            length = end - start;
            IsCut = mayCut && length >= longest;
            if (IsCut || !Fill())
            {
                break;
            }
        }

        length += Math.Max(found, 0);
        var line = buffer.AsSpan(start, length);
        isAfterReturn = found >= 0 && buffer[start + length] == '\r';
        start += length + (found >= 0 ? 1 : 0);
        return line;
    }

    /// <summary>Passes the second half of a CRLF. Returns whether there is more text.</summary>
    private bool SkipFeed()
    {
        if (isAfterReturn && (start < end || Fill()) && buffer[start] == '\n')
        {
            start++;
        }

        isAfterReturn = false;
        return start < end || Fill();
    }

    private bool Fill()
    {
        if (lineStart > 0)
        {
            Array.Copy(buffer, lineStart, buffer, 0, end - lineStart);
            (lineStart, start, end) = (0, start - lineStart, end - lineStart);
        }

        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, end < longest ? 2 * end : throw new ProblemException(TraceDiagnostics.LongLine(longest)));
        }

        var count = source.Read(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }
}
