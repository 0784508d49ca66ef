using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>What the first rows of a CSV log show.</summary>
/// <param name="Separator">What stands between fields.</param>
/// <param name="Column">The column of the events, from 0.</param>
/// <param name="Width">The number of columns, if a header names them.</param>
internal readonly record struct CsvHeader(char Separator, int Column, int? Width)
{
    private const int MostTitleRows = 20;

    /// <inheritdoc cref="EventLog.Place"/>
    public string Place => $"column {Column + 1}";

    /// <summary>The columns that may give a row's time or number.</summary>
    public (int Column, StampRole Role, string Name)[] Stamps { get; private init; } = [];

    /// <summary>Reads up to the first row of data. A row that holds an event is never passed over as a title.</summary>
    public static CsvHeader Read(LineReader lines, string separators, string? wanted, StepWords words, Action<Problem> warn)
    {
        int? number =
            int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed) && parsed > 0 ? parsed - 1 : null;
        var name = number is null ? wanted ?? EventLog.UsualColumn : EventLog.UsualColumn;
        bool IsName(string field) => field.Equals(name, StringComparison.OrdinalIgnoreCase);
        bool IsEvent(string field) => field.Length > 0 && words.IsStep(field);
        bool IsTelling(string field) => IsName(field) || IsEvent(field);
        Row ReadRow(char separator)
        {
            lines.Retract();

            // In TSV a quote may well be text, so there a line is a row as it stands if only that makes sense of it.
            var (line, isTsv) = (lines.Line, separator == '\t');
            List<string> asItStands = isTsv
                ? [.. Unicode.Compose(lines.Untrimmed.ToString()).Split('\t', StringSplitOptions.TrimEntries)]
                : [];
            var fields = LenientRow.Read(lines, separator, (first, next) =>
                first.Exists(IsTelling) && (isTsv || !next.Contains('"')) && LenientRow.FieldsOf(next, separator).Exists(IsEvent)
            );
            if (fields.Exists(IsTelling) || !asItStands.Exists(IsTelling))
            {
                return new Row(line, separator, fields);
            }

            lines.Retract();
            return new Row(line, separator, asItStands);
        }

        var rows = new List<Row>();
        while (rows.Count < MostTitleRows && lines.Next(out var line))
        {
            // Excel writes and reads this line.
            if (line is ['s', 'e', 'p', '=', var declared] && CsvLog.Separators.Contains(declared))
            {
                separators = declared.ToString();
                continue;
            }

            var best = separators
                .Select(ReadRow)
                .MaxBy(reading =>
                    (reading.Fields.TrueForAll(string.IsNullOrEmpty), reading.Fields.Exists(IsTelling), reading.Fields.Count)
                )!;
            var row = ReadRow(best.Separator);
            var telling = number is { } only ? row.Fields.Skip(only).Take(1).ToList() : row.Fields;
            if (telling.Exists(IsName) && (wanted == name || telling.Count > 1 || !IsEvent(telling[0])))
            {
                Predicate<string> isBest = telling.Contains(name) ? name.Equals : IsName;
                return telling.FindAll(isBest).Count == 1
                    ? new CsvHeader(row.Separator, number ?? telling.FindIndex(isBest), row.Fields.Count).WithStamps(row.Fields)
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

    /// <summary>A row that is wider than the header may have its event in another column.</summary>
    public void CheckWidth(int fields)
    {
        if (fields > Width)
        {
            throw new ProblemException(TraceDiagnostics.WideRow(fields, Width.Value));
        }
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

        return new CsvHeader(rows[^1].Separator, column, null).WithStamps(above == 1 ? rows[0].Fields : ["column 1"]);
    }

    private CsvHeader WithStamps(List<string> names)
    {
        var events = Column;
        var stamps = names
            .Select((name, column) => (Column: column, Role: EntryStamps.RoleOf(name), name))
            .Select(each => each is { Column: 0, Role: StampRole.None } ? each with { Role = StampRole.FirstColumn } : each);
        return this with { Stamps = [.. stamps.Where(each => each.Role != StampRole.None && each.Column != events)] };
    }

    private sealed record Row(long Line, char Separator, List<string> Fields);
}
