using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Layout;
using static DirmLang.Drawing.Writers.SvgShapes;

namespace DirmLang.Drawing.Writers;

/// <summary>Writes a diagram that has been laid out as SVG.</summary>
internal static class SvgWriter
{
    private const double Margin = 16;
    private const double LeastWidth = 480;
    private const double LegendRow = SampleHeight + 6;

    /// <summary>A picture that stands alone, with its title above and its legend and notes below.</summary>
    public static void Write(TextWriter writer, Diagram diagram, DiagramLayout layout)
    {
        var width = Math.Max(LeastWidth, layout.Width);
        var body = new StringWriter();
        var y = WriteLines(body, [diagram.Title], Margin, width, $"fill=\"{DiagramStyle.Text}\" font-weight=\"bold\"");
        body.Write($"<g transform=\"translate({Number((width - layout.Width) / 2)} {Number(y)})\">\n");
        WriteGraph(body, diagram, layout);
        body.Write("</g>\n");
        y = WriteLegend(body, diagram, y + layout.Height + (Margin / 2), width);
        y = WriteLines(body, diagram.Notes, y, width, $"fill=\"{DiagramStyle.Quiet}\"");

        WriteOpening(writer, diagram, width, y + Margin);
        writer.Write($"<title>{Escape(diagram.Title)}</title>\n");
        writer.Write($"<rect width=\"100%\" height=\"100%\" fill=\"{DiagramStyle.Paper}\"/>\n{body}</svg>\n");
    }

    /// <summary>The graph alone, for a page that has its own legend.</summary>
    public static void WriteBare(TextWriter writer, Diagram diagram, DiagramLayout layout)
    {
        WriteOpening(writer, diagram, layout.Width, layout.Height);
        WriteGraph(writer, diagram, layout);
        writer.Write("</svg>\n");
    }

    /// <summary>The SVG of each sample, <see cref="SampleWidth"/> by <see cref="SampleHeight"/>, and what it means.</summary>
    public static IEnumerable<(string Sample, string Meaning)> LegendOf(Diagram diagram) =>
        Legend
            .KindsOf(diagram)
            .Select(kind => (Sample(kind), kind.Keyword()))
            .Concat(Legend.MarksOf(diagram).Select(entry => (Sample(entry.Mark), entry.Meaning)));

    private static void WriteOpening(TextWriter writer, Diagram diagram, double width, double height) =>
        writer.Write(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Number(width)}\" height=\"{Number(height)}\" "
                + $"viewBox=\"0 0 {Number(width)} {Number(height)}\" role=\"img\" aria-label=\"{Escape(diagram.Title)}\" "
                + $"font-family=\"{Metrics.FontFamily}\" font-size=\"{Number(Metrics.FontSize)}\" xml:space=\"preserve\">\n"
        );

    private static void WriteGraph(TextWriter writer, Diagram diagram, DiagramLayout layout)
    {
        foreach (var entry in layout.Entries)
        {
            writer.Write($"<g class=\"edge entry\">{Arrow(entry, EventKind.Observable)}</g>\n");
        }

        foreach (var (edge, route) in diagram.Edges.Zip(layout.Edges))
        {
            writer.Write($"<g class=\"{ClassOf(edge.Kind)}\" data-from=\"{edge.Source}\" data-to=\"{edge.Target}\">");
            writer.Write($"{Arrow(route, edge.Kind)}{CentredText(edge.Label, route.Label.Centre, DiagramStyle.ColorOf(edge.Kind))}</g>\n");
        }

        foreach (var (index, (node, box)) in diagram.Nodes.Zip(layout.Nodes).Index())
        {
            writer.Write($"<g class=\"{ClassOf(node.Marks)}\" data-node=\"{index}\">{Outline(box, node.Marks)}");
            writer.Write($"{CentredText(node.Label, box.Centre, DiagramStyle.TextOf(node.Marks))}</g>\n");
        }
    }

    /// <returns>Where the next part may begin.</returns>
    private static double WriteLegend(TextWriter writer, Diagram diagram, double y, double width)
    {
        var x = Margin;
        foreach (var (sample, meaning) in LegendOf(diagram))
        {
            var length = SampleWidth + 6 + Metrics.WidthOf([meaning]);
            if (x + length > width - Margin)
            {
                (x, y) = (Margin, y + LegendRow);
            }

            writer.Write($"<g transform=\"translate({Number(x)} {Number(y)})\">{sample}");
            writer.Write($"{TextLine(meaning, new Spot(SampleWidth + 6, SampleHeight / 2), $"fill=\"{DiagramStyle.Quiet}\"")}</g>\n");
            x += length + Margin;
        }

        return y + LegendRow;
    }

    /// <returns>Where the next part may begin.</returns>
    private static double WriteLines(TextWriter writer, IEnumerable<string> paragraphs, double y, double width, string attributes)
    {
        foreach (
            var line in paragraphs.SelectMany(paragraph => Labels.Wrap(paragraph, (int)((width - (2 * Margin)) / Metrics.ColumnWidth)))
        )
        {
            writer.Write($"{TextLine(line, new Spot(Margin, y + (Metrics.LineHeight / 2)), attributes)}\n");
            y += Metrics.LineHeight + 2;
        }

        return y;
    }
}
