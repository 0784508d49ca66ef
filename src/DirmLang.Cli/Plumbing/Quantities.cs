using System.Globalization;

namespace DirmLang.Cli;

/// <summary>Reads sizes, durations and counts from the command line. A malformed one is a <see cref="UsageException"/>.</summary>
internal static class Quantities
{
    /// <summary>The longest delay that a timer takes.</summary>
    private const double MostSeconds = 4_000_000;

    public static long ParseSize(string option, string text)
    {
        var (number, unit) = Split(text);
        var bytes = number * unit switch
        {
            "" or "B" => 1,
            "K" or "KB" or "KIB" => 1L << 10,
            "M" or "MB" or "MIB" => 1L << 20,
            "G" or "GB" or "GIB" => 1L << 30,
            "T" or "TB" or "TIB" => 1L << 40,
            _ => 0,
        };
        return bytes >= 1 ? (long)Math.Min(bytes, 1L << 60) : throw UsageException.BadValue(option, text, "a size, such as `500MB` or `2GB`");
    }

    public static TimeSpan ParseDuration(string option, string text)
    {
        var (number, unit) = Split(text);
        var seconds = number * unit switch { "MS" => 0.001, "" or "S" => 1, "M" or "MIN" => 60, "H" => 3600, _ => 0 };
        return seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds)) : throw UsageException.BadValue(option, text, "a time above zero, such as `30`, `500ms` or `5m`");
    }

    public static int ParseCount(string option, string text) =>
        long.TryParse(text.Replace("_", ""), NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0
            ? (int)Math.Min(count, int.MaxValue)
            : throw UsageException.BadValue(option, text, "a whole number above zero");

    private static (double Number, string Unit) Split(string text)
    {
        var end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return double.TryParse(text.AsSpan(0, end), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? (number, text[end..].Trim().ToUpperInvariant())
            : (0, "");
    }
}
