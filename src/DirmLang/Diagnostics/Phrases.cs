using DirmLang.Text;

namespace DirmLang.Diagnostics;

/// <summary>Phrases that the messages about .dirm files share.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;
    private const int LongestList = 6;

    /// <summary>Users' text in backticks, cut short if it is long.</summary>
    public static string Code(string text) =>
        text.Length <= LongestQuote
            ? $"`{text}`"
            : $"`{text.Substring(0, char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)}...`";

    /// <summary>"`a`, `b` or `c`".</summary>
    public static string Either(IReadOnlyList<string> items) => List(items.Take(LongestList + 1), items.Count, "or");

    /// <summary>"`a`, `b` and `c`", or the first few and how many more there are.</summary>
    public static string All(IEnumerable<string> items, int count) => List(items.Take(LongestList + 1), count, "and");

    /// <summary>Where something else stands, as seen from a place.</summary>
    public static string Where(Location other, Location from) => other.Source == from.Source ? $"on line {other.Line}" : $"at {other}";

    /// <summary>A number with the same minus sign in every culture.</summary>
    public static string Number(long value) => value.ToString(System.Globalization.CultureInfo.InvariantCulture);

    public static string Range(int low, int high) => $"{Number(low)}..{Number(high)}";

    public static string Raise(string flag, string property) => $"raise the limit with `{flag}`, or with `{property}` in MSBuild";

    private static string List(IEnumerable<string> items, int count, string conjunction)
    {
        var shown = items.Select(Code).ToList();
        var last = count > shown.Count ? $"{count - shown.Count + 1} more" : shown[shown.Count - 1];
        return shown.Count == 1 ? last : $"{string.Join(", ", shown.Take(shown.Count - 1))} {conjunction} {last}";
    }
}
