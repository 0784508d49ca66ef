using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>The events of a log as text, one at a time. A fault is a <see cref="ProblemException"/>.</summary>
internal abstract class EventLog(LineReader lines) : IDisposable
{
    public const string UsualColumn = "event";

    /// <summary>The line on which the last entry starts, or the one that could not be read.</summary>
    public virtual long Line => lines.Line;

    /// <summary>Where an entry's event should stand, for a message.</summary>
    public virtual string Place => "this line";

    /// <summary>Whether the last entry has no event, in a format where that is usual.</summary>
    public bool IsOtherRecord { get; protected set; }

    /// <summary>What the last entry says of its place in the log.</summary>
    public EntryStamps Stamps { get; } = new();

    protected LineReader Lines => lines;

    public static EventLog Open(LineReader lines, string path, LogLayout layout, StepWords words, Action<Problem> warn) =>
        (layout.Format ?? Detect(lines, path, layout, words)) switch
        {
            LogFormat.Csv => Table(CsvHeader.Read(lines, CsvLog.Separators, layout.Column, words, warn), lines, words),
            LogFormat.Tsv => Table(CsvHeader.Read(lines, "\t", layout.Column, words, warn), lines, words),
            LogFormat.JsonLines => new JsonLinesLog(lines, layout, words),
            _ => new PlainLog(lines, words),
        };

    /// <summary>The next entry's event, or nothing if it has none. The text is good until the next call.</summary>
    public abstract bool Next(out ReadOnlySpan<char> word);

    public virtual void Dispose() { }

    private static EventLog Table(CsvHeader header, LineReader lines, StepWords words) =>
        header.Separator == '\t' ? new TsvLog(lines, header, words) : new CsvLog(lines, header);

    private static LogFormat Detect(LineReader lines, string path, LogLayout layout, StepWords words)
    {
        switch (Path.GetExtension(path).ToUpperInvariant())
        {
            case ".CSV" or ".TSV":
                return LogFormat.Csv;
            case ".JSONL" or ".NDJSON" or ".CLEF":
                return LogFormat.JsonLines;
        }

        if (!lines.Next(out var first, cutsTelemetry: true))
        {
            return LogFormat.Lines;
        }

        var hasSeparator = lines.Untrimmed.ContainsAny(CsvLog.Separators);
        lines.Unread();
        return layout.Column is null && words.IsStep(first) ? LogFormat.Lines
            : first[0] == '{' ? LogFormat.JsonLines
            : layout.Column is not null || hasSeparator ? LogFormat.Csv
            : LogFormat.Lines;
    }

    /// <summary>One event a line, perhaps under the heading "event".</summary>
    private sealed class PlainLog(LineReader lines, StepWords words) : EventLog(lines)
    {
        private bool isFirst = true;

        public override bool Next(out ReadOnlySpan<char> word)
        {
            var found = Lines.Next(out word);
            var isHeading = isFirst && word.Equals(UsualColumn, StringComparison.OrdinalIgnoreCase) && !words.IsStep(word);
            isFirst = false;
            return isHeading ? Lines.Next(out word) : found;
        }
    }
}
