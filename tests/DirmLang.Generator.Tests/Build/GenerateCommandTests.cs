namespace DirmLang.Generator.Tests;

public class GenerateCommandTests
{
    [Fact]
    public void It_writes_the_chosen_checks_with_the_chosen_settings()
    {
        using var tool = new Tool();
        tool.CopyExample("courier.dirm");

        var run = tool.Run(
            "generate",
            "courier.dirm",
            "--namespace",
            "Shop.Audit",
            "--output",
            "Courier.cs",
            "--check",
            "Recent",
            "--const",
            "N=6",
            "--visibility",
            "internal",
            "--table-budget",
            "0"
        );

        Assert.Equal((0, "", ""), (run.ExitCode, run.Output, run.Error));
        var model = CSharp.ForNet([tool.Read("Courier.cs")]).GetType("Shop.Audit.Courier")!;
        Assert.False(model.IsPublic);
        Assert.Contains("scan_6", Enum.GetNames(model.GetNestedType("Event")!));
        Assert.Equal(
            ["RecentMonitor"],
            model
                .GetNestedTypes()
                .Select(type => type.Name)
                .Where(name => name.EndsWith("Monitor", StringComparison.Ordinal) && name != "IMonitor")
        );
    }

    [Theory]
    [InlineData("--namespace", "a..b", 2, "C# namespace")]
    [InlineData("--visibility", "private", 2, "`public` or `internal`")]
    [InlineData("--table-budget", "many", 2, "whole number")]
    [InlineData("--max-monitor-size", "-1", 2, "whole number")]
    [InlineData("--max-states", "2", 3, "--max-states")]
    public void A_refusal_says_why_and_writes_no_file(string option, string value, int exitCode, string cause)
    {
        using var tool = new Tool();
        tool.CopyExample("courier.dirm");

        var run = tool.Run("generate", "courier.dirm", "--output", "Courier.cs", option, value);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.False(tool.Exists("Courier.cs"));
    }
}
