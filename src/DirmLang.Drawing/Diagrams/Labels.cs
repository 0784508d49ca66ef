using DirmLang.Text;

namespace DirmLang.Drawing.Diagrams;

/// <summary>Turns users' text into labels: printable, and of a size that can be drawn.</summary>
internal static class Labels
{
    private const int MostLines = 12;

    /// <summary>XML has no way to write the last two code points of the basic plane.</summary>
    public static string Printable(string text) => DisplayText.Escape(text).Replace("\uFFFE", @"\uFFFE").Replace("\uFFFF", @"\uFFFF");

    /// <summary>Joins the first few items, and counts the rest.</summary>
    public static string Abridge<T>(IReadOnlyList<T> items, int most, Func<T, string> describe) =>
        items.Count <= most
            ? string.Join(", ", items.Select(describe))
            : $"{string.Join(", ", items.Take(most - 1).Select(describe))}, … {items.Count - most + 1} more";

    /// <summary>Breaks text into lines of at most so many columns, at spaces where it can. What is far too long is cut short.</summary>
    public static IReadOnlyList<string> Wrap(string text, int columns)
    {
        var rest = Printable(text);
        var lines = new List<string>();
        while (lines.Count < MostLines)
        {
            var fits = LengthWithin(rest, columns);
            if (fits == rest.Length)
            {
                lines.Add(rest);
                return lines;
            }

            var space = BestSpace(rest[..(fits + 1)]);
            lines.Add(rest[..(space > 0 ? space : fits)]);
            rest = rest[(space > 0 ? space + 1 : fits)..];
        }

        lines[^1] += "…";
        return lines;
    }

    /// <summary>A list reads best when it is broken between its items, and not inside a tuple.</summary>
    private static int BestSpace(string line) =>
        line.LastIndexOf("), ", StringComparison.Ordinal) is > 0 and var tuple ? tuple + 2
        : line.LastIndexOf(", ", StringComparison.Ordinal) is var comma && comma > line.Length / 2 ? comma + 1
        : line.LastIndexOf(' ');

    private static int LengthWithin(string text, int columns)
    {
        var length = 0;
        while (length < text.Length)
        {
            // Every character counts, so that a line of bare accents is bounded too.
            var character = text.Substring(length, char.IsHighSurrogate(text[length]) ? 2 : 1);
            columns -= Math.Max(1, DisplayText.Width(character));
            if (columns < 0)
            {
                break;
            }

            length += character.Length;
        }

        return length;
    }
}
