using System.Globalization;

namespace DirmLang.Tracing;

/// <summary>Numbers for people, the same in every locale.</summary>
internal static class Figures
{
    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Size(long bytes) => bytes switch
    {
        >= 1L << 30 => Rounded(bytes / (double)(1L << 30), "GB"),
        >= 1L << 20 => Rounded(bytes / (double)(1L << 20), "MB"),
        >= 1L << 10 => Rounded(bytes / (double)(1L << 10), "KB"),
        _ => Count(bytes, "byte"),
    };

    public static string Time(TimeSpan time) => time.TotalSeconds >= 1 ? Rounded(time.TotalSeconds, "s") : Rounded(time.TotalMilliseconds, "ms");

    private static string Rounded(double value, string unit) => $"{value.ToString("#,0.#", CultureInfo.InvariantCulture)} {unit}";
}
