using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Graphs;
using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace DirmLang.Drawing.Layout;

/// <summary>Lays a diagram out in layers with MSAGL. No other file knows that library.</summary>
internal static class LayoutEngine
{
    /// <summary>Layout takes more than linear time, and the library recurses along paths.</summary>
    public const int MostNodes = 500;

    private const double Margin = 14;

    /// <exception cref="DrawingException">The diagram is too large.</exception>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static DiagramLayout Arrange(Diagram diagram, CancellationToken cancellation)
    {
        if (diagram.Nodes.Count > MostNodes || diagram.Edges.Count > MostNodes * Selection.ArrowsPerNode)
        {
            throw new DrawingException(
                $"SVG is laid out for at most {MostNodes} states and {MostNodes * Selection.ArrowsPerNode} arrows, "
                    + $"and this graph has {diagram.Nodes.Count} and {diagram.Edges.Count}",
                "use `--format dot` and Graphviz, or narrow it with `--around STATE` or `--depth N`"
            );
        }

        // Across a few very wide layers, edges run almost flat and cannot be told apart.
        var layout = Arrange(diagram, sideways: false, cancellation);
        return layout.Width > Math.Max(1600, 4 * layout.Height) ? Arrange(diagram, sideways: true, cancellation) : layout;
    }

    private static DiagramLayout Arrange(Diagram diagram, bool sideways, CancellationToken cancellation)
    {
        var graph = new GeometryGraph { Margins = Margin };
        var upward = UpwardEdges.Choose(diagram);
        Node[] nodes = [.. diagram.Nodes.Select(node => AddNode(graph, Metrics.SizeOf(node), node.Marks))];
        Edge[] entries =
        [
            .. nodes
                .Where((_, index) => diagram.Nodes[index].Is(Marks.Initial))
                .Select(node => AddEdge(graph, AddNode(graph, new Box(default, 4, 4), Marks.None), node, upward: false, [])),
        ];
        Edge[] edges =
        [
            .. diagram.Edges.Select((edge, index) => AddEdge(graph, nodes[edge.Source], nodes[edge.Target], upward[index], edge.Label)),
        ];
        Run(graph, diagram.Nodes.Max(node => node.Label.Count), sideways, cancellation);

        graph.UpdateBoundingBox();
        var page = graph.BoundingBox;
        var layout = new DiagramLayout(
            page.Width,
            page.Height,
            [.. nodes.Select(node => new Box(Place(node.Center), node.Width, node.Height))],
            [.. edges.Select(RouteOf)],
            [.. entries.Select(RouteOf)]
        );
        return LabelNudger.Nudge(layout, cancellation);

        Spot Place(Point point) => new(point.X - page.Left, page.Top - point.Y);

        Route RouteOf(Edge edge)
        {
            var points = Beziers(edge.Curve).Prepend(edge.Curve.Start).Select(Place);
            var label = edge.Label is { } found ? new Box(Place(found.Center), found.Width, found.Height) : default;
            return edge.EdgeGeometry.SourceArrowhead is { } atSource
                ? new Route([.. points.Reverse()], Place(atSource.TipPosition), label)
                : new Route([.. points], Place(edge.EdgeGeometry.TargetArrowhead.TipPosition), label);
        }
    }

    private static void Run(GeometryGraph graph, int mostLines, bool sideways, CancellationToken cancellation)
    {
        // Edges need more room to get round large nodes.
        var room = 8 * Math.Min(mostLines - 1, 4);
        var settings = new SugiyamaLayoutSettings
        {
            NodeSeparation = 22 + room,
            LayerSeparation = 30 + room,
            MinNodeHeight = 4,
            MinNodeWidth = 4,
            RandomSeedForOrdering = 1,
        };
        if (sideways)
        {
            (settings.Transformation, settings.LayerSeparation) = (PlaneTransformation.Rotation(Math.PI / 2), 4 * settings.LayerSeparation);
        }

        var stop = new CancelToken();
        using var registration = cancellation.Register(() => stop.Canceled = true);
        new LayeredLayout(graph, settings).Run(stop);
        cancellation.ThrowIfCancellationRequested();
    }

    private static Node AddNode(GeometryGraph graph, Box box, Marks marks)
    {
        // The library's rounded rectangle needs a straight stretch on each side.
        var radius = Metrics.CornerRadius(marks, box) - 0.5;
        var node = new Node(
            radius > 0
                ? CurveFactory.CreateRectangleWithRoundedCorners(box.Width, box.Height, radius, radius, default)
                : CurveFactory.CreateRectangle(box.Width, box.Height, default)
        );
        graph.Nodes.Add(node);
        return node;
    }

    private static Edge AddEdge(GeometryGraph graph, Node source, Node target, bool upward, IReadOnlyList<string> label)
    {
        var edge = upward ? new Edge(target, source) : new Edge(source, target);
        var head = new Arrowhead { Length = Metrics.ArrowLength };
        edge.EdgeGeometry.SourceArrowhead = upward ? head : null;
        edge.EdgeGeometry.TargetArrowhead = upward ? null : head;
        if (label.Count > 0)
        {
            edge.Label = new Label(Metrics.WidthOf(label) + 10, (label.Count * Metrics.LineHeight) + 2, edge);
        }

        graph.Edges.Add(edge);
        return edge;
    }

    /// <summary>
    /// Three points for each piece of a curve. Matching a piece's end tangents is exact for lines and cubics, and close for short arcs.
    /// </summary>
    private static IEnumerable<Point> Beziers(ICurve curve)
    {
        if (curve is Curve chain)
        {
            return chain.Segments.SelectMany(Beziers);
        }

        var third = (curve.ParEnd - curve.ParStart) / 3;
        return [curve.Start + (third * curve.Derivative(curve.ParStart)), curve.End - (third * curve.Derivative(curve.ParEnd)), curve.End];
    }
}
