using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>The events of a log as text, one at a time. A fault is a <see cref="ProblemException"/>.</summary>
internal abstract class EventLog(LineReader lines) : IDisposable
{
    public const string UsualColumn = "event";

    /// <summary>The line on which the last entry starts, or the one that could not be read.</summary>
    public virtual long Line => lines.Line;

    protected LineReader Lines => lines;

    public static EventLog Open(LineReader lines, string path, LogLayout layout, StepWords words, Action<Problem> warn) =>
        (layout.Format ?? Detect(lines, path, layout, words)) switch
        {
            LogFormat.Csv => new CsvLog(lines, layout.Column, words, warn),
            LogFormat.JsonLines => new JsonLinesLog(lines, layout.Column ?? UsualColumn),
            _ => new PlainLog(lines, words),
        };

    /// <summary>The next event's text, which is good until the next call.</summary>
    public abstract bool Next(out ReadOnlySpan<char> word);

    public virtual void Dispose() { }

    private static LogFormat Detect(LineReader lines, string path, LogLayout layout, StepWords words)
    {
        switch (Path.GetExtension(path).ToUpperInvariant())
        {
            case ".CSV" or ".TSV":
                return LogFormat.Csv;
            case ".JSONL" or ".NDJSON":
                return LogFormat.JsonLines;
        }

        if (!lines.Next(out var first))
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
