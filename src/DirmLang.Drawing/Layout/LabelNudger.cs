namespace DirmLang.Drawing.Layout;

/// <summary>
/// The library puts a label beside one point of its edge, so a slanting edge runs through it. This moves labels a little, off the lines.
/// </summary>
internal static class LabelNudger
{
    private const int Reach = 24;
    private const int Stride = 4;

    /// <summary>The distance between the dots that stand for a line.</summary>
    private const double DotSpacing = 3;

    /// <summary>Nearest first, and further sideways than up or down, where the layers leave little room.</summary>
    private static readonly Spot[] Shifts =
    [
        .. from x in Enumerable.Range(-Reach / Stride, (2 * Reach / Stride) + 1)
        from y in Enumerable.Range(-2, 5)
        orderby (x * x) + (y * y)
        select new Spot(x * Stride, y * Stride),
    ];

    public static DiagramLayout Nudge(DiagramLayout layout, CancellationToken cancellation)
    {
        Spot[] dots = [.. layout.Edges.Concat(layout.Entries).SelectMany(Dots).OrderBy(dot => dot.Y)];
        double[] heights = [.. dots.Select(dot => dot.Y)];
        Box[] boxes = [.. layout.Edges.Select(edge => edge.Label), .. layout.Nodes];
        for (var i = 0; i < layout.Edges.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (label, area) = (boxes[i], boxes[i].Grown(Reach));
            Spot[] nearDots = [.. dots[IndexOf(heights, area.Top)..IndexOf(heights, area.Top + area.Height)].Where(area.Holds)];
            Box[] nearBoxes = [.. boxes.Where((other, index) => index != i && other.Overlaps(area))];
            boxes[i] = Shifts
                .Select(shift => label with { Centre = new Spot(label.Centre.X + shift.X, label.Centre.Y + shift.Y) })
                .Where(moved => moved == label || (moved.Left >= 0 && moved.Left + moved.Width <= layout.Width))
                .MinBy(moved => (nearBoxes.Count(moved.Overlaps), nearDots.Count((moved with { Width = moved.Width - 4 }).Holds)));
        }

        return layout with
        {
            Edges = [.. layout.Edges.Select((edge, index) => edge with { Label = boxes[index] })],
        };
    }

    /// <summary>Dots along an edge, its arrowhead included.</summary>
    public static IEnumerable<Spot> Dots(Route route)
    {
        Spot[] points = [.. route.Curve, route.Curve[^1], route.Tip, route.Tip];
        for (var i = 0; i + 3 < points.Length; i += 3)
        {
            var (a, b, c, d) = (points[i], points[i + 1], points[i + 2], points[i + 3]);
            var count = Math.Ceiling((Distance(a, b) + Distance(b, c) + Distance(c, d) + 1) / DotSpacing);
            for (var dot = 0; dot <= count; dot++)
            {
                yield return new Spot(Cubic(a.X, b.X, c.X, d.X, dot / count), Cubic(a.Y, b.Y, c.Y, d.Y, dot / count));
            }
        }
    }

    private static int IndexOf(double[] sorted, double value)
    {
        var found = Array.BinarySearch(sorted, value);
        return found < 0 ? ~found : found;
    }

    private static double Distance(Spot one, Spot other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    private static double Cubic(double a, double b, double c, double d, double t) =>
        ((1 - t) * (1 - t) * (((1 - t) * a) + (3 * t * b))) + (t * t * ((3 * (1 - t) * c) + (t * d)));
}
