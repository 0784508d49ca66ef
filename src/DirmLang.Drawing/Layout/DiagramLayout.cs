namespace DirmLang.Drawing.Layout;

/// <summary>A place on the page, in pixels from its top left corner.</summary>
internal readonly record struct Spot(double X, double Y);

internal readonly record struct Box(Spot Centre, double Width, double Height)
{
    public double Left => Centre.X - (Width / 2);

    public double Top => Centre.Y - (Height / 2);

    public Box Grown(double margin) => new(Centre, Width + (2 * margin), Height + (2 * margin));

    public bool Holds(Spot spot) => Math.Abs(spot.X - Centre.X) <= Width / 2 && Math.Abs(spot.Y - Centre.Y) <= Height / 2;

    public bool Overlaps(Box other) => new Box(Centre, Width + other.Width, Height + other.Height).Holds(other.Centre);
}

/// <param name="Curve">A chain of cubic Bézier curves: its start, then three points for each. It ends where the arrowhead begins.</param>
/// <param name="Tip">The point of the arrowhead.</param>
/// <param name="Label">Where the label stands.</param>
internal sealed record Route(IReadOnlyList<Spot> Curve, Spot Tip, Box Label);

/// <summary>Where the parts of a diagram stand.</summary>
/// <param name="Width">The width of the whole.</param>
/// <param name="Height">The height of the whole.</param>
/// <param name="Nodes">One for each node.</param>
/// <param name="Edges">One for each edge.</param>
/// <param name="Entries">The arrows that mark initial nodes.</param>
internal sealed record DiagramLayout(
    double Width,
    double Height,
    IReadOnlyList<Box> Nodes,
    IReadOnlyList<Route> Edges,
    IReadOnlyList<Route> Entries
);
