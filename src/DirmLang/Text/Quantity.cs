using System.Globalization;

namespace DirmLang.Text;

/// <summary>Reads the sizes, durations and counts that set limits. Each method returns null for malformed text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Quantity
{
    /// <summary>What to ask for when <see cref="Size"/> refuses.</summary>
    public const string SizeExample = "a size, such as `500MB` or `2GB`";

    /// <summary>What to ask for when <see cref="Duration"/> refuses.</summary>
    public const string DurationExample = "a time above zero, such as `30`, `500ms` or `5m`";

    /// <summary>What to ask for when <see cref="Count"/> refuses.</summary>
    public const string CountExample = "a whole number above zero";

    /// <summary>The longest delay that a timer takes in every host.</summary>
    private const double MostSeconds = 2_000_000;

    /// <summary>The bytes in text such as <c>500MB</c>.</summary>
    public static long? Size(string text)
    {
        var (number, unit) = Split(text);
        var bytes =
            number
            * unit switch
            {
                "" or "B" => 1,
                "K" or "KB" or "KIB" => 1L << 10,
                "M" or "MB" or "MIB" => 1L << 20,
                "G" or "GB" or "GIB" => 1L << 30,
                "T" or "TB" or "TIB" => 1L << 40,
                _ => 0,
            };
        return bytes >= 1 ? (long)Math.Min(bytes, 1L << 60) : null;
    }

    /// <summary>The time in text such as <c>30</c> (seconds) or <c>5m</c>.</summary>
    public static TimeSpan? Duration(string text)
    {
        var (number, unit) = Split(text);
        var seconds =
            number
            * unit switch
            {
                "MS" => 0.001,
                "" or "S" => 1,
                "M" or "MIN" => 60,
                "H" => 3600,
                _ => 0,
            };
        return seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds)) : null;
    }

    /// <summary>A whole number, no less than <paramref name="least"/>.</summary>
    public static int? Count(string text, int least = 1) =>
        long.TryParse(text.Replace("_", ""), NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= least
            ? (int)Math.Min(count, int.MaxValue)
            : null;

    private static (double Number, string Unit) Split(string text)
    {
        var digits = text.Substring(0, text.LastIndexOfAny([.. "0123456789"]) + 1);
        return double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? (number, text.Substring(digits.Length).Trim().ToUpperInvariant())
            : (0, "");
    }
}
