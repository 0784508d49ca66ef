using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;

namespace DirmLang.Drawing.Writers;

/// <summary>Writes a diagram in Graphviz's DOT language. Users' text stands only in quoted labels, never in an identifier.</summary>
internal static class DotWriter
{
    private const int CaptionColumns = 90;

    public static void Write(TextWriter writer, Diagram diagram)
    {
        // An ellipse round many lines is mostly empty.
        var plainShape = diagram.Nodes.All(node => node.Label.Count <= 2) ? "ellipse" : "box";
        var caption = Quote(diagram.Notes.Prepend(diagram.Title).SelectMany(line => Labels.Wrap(line, CaptionColumns)));
        writer.Write(
            $$"""
            digraph {
                graph [label={{caption}}, labelloc=t, fontname="Helvetica", fontsize=12];
                node [fontname="Helvetica", fontsize=12, color="{{DiagramStyle.Text}}", width=0.5, height=0.4];
                edge [fontname="Helvetica", fontsize=11, arrowsize=0.8, penwidth=1.3];

            """
        );
        foreach (var (index, node) in diagram.Nodes.Index())
        {
            writer.Write($"    n{index} [label={Quote(node.Label)}, {Look(node.Marks, plainShape)}];\n");
            if (node.Is(Marks.Initial))
            {
                writer.Write($"    start{index} [shape=point, width=0.08, height=0.08];\n    start{index} -> n{index};\n");
            }
        }

        foreach (var edge in diagram.Edges)
        {
            // The space keeps a label off its line.
            writer.Write(
                $"    n{edge.Source} -> n{edge.Target} [label={Quote(edge.Label.Select(line => $" {line} "))}, {Look(edge.Kind)}];\n"
            );
        }

        WriteLegend(writer, diagram, plainShape);
        writer.Write("}\n");
    }

    private static void WriteLegend(TextWriter writer, Diagram diagram, string plainShape)
    {
        writer.Write($"    subgraph cluster_legend {{\n        graph [label=\"Legend\", color=\"{DiagramStyle.Quiet}\"];\n");
        var rows = new List<string>();
        foreach (var (mark, meaning) in Legend.MarksOf(diagram))
        {
            rows.Add($"key{rows.Count}");
            writer.Write($"        {rows[^1]} [label=\"{meaning}\", {Look(mark, plainShape)}];\n");
        }

        foreach (var kind in Legend.KindsOf(diagram))
        {
            // Both ends stand in one rank, so the sample lies flat and takes one row.
            var (tail, head) = ($"key{rows.Count}", $"meaning{rows.Count}");
            rows.Add(head);
            writer.Write($"        {{ rank=same; {tail} [shape=point, style=invis]; ");
            writer.Write($"{head} [shape=plain, label=\" {kind.Keyword()}\"]; }}\n");
            writer.Write($"        {tail} -> {head} [minlen=2, {Look(kind)}];\n");
        }

        if (rows.Count > 1)
        {
            writer.Write($"        {string.Join(" -> ", rows)} [style=invis];\n");
        }

        writer.Write("    }\n");
    }

    private static string Look(Marks marks, string plainShape)
    {
        var isBox = marks.HasFlag(Marks.Release);
        var style = $"filled{(isBox || plainShape != "box" ? "" : ",rounded")}{(marks.HasFlag(Marks.Cut) ? ",dashed" : "")}";
        return $"shape={(isBox ? "box" : plainShape)}, style=\"{style}\", "
            + $"fillcolor=\"{DiagramStyle.FillOf(marks)}\", fontcolor=\"{DiagramStyle.TextOf(marks)}\""
            + (marks.HasFlag(Marks.Secret) ? ", peripheries=2" : "");
    }

    private static string Look(EventKind kind)
    {
        var style = kind switch
        {
            EventKind.Observable => "solid",
            EventKind.Releasable => "dashed",
            _ => "dotted",
        };
        return $"style={style}, color=\"{DiagramStyle.ColorOf(kind)}\", fontcolor=\"{DiagramStyle.ColorOf(kind)}\"";
    }

    /// <summary>
    /// DOT itself escapes only the quote, but a label also expands backslash sequences such as <c>\N</c>, and HTML entities.
    /// </summary>
    private static string Quote(IEnumerable<string> lines) =>
        $"\"{string.Join(@"\n", lines.Select(line => line.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("&", "&amp;")))}\"";
}
