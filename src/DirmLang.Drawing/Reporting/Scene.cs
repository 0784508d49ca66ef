using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Graphs;
using DirmLang.Drawing.Layout;
using DirmLang.Drawing.Writers;
using DirmLang.Text;

namespace DirmLang.Drawing.Reporting;

/// <summary>The drawing of one check, and the data that the page's script steps through on it. It keeps no plant alive.</summary>
/// <param name="Diagram">The lowered plant, or the part of it around the witness.</param>
/// <param name="Svg">The diagram, drawn.</param>
/// <param name="Data">JSON that is safe inside a script element.</param>
internal sealed record Scene(Diagram Diagram, string Svg, string Data)
{
    private const int MostNodesOfWhole = 60;
    private const int LeastNodesOfPart = 30;
    private const int MostNodesOfPart = 120;

    /// <summary>The room kept for states beside a long witness.</summary>
    private const int Neighbours = 12;

    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static Scene? Of(CheckResult result, int mostPoints, CancellationToken cancellation)
    {
        if (result.Excerpt is not var (check, leak))
        {
            return null;
        }

        var graph = new PlantGraph(check, withTransducers: true);
        var selection = Select(graph, leak);
        int[] states = [.. selection.Nodes.Order()];
        string[] notes =
            states.Length == graph.NodeCount
                ? []
                :
                [
                    $"Only {states.Length} of {Figures.Count(graph.NodeCount, "state")} "
                        + $"are drawn: those around {(leak is null ? "the start" : "the leak")}.",
                ];
        var diagram = graph.Draw(states, $"The states of check {Names.Spell(check.Declaration.Name)}", notes);
        var svg = new StringWriter();
        SvgWriter.WriteBare(svg, diagram, LayoutEngine.Arrange(diagram, cancellation));
        return new Scene(
            diagram,
            svg.ToString(),
            new SceneJson(graph, states).Write(
                new Exploration(result, state => selection.Contains(graph.NodeOf(state)), mostPoints, cancellation)
            )
        );
    }

    private static Selection Select(PlantGraph graph, Run? witness)
    {
        var whole = new Selection(graph, MostNodesOfWhole);
        if (graph.NodeCount <= MostNodesOfWhole && Enumerable.Range(0, graph.NodeCount).All(whole.TryAdd))
        {
            return whole;
        }

        // Of a witness that is too long to draw, the end says most.
        var part = new Selection(graph, Math.Clamp((witness?.Steps.Count ?? 0) + 1 + Neighbours, LeastNodesOfPart, MostNodesOfPart));
        var level = witness?.Steps.Select(step => step.Target).Prepend(witness.Initial).Select(graph.NodeOf).Reverse()
            ?? graph.InitialNodes;
        var levelStart = 0;
        while (level.All(part.TryAdd) && part.Nodes.Count > levelStart)
        {
            (level, levelStart) = (part.Successors(levelStart), part.Nodes.Count);
        }

        return part;
    }
}
