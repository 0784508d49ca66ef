namespace DirmLang.Text;

/// <summary>Writes a list with commas between its items, going on to a new line before one grows too long.</summary>
internal static class WrappedList
{
    private const int LineWidth = 120;

    /// <summary>Leaves room for a comma and a space before an item, and for what ends the list after it.</summary>
    private const int Punctuation = 4;

    /// <summary>Writes <paramref name="start"/> and then the items. Each further line begins with <paramref name="indent"/>.</summary>
    public static void WriteList(this TextWriter writer, string start, IEnumerable<string> items, string end, string indent)
    {
        writer.Write(start);
        var (column, isFirst) = (start.Length, true);
        foreach (var item in items)
        {
            var wraps = !isFirst && column + item.Length + Punctuation > LineWidth;
            var separator =
                isFirst ? ""
                : wraps ? $",\n{indent}"
                : ", ";
            writer.Write(separator);
            writer.Write(item);
            (column, isFirst) = ((wraps ? indent.Length : column + separator.Length) + item.Length, false);
        }

        writer.Write(end);
    }
}
