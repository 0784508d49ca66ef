using DirmLang.Text;

namespace DirmLang.Cli;

/// <summary>Reads sizes, durations and counts from the command line. A malformed one is a <see cref="UsageException"/>.</summary>
internal static class Quantities
{
    public static long ParseSize(string option, string text) =>
        Quantity.Size(text) ?? throw UsageException.BadValue(option, text, Quantity.SizeExample);

    public static TimeSpan ParseDuration(string option, string text) =>
        Quantity.Duration(text) ?? throw UsageException.BadValue(option, text, Quantity.DurationExample);

    public static int ParseCount(string option, string text) =>
        Quantity.Count(text) ?? throw UsageException.BadValue(option, text, Quantity.CountExample);
}
