using System.Text.RegularExpressions;

namespace DirmLang.Replay;

/// <summary>Python writes <c>NaN</c> and <c>Infinity</c> as they are, which JSON does not allow.</summary>
internal static partial class LenientJson
{
    /// <summary>The line with <c>null</c> for each of those.</summary>
    public static ReadOnlySpan<char> Standardize(ReadOnlySpan<char> line) =>
        line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal)
            ? StringOrNonNumber().Replace(line.ToString(), match => match.ValueSpan[0] == '"' ? match.Value : "null")
            : line;

    /// <summary>A string that is not closed matches too, so that it is scanned once.</summary>
    [GeneratedRegex("""(?>"(?:[^"\\]+|\\.)*"?)|NaN|-?Infinity""")]
    private static partial Regex StringOrNonNumber();
}
