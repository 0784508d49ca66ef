using System.Xml.Linq;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Layout;
using DirmLang.Testing;
using static DirmLang.Drawing.Tests.Samples;

namespace DirmLang.Drawing.Tests;

public class SvgTests
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    [Fact]
    public void Nothing_overlaps_in_any_view_of_the_examples() => Assert.All(AllDiagrams(), AssertTidy);

    [Fact]
    public void Nothing_overlaps_in_a_random_plant() =>
        RandomChecks.Small.ForAll(30, check => AssertTidy(Draw(check, GraphView.Lowered)), RandomChecks.Source);

    [Fact]
    public void A_wide_and_shallow_graph_is_laid_out_from_left_to_right()
    {
        var fan = string.Concat(Enumerable.Range(1, 20).Select(leaf => $"0 -> a_long_name_{leaf} on a;"));
        var diagram = Draw(Compile($"observable a; plant G {{ initial 0; {fan} }} secret S = G.0; check C: S is opaque;"), GraphView.Plant);
        var nodes = LayoutEngine.Arrange(diagram, CancellationToken.None).Nodes;

        Assert.All(nodes.Skip(1), leaf => Assert.True(leaf.Left > nodes[0].Centre.X));
        AssertTidy(diagram);
    }

    [Fact]
    public void No_line_runs_through_a_label_of_the_medical_cloud()
    {
        var layout = LayoutEngine.Arrange(Draw(Example("medical-cloud.dirm"), GraphView.Plant), CancellationToken.None);

        Assert.All(layout.Edges, edge => Assert.DoesNotContain(layout.Edges.SelectMany(LabelNudger.Dots), edge.Label.Grown(-3).Holds));
    }

    [Fact]
    public void The_same_model_gives_the_same_picture()
    {
        var diagram = Draw(Example("medical-cloud.dirm", "Batched"), GraphView.Lowered);

        Assert.Equal(Svg(diagram), Svg(diagram));
    }

    [Fact]
    public void Hostile_names_stay_text()
    {
        var diagram = Draw(Compile(HostileSource), GraphView.Plant);
        var svg = XDocument.Parse(Svg(diagram));

        Assert.Equal(
            ["g", "path", "polygon", "rect", "svg", "text", "title"],
            svg.Descendants().Select(element => element.Name.LocalName).Distinct().Order()
        );
        Assert.Equal(
            diagram.Nodes.SelectMany(node => node.Label),
            svg.Descendants()
                .Where(element => element.Attribute("data-node") is not null)
                .Elements(Namespace + "text")
                .Select(text => text.Value)
        );
        Assert.Contains("\"</script>\"", diagram.Named());
    }

    [Fact]
    public void Marks_and_kinds_differ_without_colour()
    {
        var svg = XDocument.Parse(Svg(Draw(Example("observer.dirm"), GraphView.Plant)));
        XElement[] Outlines(string state) =>
            [
                .. svg.Descendants()
                    .Single(element => element.Attribute("data-node") is not null && element.Value == state)
                    .Elements(Namespace + "rect"),
            ];

        Assert.NotEqual("0", Assert.Single(Outlines("0")).Attribute("rx")!.Value);
        Assert.Equal("0", Assert.Single(Outlines("6")).Attribute("rx")!.Value);
        Assert.Equal(2, Outlines("7").Length);
        Assert.Equal(3, svg.Descendants(Namespace + "path").DistinctBy(path => path.Attribute("stroke-dasharray")!.Value).Count());
    }

    [Fact]
    public void Layout_stops_when_it_is_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            LayoutEngine.Arrange(Draw(Example("observer.dirm"), GraphView.Plant), new CancellationToken(canceled: true))
        );

    private static void AssertTidy(Diagram diagram)
    {
        var layout = LayoutEngine.Arrange(diagram, CancellationToken.None);
        Box[] boxes = [.. layout.Nodes, .. layout.Edges.Select(edge => edge.Label)];
        var page = new Box(new Spot(layout.Width / 2, layout.Height / 2), layout.Width, layout.Height);
        foreach (var (index, box) in boxes.Index())
        {
            Assert.True(
                page.Holds(new Spot(box.Left, box.Top)) && page.Holds(new Spot(box.Left + box.Width, box.Top + box.Height)),
                $"{diagram.Title}: {box} is off the page"
            );
            Assert.All(boxes[..index], other => Assert.False(box.Grown(-1).Overlaps(other), $"{diagram.Title}: {box} overlaps {other}"));
        }

        foreach (var (edge, route) in diagram.Edges.Zip(layout.Edges))
        {
            Assert.True(layout.Nodes[edge.Source].Grown(2).Holds(route.Curve[0]), $"{diagram.Title}: an arrow does not leave its source");
            Assert.True(layout.Nodes[edge.Target].Grown(2).Holds(route.Tip), $"{diagram.Title}: an arrow does not reach its target");
            Box[] others = [.. layout.Nodes.Where((_, index) => index != edge.Source && index != edge.Target).Select(box => box.Grown(-6))];
            Assert.False(
                LabelNudger.Dots(route).Any(dot => others.Any(box => box.Holds(dot))),
                $"{diagram.Title}: an arrow runs through a state"
            );
        }
    }
}
