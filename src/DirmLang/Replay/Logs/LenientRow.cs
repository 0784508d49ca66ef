using DirmLang.Text;

namespace DirmLang.Replay;

/// <summary>
/// Cuts a row that may not follow the rules of CSV, as a title or TSV need not. Quotes count only around a whole field; any other is text.
/// </summary>
internal static class LenientRow
{
    private const int MostLines = 1000;

    private enum Ending
    {
        Whole,

        /// <summary>A quote starts a field, which may go on in the next line.</summary>
        Open,

        /// <summary>A line break stands outside quotes, so this is more than one row.</summary>
        Broken,
    }

    /// <summary>The fields of the reader's last line. It joins more lines to that, if they close a quoted field.</summary>
    /// <param name="lines">The reader.</param>
    /// <param name="separator">What stands between fields.</param>
    /// <param name="startsRow">Given the first line's fields and a later line, whether that is a row of its own.</param>
    public static List<string> Read(LineReader lines, char separator, Func<List<string>, ReadOnlySpan<char>, bool> startsRow)
    {
        var (first, ending) = Split(lines.Untrimmed, separator);
        var fields = first;
        for (var count = 1; ending == Ending.Open && count < MostLines && lines.Extend(out var added) && !startsRow(first, added); count++)
        {
            if (added.Contains('"'))
            {
                (fields, ending) = Split(lines.Untrimmed, separator);
            }
        }

        if (ending == Ending.Whole)
        {
            return fields;
        }

        lines.Retract();
        return first;
    }

    /// <summary>The fields of one line.</summary>
    public static List<string> FieldsOf(ReadOnlySpan<char> line, char separator) => Split(line, separator).Fields;

    private static (List<string> Fields, Ending Ending) Split(ReadOnlySpan<char> row, char separator)
    {
        var (fields, ending) = (new List<string>(), Ending.Whole);
        var start = 0;
        while (start <= row.Length)
        {
            var rest = row[start..];
            var length = LengthOfField(rest, 0, separator);
            var quoted = rest[..length].TrimStart() is ['"', ..] ? LengthOfQuoted(rest) : 0;
            var withQuotes = quoted > 0 ? LengthOfField(rest, quoted, separator) : 0;
            if (quoted > 0 && rest[quoted..withQuotes].IsWhiteSpace())
            {
                length = withQuotes;
            }
            else if (ending == Ending.Whole)
            {
                ending =
                    quoted < 0 ? Ending.Open
                    : rest[..length].ContainsAny('\r', '\n') ? Ending.Broken
                    : Ending.Whole;
            }

            fields.Add(Unicode.Compose(CsvLog.Unquote(rest[..length]).ToString()));
            start += length + 1;
        }

        return (fields, ending);
    }

    private static int LengthOfField(ReadOnlySpan<char> text, int from, char separator) =>
        text[from..].IndexOf(separator) is >= 0 and var found ? from + found : text.Length;

    /// <summary>Up to and with the quote that closes the first one; -1 if none does.</summary>
    private static int LengthOfQuoted(ReadOnlySpan<char> text)
    {
        var end = text.IndexOf('"');
        do
        {
            var found = text[(end + 1)..].IndexOf('"');
            if (found < 0)
            {
                return -1;
            }

            end += found + 2;
        } while (end < text.Length && text[end] == '"');

        return end;
    }
}
