using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;
using nietras.SeparatedValues;

namespace DirmLang.Replay;

/// <summary>A column of CSV.</summary>
internal sealed class CsvLog(LineReader lines, CsvHeader layout) : EventLog(lines)
{
    public const string Separators = ",;\t|";

    private SepReader? rows;

    /// <summary>Where the last row started; null until the rows are reached.</summary>
    private long? rowLine;
    private long nextRowLine = lines.Line + 1;

    public override long Line => rowLine ?? base.Line;

    public override string Place => layout.Place;

    public override bool Next(out ReadOnlySpan<char> word)
    {
        while (MoveNext())
        {
            var row = rows!.Current;
            nextRowLine += row.Span.Count('\n') + 1;
            var width = WidthOf(row);
            if (width > 0)
            {
                layout.CheckWidth(width);
                word = layout.Column < width ? Unquote(row[layout.Column].Span) : default;
                Stamps.Clear();
                foreach (var (column, role, name) in layout.Stamps)
                {
                    Stamps.Offer(role, name, column < width ? Unquote(row[column].Span) : default);
                }

                Stamps.Finish(row.Span);
                return true;
            }
        }

        word = default;
        return false;
    }

    public override void Dispose()
    {
        rows?.Dispose();
        base.Dispose();
    }

    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> field) =>
        field.Trim() is ['"', .. var inner, '"']
            ? (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner).Trim()
            : field.Trim();

    /// <summary>The number of fields up to the last that is not blank.</summary>
    private static int WidthOf(SepReader.Row row)
    {
        // Sep takes any quote to open a field, so a stray one would swallow separators and whole rows without a word.
        for (var i = row.Span.Contains('"') ? 0 : row.ColCount; i < row.ColCount; i++)
        {
            var field = row[i].Span.Trim();
            if (
                field.Contains('"')
                && (
                    field is ['"', .. var inner, '"']
                        ? inner.Count('"') != 2 * inner.Count("\"\"")
                        : field.Count('"') % 2 == 1 || field.Contains('\n') || field.ContainsAny(Separators)
                )
            )
            {
                throw new ProblemException(TraceDiagnostics.StrayQuote());
            }
        }

        var width = row.ColCount;
        while (width > 0 && Unquote(row[width - 1].Span).IsEmpty)
        {
            width--;
        }

        return width;
    }

    private bool MoveNext()
    {
        rowLine = nextRowLine;
        try
        {
            return (
                rows ??= new SepReaderOptions(new Sep(layout.Separator)) { HasHeader = false, DisableColCountCheck = true }.From(Lines)
            ).MoveNext();
        }
        catch (DecodingException)
        {
            // Sep reads ahead of the row that it is on.
            rowLine = base.Line + Lines.LinesPassed + 1;
            throw;
        }
        catch (Exception exception) when (exception is NotSupportedException or InvalidDataException)
        {
            throw new ProblemException(
                exception is InvalidDataException ? TraceDiagnostics.StrayQuote() : TraceDiagnostics.LongLine(LineReader.LongestLine)
            );
        }
    }
}
