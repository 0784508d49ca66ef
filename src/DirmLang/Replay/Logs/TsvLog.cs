using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>
/// A column of TSV. That format has no quoting, yet spreadsheets quote in it as in CSV. So a line that holds an event as it stands is a
/// row, and quotes around a field join only what would otherwise be none.
/// </summary>
internal sealed class TsvLog(LineReader lines, CsvHeader layout, StepWords words) : EventLog(lines)
{
    private long line;

    /// <summary>The last row's fields, if its quotes count.</summary>
    private List<string>? quotedFields;

    public override long Line => line > 0 ? line : base.Line;

    public override string Place => layout.Place;

    public override bool Next(out ReadOnlySpan<char> word)
    {
        int width;
        do
        {
            (line, quotedFields) = (0, null);
            if (!Lines.Next(out word))
            {
                return false;
            }

            line = Lines.Line;
            word = EventIn(Lines.Untrimmed, out width);
            if (Lines.Untrimmed.Contains('"'))
            {
                word = ReadQuoted(word.ToString(), ref width);
            }
        } while (width == 0);

        layout.CheckWidth(width);
        Stamps.Clear();
        foreach (var (column, role, name) in layout.Stamps)
        {
            Stamps.Offer(role, name, quotedFields is null ? FieldIn(Lines.Untrimmed, column) : quotedFields.ElementAtOrDefault(column));
        }

        Stamps.Finish(Lines.Untrimmed);
        return true;
    }

    private string ReadQuoted(string asItStands, ref int width)
    {
        var isRow = IsRow(Lines.Untrimmed);
        var fields = LenientRow.Read(Lines, '\t', (_, next) => isRow && IsRow(next));
        var quoted = fields.ElementAtOrDefault(layout.Column) ?? "";

        // A quoted tab before the event leaves a row too wide as it stands, unless a last field is empty or no header gives the width.
        if (isRow && Lines.Line == line && (Lines.Untrimmed.Count('\t') + 1 == layout.Width || !words.IsStep(quoted)))
        {
            return asItStands;
        }

        (width, quotedFields) = (fields.FindLastIndex(field => field.Length > 0) + 1, fields);
        return quoted;
    }

    private bool IsRow(ReadOnlySpan<char> text) => words.IsStep(EventIn(text, out var width)) && !(width > layout.Width);

    /// <summary>Cuts at every tab. The width counts up to the last field that is not blank.</summary>
    private ReadOnlySpan<char> EventIn(ReadOnlySpan<char> text, out int width)
    {
        text = text.TrimEnd();
        width = text.Count('\t') + 1;
        return FieldIn(text, layout.Column);
    }

    private static ReadOnlySpan<char> FieldIn(ReadOnlySpan<char> text, int column)
    {
        foreach (var field in text.Split('\t'))
        {
            if (column-- == 0)
            {
                return CsvLog.Unquote(text[field]);
            }
        }

        return default;
    }
}
