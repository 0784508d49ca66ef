using System.Globalization;
using System.Net;
using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Layout;

namespace DirmLang.Drawing.Writers;

/// <summary>
/// The SVG of one state, arrow or label. Looks are attributes, which every viewer reads and a page's style sheet overrides.
/// Nothing has an id, so that many drawings can share a page.
/// </summary>
internal static class SvgShapes
{
    public const double SampleWidth = 38;
    public const double SampleHeight = 22;

    /// <summary>From the middle of a line of text down to its baseline.</summary>
    public const double Baseline = 0.35 * Metrics.FontSize;

    private static readonly Box SampleBox = new(new Spot(SampleWidth / 2, SampleHeight / 2), SampleWidth - 4, SampleHeight - 3);

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    public static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    public static string Sample(Marks mark) => $"<g class=\"{ClassOf(mark)}\">{Outline(SampleBox, mark)}</g>";

    public static string Sample(EventKind kind)
    {
        Spot tail = new(2, SampleHeight / 2),
            neck = tail with { X = SampleWidth - 2 - Metrics.ArrowLength };
        var route = new Route([tail, tail, neck, neck], neck with { X = SampleWidth - 2 }, default);
        return $"<g class=\"{ClassOf(kind)}\">{Arrow(route, kind)}</g>";
    }

    public static string ClassOf(Marks marks) => $"node{(marks.HasFlag(Marks.Secret) ? " secret" : "")}";

    public static string ClassOf(EventKind kind) => $"edge {kind.Keyword()}";

    public static string Outline(Box box, Marks marks)
    {
        var dashes = marks.HasFlag(Marks.Cut) ? $" stroke-dasharray=\"{DiagramStyle.CutDashes}\"" : "";
        var radius = Metrics.CornerRadius(marks, box);
        return marks.HasFlag(Marks.Secret)
            ? Rectangle(box, radius, DiagramStyle.Paper)
                + Rectangle(box.Grown(-Metrics.OutlineGap), Math.Max(0, radius - Metrics.OutlineGap), DiagramStyle.FillOf(marks))
            : Rectangle(box, radius, DiagramStyle.FillOf(marks));

        string Rectangle(Box at, double corner, string fill) =>
            $"<rect x=\"{Number(at.Left)}\" y=\"{Number(at.Top)}\" width=\"{Number(at.Width)}\" height=\"{Number(at.Height)}\" "
            + $"rx=\"{Number(corner)}\" fill=\"{fill}\" stroke=\"{DiagramStyle.Text}\" stroke-width=\"1.2\"{dashes}/>";
    }

    public static string Arrow(Route route, EventKind kind)
    {
        var (end, tip) = (route.Curve[^1], route.Tip);
        var across = new Spot(0.4 * (end.Y - tip.Y), 0.4 * (tip.X - end.X));
        Spot[] head = [tip, new(end.X + across.X, end.Y + across.Y), new(end.X - across.X, end.Y - across.Y)];
        return $"<path d=\"M{Points(route.Curve.Take(1))} C{Points(route.Curve.Skip(1))}\" fill=\"none\" "
            + $"stroke=\"{DiagramStyle.ColorOf(kind)}\" stroke-width=\"1.4\" stroke-dasharray=\"{DiagramStyle.DashesOf(kind)}\"/>"
            + $"<polygon points=\"{Points(head)}\" fill=\"{DiagramStyle.ColorOf(kind)}\"/>";
    }

    public static string CentredText(IReadOnlyList<string> lines, Spot centre, string color) =>
        string.Concat(
            lines.Select(
                (line, index) =>
                    TextLine(
                        line,
                        centre with
                        {
                            Y = centre.Y + ((index - ((lines.Count - 1) / 2.0)) * Metrics.LineHeight),
                        },
                        $"text-anchor=\"middle\" fill=\"{color}\""
                    )
            )
        );

    /// <summary>One line, with <paramref name="at"/> at half its height.</summary>
    public static string TextLine(string line, Spot at, string attributes) =>
        $"<text x=\"{Number(at.X)}\" y=\"{Number(at.Y + Baseline)}\" {attributes}>{Escape(line)}</text>";

    private static string Points(IEnumerable<Spot> spots) => string.Join(' ', spots.Select(spot => $"{Number(spot.X)},{Number(spot.Y)}"));
}
