using System.Globalization;
using System.Numerics;

namespace DirmLang.Text;

/// <summary>Numbers for people, the same in every locale.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Figures
{
    /// <summary>Such as "1,024", or "about 1.2e123" for a number that is too long to read.</summary>
    public static string Number(BigInteger number) =>
        BigInteger.Abs(number) <= ulong.MaxValue
            ? number.ToString("N0", CultureInfo.InvariantCulture)
            : $"about {number.ToString("0.0e0", CultureInfo.InvariantCulture)}";

    /// <summary>Such as "1 state" or "1,024 states".</summary>
    public static string Count(BigInteger count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as "1.5 GB".</summary>
    public static string Size(long bytes) =>
        bytes switch
        {
            >= 1L << 30 => Rounded(bytes / (double)(1L << 30), "GB"),
            >= 1L << 20 => Rounded(bytes / (double)(1L << 20), "MB"),
            >= 1L << 10 => Rounded(bytes / (double)(1L << 10), "KB"),
            _ => Count(bytes, "byte"),
        };

    /// <summary>Such as "20 ms" or "1.5 s".</summary>
    public static string Time(TimeSpan time) =>
        time.TotalSeconds >= 1 ? Rounded(time.TotalSeconds, "s") : Rounded(time.TotalMilliseconds, "ms");

    private static string Rounded(double value, string unit) => $"{value.ToString("#,0.#", CultureInfo.InvariantCulture)} {unit}";
}
