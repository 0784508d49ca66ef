using static System.FormattableString;

namespace DirmLang.Benchmarks.Large;

/// <summary>The times of one model at several sizes.</summary>
internal sealed record Curve(string Name, (int Size, double Seconds)[] Points);

/// <summary>Time against size as SVG, with both axes logarithmic.</summary>
internal static class Plot
{
    private static readonly string[] Colours = ["#0072b2", "#009e73", "#e69f00", "#cc79a7", "#555555"];
    private static readonly (double Seconds, string Name)[] Times =
    [
        (0.01, "10 ms"),
        (0.1, "100 ms"),
        (1, "1 s"),
        (10, "10 s"),
        (100, "100 s"),
    ];
    private static readonly int[] Sizes = [2, 10, 100, 1000];

    public static string Draw(IReadOnlyList<Curve> curves) =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="720" height="360" font-family="sans-serif" font-size="13" role="img">
            <title>Time for all the checks of a model, against its number of parts</title>
            <rect width="720" height="360" fill="white"/>
            {string.Concat(
                Times.Select(time =>
                    Line(X(2), Y(time.Seconds), X(1000), Y(time.Seconds)) + Text(62, Y(time.Seconds) + 4, time.Name, "end")
                )
            )}
            {string.Concat(
                Sizes.Select(size => Line(X(size), Y(0.01), X(size), Y(100)) + Text(X(size), 320, Invariant($"{size:N0}"), "middle"))
            )}
            {Text(290, 346, "N, the number of parts", "middle")}
            {string.Join('\n', curves.Select(Draw))}
            </svg>

            """;

    private static string Draw(Curve curve, int index)
    {
        var points = string.Join(' ', curve.Points.Select(point => Invariant($"{X(point.Size):0.#},{Y(point.Seconds):0.#}")));
        var dots = curve.Points.Select(point => Invariant($"""<circle cx="{X(point.Size):0.#}" cy="{Y(point.Seconds):0.#}" r="3"/>"""));
        return $"""<g fill="{Colours[index]}"><polyline points="{points}" fill="none" stroke="{Colours[index]}" stroke-width="2"/>"""
            + $"{string.Concat(dots)}{Text(530, 40 + (22 * index), $"● {curve.Name}", "start")}</g>";
    }

    private static double X(int size) => 70 + (440 * Math.Log(size / 2.0, 500));

    private static double Y(double seconds) => 300 - (70 * Math.Log10(seconds / 0.01));

    private static string Line(double x1, double y1, double x2, double y2) =>
        Invariant($"""<path d="M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}" stroke="#dddddd"/>""");

    private static string Text(double x, double y, string text, string anchor) =>
        Invariant($"""<text x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}">{text}</text>""");
}
