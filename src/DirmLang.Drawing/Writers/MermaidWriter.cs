using System.Text;
using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;

namespace DirmLang.Drawing.Writers;

/// <summary>
/// Writes a diagram as a Mermaid flowchart. Mermaid has no double outline for every shape, so a secret state has a thick one.
/// </summary>
internal sealed class MermaidWriter
{
    /// <summary>Mermaid's <c>maxTextSize</c> and <c>maxEdges</c>. Only the page that shows a diagram can raise them.</summary>
    public const int MostCharacters = 50_000,
        MostLinks = 500;

    private const int CaptionColumns = 44;

    private readonly TextWriter writer;

    /// <summary>Mermaid styles a link by its place among all links.</summary>
    private readonly List<EventKind?> links = [];

    private readonly List<(string Id, Marks Marks)> nodes = [];

    private MermaidWriter(TextWriter writer) => this.writer = writer;

    /// <summary>Returns the number of links, those of the legend included.</summary>
    public static int Write(TextWriter writer, Diagram diagram)
    {
        var mermaid = new MermaidWriter(writer);
        mermaid.Write(diagram);
        return mermaid.links.Count;
    }

    /// <summary>
    /// Mermaid reads HTML, Markdown, icons and formulas in a label, and directives anywhere. Its character codes are the one way past all
    /// of them. An underscore inside a word is safe, and keeps the text readable.
    /// </summary>
    private static string Escape(string line)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < line.Length; i++)
        {
            escaped.Append(IsSafe(line, i) ? line[i].ToString() : $"#{(int)line[i]};");

            // Formulas, icons and line breaks are looked for again after the codes are read, so an invisible joiner must break them up.
            if (line.AsSpan(i) is ['$', '$', ..] or ['\\', 'n', ..] or [':', 'f', 'a', '-', ..])
            {
                escaped.Append("#8288;");
            }
        }

        return escaped.ToString();
    }

    private static bool IsSafe(string line, int i) =>
        line[i] switch
        {
            '_' => i > 0 && i + 1 < line.Length && char.IsLetterOrDigit(line[i - 1]) && char.IsLetterOrDigit(line[i + 1]),
            ' ' or '=' => i > 0 && !line.AsSpan(0, i).EndsWith("direction"),

            // Mermaid stands these in for its character codes while it parses.
            'ﬂ' or '¶' or '°' => false,
            ',' or '(' or ')' or '{' or '}' or > '~' => true,
            var other => char.IsAsciiLetterOrDigit(other),
        };

    private static string Quote(IEnumerable<string> lines) => $"\"{string.Join("<br>", lines.Select(Escape))}\"";

    private void Write(Diagram diagram)
    {
        // Labels are wrapped already, and Mermaid's own width would wrap them again.
        writer.Write(
            "---\nconfig:\n  flowchart:\n    wrappingWidth: 480\n---\nflowchart TB\n    subgraph states [\" \"]\n    direction TB\n"
        );
        foreach (var (index, node) in diagram.Nodes.Index())
        {
            WriteNode($"n{index}", node.Label, node.Marks);
            if (node.Is(Marks.Initial))
            {
                WriteBlank($"start{index}", "start");
                WriteLink($"start{index}", "-->", $"n{index}", null);
            }
        }

        foreach (var edge in diagram.Edges)
        {
            WriteEdge($"n{edge.Source}", $"n{edge.Target}", edge.Kind, edge.Label);
        }

        writer.Write("    end\n");
        WriteLegend(diagram);
        WriteStyles();
    }

    private void WriteLegend(Diagram diagram)
    {
        writer.Write("    subgraph legend [Legend]\n    direction LR\n");
        var caption = diagram.Notes.Prepend(diagram.Title).SelectMany(line => Labels.Wrap(line, CaptionColumns));
        writer.Write($"    caption[{Quote(caption)}]:::text\n");
        foreach (var (mark, meaning) in Legend.MarksOf(diagram))
        {
            WriteNode($"key{(int)mark}", [meaning], mark);
            WriteLink($"key{(int)mark}", "~~~", "caption", null);
        }

        foreach (var kind in Legend.KindsOf(diagram))
        {
            WriteBlank($"tail{(int)kind}", "text");
            WriteBlank($"head{(int)kind}", "text");
            WriteLink("caption", "~~~", $"tail{(int)kind}", null);
            WriteEdge($"tail{(int)kind}", $"head{(int)kind}", kind, [kind.Keyword()]);
        }

        // The link keeps the legend below the states.
        writer.Write("    end\n");
        WriteLink("states", "~~~", "legend", null);
    }

    private void WriteStyles()
    {
        writer.Write($"    style states fill:none,stroke:none\n    style legend fill:none,stroke:{DiagramStyle.Quiet}\n");
        writer.Write($"    classDef start fill:{DiagramStyle.Text},stroke:{DiagramStyle.Paper}\n");
        writer.Write("    classDef text fill:none,stroke:none\n");
        foreach (var group in nodes.GroupBy(node => node.Marks & ~(Marks.Initial | Marks.Release), node => node.Id))
        {
            var (marks, name) = (group.Key, $"look{(int)group.Key}");
            var dashes = marks.HasFlag(Marks.Cut) ? $",stroke-dasharray:{DiagramStyle.CutDashes}" : "";
            var outline = $"stroke:{DiagramStyle.Quiet},stroke-width:{(marks.HasFlag(Marks.Secret) ? 5 : 1)}px{dashes}";
            writer.Write($"    classDef {name} fill:{DiagramStyle.FillOf(marks)},color:{DiagramStyle.TextOf(marks)},{outline}\n");
            writer.Write($"    class {string.Join(',', group)} {name}\n");
        }

        foreach (
            var group in links
                .Index()
                .Where(link => link.Item is EventKind.Releasable or EventKind.Unobservable)
                .GroupBy(link => link.Item!.Value, link => link.Index)
        )
        {
            writer.Write(
                $"    linkStyle {string.Join(',', group)} stroke-width:1.5px,stroke-dasharray:{DiagramStyle.DashesOf(group.Key)}\n"
            );
        }
    }

    private void WriteNode(string id, IEnumerable<string> label, Marks marks)
    {
        nodes.Add((id, marks));
        writer.Write(marks.HasFlag(Marks.Release) ? $"    {id}[{Quote(label)}]\n" : $"    {id}([{Quote(label)}])\n");
    }

    private void WriteBlank(string id, string style) => writer.Write($"    {id}((\" \")):::{style}\n");

    private void WriteEdge(string source, string target, EventKind kind, IEnumerable<string> label) =>
        WriteLink(source, $"{(kind == EventKind.Observable ? "-->" : "-.->")}|{Quote(label)}|", target, kind);

    private void WriteLink(string source, string arrow, string target, EventKind? kind)
    {
        links.Add(kind);
        writer.Write($"    {source} {arrow} {target}\n");
    }
}
