using DirmLang.Testing;

namespace DirmLang.Drawing.Tests;

public sealed class GraphCommandTests : IDisposable
{
    private readonly Tool tool = new();

    public GraphCommandTests()
    {
        tool.CopyExample("immediate-release.dirm");
        tool.Write("grid.dirm", Samples.GridSource);
    }

    public void Dispose() => tool.Dispose();

    [Fact]
    public Task Dot_and_Mermaid_read_well() =>
        Verify(
            string.Concat(
                tool.Run("graph", "immediate-release.dirm"),
                tool.Run("graph", "immediate-release.dirm", "--view", "observer", "--format", "mermaid")
            )
        );

    [Theory]
    [InlineData(20, 1, false)]
    [InlineData(23, 1, true)]
    [InlineData(20, 300, true)]
    public void A_diagram_that_Mermaid_would_not_draw_gets_a_warning(int states, int nameLength, bool warns)
    {
        // Every state leads to every state.
        var steps = Enumerable.Range(0, states * states).Select(i => $"{i / states} -> {i % states} on {new string('e', nameLength)}{i};");
        var events = string.Join(", ", Enumerable.Range(0, states * states).Select(i => $"{new string('e', nameLength)}{i}"));
        tool.Write("dense.dirm", $"observable {events}; plant G {{ initial 0; {string.Concat(steps)} }} check C: G.1 is not opaque;");

        var run = tool.Run("graph", "dense.dirm", "--format", "mermaid", "--max-nodes", "1000");

        var links = run
            .Output.Split('\n')
            .Count(line => line.Contains("->", StringComparison.Ordinal) || line.Contains("~~~", StringComparison.Ordinal));
        Assert.Equal(
            (0, warns, warns),
            (run.ExitCode, links > 500 || run.Output.Length > 50_000, run.Error.Contains("DIRM0059", StringComparison.Ordinal))
        );
    }

    [Fact]
    public Task A_refusal_names_its_cause_and_a_way_on() =>
        Verify(
            string.Concat(
                tool.Run("graph", "grid.dirm"),
                tool.Run("graph", "grid.dirm", "--around", "Roam"),
                tool.Run("graph", "grid.dirm", "--around", "Raom"),
                tool.Run("graph", "grid.dirm", "--around", "x=99"),
                tool.Run("graph", "grid.dirm", "--max-nodes", "900", "--format", "svg"),
                tool.Run("graph", "grid.dirm", "--view", "tree"),
                tool.Run("graph", "grid.dirm", "--depth", "deep"),
                tool.Run("graph", "grid.dirm", "--output", "grid.png")
            )
        );

    [Fact]
    public void The_depth_that_a_refusal_suggests_is_the_largest_that_fits()
    {
        Assert.Contains("`--depth 12`", tool.Run("graph", "grid.dirm").Error, StringComparison.Ordinal);
        Assert.Equal(0, tool.Run("graph", "grid.dirm", "--depth", "12").ExitCode);
        Assert.Equal(2, tool.Run("graph", "grid.dirm", "--depth", "13").ExitCode);
    }

    [Fact]
    public void A_few_states_with_too_many_arrows_are_refused()
    {
        var arrows = from source in Enumerable.Range(0, 25) from target in Enumerable.Range(0, 25) select $"{source} -> {target} on a;";
        tool.Write("dense.dirm", $"observable a; plant G {{ initial 0; {string.Concat(arrows)} }} secret S = G.1; check C: S is opaque;");

        Assert.Contains("more than 400 arrows", tool.Run("graph", "dense.dirm").Error, StringComparison.Ordinal);
        Assert.Equal(0, tool.Run("graph", "dense.dirm", "--max-nodes", "200").ExitCode);
    }

    [Theory]
    [InlineData("out.svg", "<svg ")]
    [InlineData("out.MMD", "---\nconfig:\n  flowchart:")]
    [InlineData("out.gv", "digraph")]
    public void The_name_of_the_output_picks_the_format(string name, string opening)
    {
        var run = tool.Run("graph", "immediate-release.dirm", "--output", name);

        Assert.Equal((0, ""), (run.ExitCode, run.Output));
        Assert.StartsWith(opening, tool.Read(name), StringComparison.Ordinal);
    }

    [Fact]
    public void A_refusal_or_an_interruption_leaves_an_older_picture_alone()
    {
        tool.Write("out.svg", "older");
        Assert.Equal(2, tool.Run("graph", "grid.dirm", "--output", "out.svg").ExitCode);

        tool.Interrupted = new CancellationToken(canceled: true);
        Assert.Equal(3, tool.Run("graph", "immediate-release.dirm", "--output", "out.svg").ExitCode);
        Assert.Equal("older", tool.Read("out.svg"));
    }
}
