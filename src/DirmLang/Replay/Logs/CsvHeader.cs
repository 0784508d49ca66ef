using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;
using nietras.SeparatedValues;

namespace DirmLang.Replay;

/// <summary>What the first rows of a CSV log show.</summary>
/// <param name="Separator">What stands between fields.</param>
/// <param name="Column">The column of the events, from 0.</param>
/// <param name="Width">The number of columns, if a header names them.</param>
internal readonly record struct CsvHeader(char Separator, int Column, int? Width)
{
    private const int MostTitleRows = 20;

    /// <summary>Reads up to the first row of data. A row that holds an event is never passed over as a title.</summary>
    public static CsvHeader Read(LineReader lines, string? wanted, StepWords words, Action<Problem> warn)
    {
        int? number =
            int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed) && parsed > 0 ? parsed - 1 : null;
        var name = number is null ? wanted ?? EventLog.UsualColumn : EventLog.UsualColumn;
        bool IsName(string field) => field.Equals(name, StringComparison.OrdinalIgnoreCase);
        bool IsEvent(string field) => field.Length > 0 && words.IsStep(field);

        var separators = CsvLog.Separators;
        var rows = new List<Row>();
        while (rows.Count < MostTitleRows && lines.Next(out var line))
        {
            // Excel writes and reads this line.
            if (line is ['s', 'e', 'p', '=', var declared] && CsvLog.Separators.Contains(declared))
            {
                separators = declared.ToString();
                continue;
            }

            var text = lines.Untrimmed.ToString();
            var row = separators
                .Select(separator => new Row(lines.Line, separator, Split(text, separator)))
                .MaxBy(reading =>
                    (
                        reading.Fields.TrueForAll(string.IsNullOrEmpty),
                        reading.Fields.Exists(field => IsName(field) || IsEvent(field)),
                        reading.Fields.Count
                    )
                )!;
            var telling = number is { } only ? row.Fields.Skip(only).Take(1).ToList() : row.Fields;
            if (telling.Exists(IsName) && (wanted == name || telling.Count > 1 || !IsEvent(telling[0])))
            {
                return telling.Count(IsName) == 1
                    ? new CsvHeader(row.Separator, number ?? telling.FindIndex(IsName), row.Fields.Count)
                    : throw new ProblemException(TraceDiagnostics.RepeatedColumn(name));
            }

            if (!row.Fields.TrueForAll(string.IsNullOrEmpty))
            {
                rows.Add(row);
            }

            if (telling.Exists(IsEvent))
            {
                lines.Unread();
                return WithoutName(rows, rows.Count - 1, wanted, number, words, warn);
            }
        }

        return rows.Count == 0 ? new CsvHeader(',', 0, null) : WithoutName(rows, rows.Count, wanted, number, words, warn);
    }

    /// <summary>No header names the column, so it must be numbered or the only one. One row above the data passes for a header.</summary>
    private static CsvHeader WithoutName(List<Row> rows, int above, string? wanted, int? number, StepWords words, Action<Problem> warn)
    {
        var column = number
            ?? (wanted is null && rows.TrueForAll(row => row.Fields.FindLastIndex(field => field.Length > 0) == 0) ? 0 : -1);
        if (column < 0 || (column >= rows[0].Fields.Count && above > 0))
        {
            throw new ProblemException(TraceDiagnostics.NoColumn(wanted, rows[0].Fields) with { Line = rows[0].Line });
        }

        if (above > 1)
        {
            throw new ProblemException(
                TraceDiagnostics.UnknownEvent(rows[1].Fields.ElementAtOrDefault(column) ?? "", words.EventNames) with
                {
                    Line = rows[1].Line,
                }
            );
        }

        if (above == 1)
        {
            warn(TraceDiagnostics.TakenAsHeader(rows[0].Fields[column]) with { Line = rows[0].Line });
        }

        return new CsvHeader(rows[^1].Separator, column, null);
    }

    private static List<string> Split(string line, char separator)
    {
        // A quoted field may go on in the next line.
        using var reader = CsvLog.OptionsFor(separator).FromText(line.AsSpan().Count('"') % 2 == 0 ? line : line + '"');
        return reader.MoveNext()
            ? [.. reader.Current[..].ToStringsArray().Select(field => Unicode.Compose(CsvLog.Unquote(field).ToString()))]
            : [];
    }

    private sealed record Row(long Line, char Separator, List<string> Fields);
}
