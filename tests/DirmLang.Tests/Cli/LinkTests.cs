using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

/// <summary>In each test, <c>other/sub</c> is a link to <c>real/sub</c>, and only the policy in <c>real</c> leaks.</summary>
public sealed class LinkTests : IDisposable
{
    private const string Plant = "observable a; releasable h; plant G { initial X; X -> Y on h; X -> X on a; Y -> Y on a; }";
    private const string Claim = "secret S = G.Y; check C: S is opaque under R;";

    private readonly Tool tool = new();

    public LinkTests()
    {
        tool.Write("real/sub/m.dirm", "import \"../policy.dirm\";" + Plant + Claim);
        tool.Write("real/policy.dirm", "release R when true;");
        tool.Write("other/policy.dirm", "release R when false;");
        Link("other/sub", "../real/sub");
    }

    [ToolFact("sh")]
    public void Two_dots_after_a_link_lead_to_the_parent_of_its_target() => Assert.Equal(1, tool.Run("check", "other/sub/m.dirm").ExitCode);

    [ToolFact("sh")]
    public void A_message_keeps_the_path_as_written_unless_a_link_makes_it_untrue()
    {
        (string Model, string Import, string Shown)[] cases =
        [
            ("other/sub/m.dirm", "../x.dirm", "real/x.dirm"),
            ("other/sub/m.dirm", "deeper/../x.dirm", "other/sub/x.dirm"),
            ("other/sub/m.dirm", "../../x.dirm", "x.dirm"),
            ("other/sub/../sub/m.dirm", "x.dirm", "real/sub/x.dirm"),
        ];
        Assert.All(cases, each =>
        {
            tool.Write("real/sub/m.dirm", $"import \"{each.Import}\";");
            Assert.Contains($"`{each.Shown}`", tool.Run("check", each.Model).Error);
        });
    }

    [ToolFact("sh")]
    public void A_plant_an_argument_and_an_output_go_the_same_way()
    {
        tool.Write("real/g.fsm", "1\n\nright 0 0\n");
        tool.Write("real/p.dirm", "import \"../other/sub/q.dirm\";");
        tool.Write("real/sub/q.dirm", "plant G from \"../g.fsm\"; secret S = G.right; check C: S is not opaque;");
        Link("real/sub/out", "../linked.gen");

        Assert.Equal(0, tool.Run("export", "other/sub/../p.dirm", "--to", "gen", "--output", "other/sub/../out.gen").ExitCode);
        Assert.Equal(0, tool.Run("export", "other/sub/q.dirm", "--to", "gen", "--output", "other/sub/out").ExitCode);
        Assert.All(["real/out.gen", "real/linked.gen"], name => Assert.Contains("right", tool.Read(name)));
    }

    [ToolFact("sh")]
    public void A_linked_file_imports_from_the_folder_of_the_link_and_so_is_another_model()
    {
        Link("other/own/m.dirm", "../../real/sub/m.dirm");
        var checks = tool.Run("check", "other/own/m.dirm", "real/sub/m.dirm", "other/sub/m.dirm", "--json").Json.GetProperty("checks");
        Assert.Equal(["opaque", "not-opaque"], checks.EnumerateArray().Select(check => check.GetProperty("verdict").GetString()));
    }

    [ToolFact("sh")]
    public void A_file_with_two_paths_is_read_once_and_counts_as_imported()
    {
        Link("other/alias.dirm", "policy.dirm");
        tool.Write("other/m.dirm", "import \"alias.dirm\"; import \"policy.dirm\";" + Plant + Claim);
        var run = tool.Run("check", "other");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
    }

    [ToolFact("sh")]
    public void A_cycle_through_a_link_is_found()
    {
        Link("real/again", ".");
        tool.Write("real/policy.dirm", "import \"again/policy.dirm\";");
        Assert.Matches(@"real/policy\.dirm.{1,20}real/again/policy\.dirm", tool.Run("check", "real/sub/m.dirm").Error);
    }

    [ToolFact("sh")]
    public void An_output_cannot_replace_the_model_through_a_link()
    {
        tool.Write("real/policy.dirm", "const N = 1; release R when true;");
        string[] paths = ["real/sub/m.dirm", "--output", "other/sub/m.dirm"];
        Assert.Contains("would replace the model", tool.Run(["export", "--to", "mata", .. paths]).Error);
        Assert.Contains("would replace the model", tool.Run(["synthesize", "--const", "N=2", .. paths]).Error);
    }

    [ToolFact("sh")]
    public void A_repair_keeps_its_imports_in_the_same_folder_under_another_name()
    {
        Assert.Equal(0, tool.Run("synthesize", "other/sub/m.dirm", "--output", "real/sub/fixed.dirm").ExitCode);
        Assert.Contains("import", tool.Read("real/sub/fixed.dirm"));
    }

    public void Dispose() => tool.Dispose();

    private void Link(string name, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(tool.PathOf(name))!);
        File.CreateSymbolicLink(tool.PathOf(name), target);
    }
}
