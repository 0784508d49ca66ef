using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using DirmLang.Testing;

namespace DirmLang.Tests.Docs;

/// <summary>Does what the manual says, so that it cannot drift from the product.</summary>
public sealed partial class ManualTests
{
    private const string FromSource = "dotnet run --project src/DirmLang.Cli -- ";

    public static TheoryData<string> Pages { get; } = [.. Page.Names];

    public static TheoryData<string> PagesWithCode { get; } =
    [
        .. Page.Names.Where(name =>
            new Page(name).Fences.Any(fence => fence.Language is "dirm" or "console" or "csharp" || Commands(fence).Any())
        ),
    ];

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void The_models_commands_and_code_of_a_page_do_what_it_says(string name)
    {
        using var tool = new Tool();
        foreach (var example in Syntax.Models.ExamplePaths)
        {
            tool.Write(Path.GetRelativePath(Repository.Root, example), File.ReadAllBytes(example));
        }

        var fences = new Page(name).Fences.ToList();
        var models = new List<string>();
        foreach (var fence in fences)
        {
            models.AddRange(fence.Language == "dirm" ? [SaveModel(tool, fence.Code)] : []);
            Assert.All(Commands(fence), command => AssertIsUnderstood(tool, command));
            if (fence.Language == "console")
            {
                AssertTranscript(tool, fence.Code);
            }
        }

        if (fences.Where(fence => fence.Language == "csharp").Select(fence => fence.Code).ToList() is [_, ..] snippets)
        {
            // The code of a page is about the last model that comes before any of it.
            var model = models.ElementAtOrDefault(
                fences.TakeWhile(fence => fence.Language != "csharp").Count(fence => fence.Language == "dirm") - 1
            );
            Snippets.AssertPrintWhatTheySay(snippets, model is null ? "" : tool.Run("generate", model, "--namespace", "Manual").Output);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_links_of_a_page_lead_somewhere(string name) => Assert.All(new Page(name).LocalLinks, link =>
        {
            var (file, anchor) = link.Split('#') is [var before, var after] ? (before, after) : (link, null);
            var target = file.Length == 0 ? new Page(name) : new Page(Path.Combine(Path.GetDirectoryName(name)!, file));
            Assert.True(Path.Exists(target.FullPath), $"{link} does not exist");
            Assert.True(anchor is null || target.Anchors.Contains(anchor), $"{link} names no heading");
        });

    [Fact]
    public void The_readme_lists_every_page() => Assert.Empty(Page.Names.Skip(1).Except(new Page("README.md").LocalLinks));

    [Fact]
    public void The_list_of_diagnostics_has_exactly_the_codes_that_are_reported()
    {
        var sources = Directory
            .EnumerateFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText);
        var reported = sources
            .SelectMany(source => QuotedCode().Matches(source))
            .Select(code => code.Groups[1].Value)
            .Distinct()
            .Order(StringComparer.Ordinal);
        Assert.Equal(reported, ListedCode().Matches(new Page("docs/diagnostics.md").Text).Select(code => code.Groups[1].Value));
    }

    /// <summary>A model that opens with its file's name is for the commands that follow. Any other must hold as it stands.</summary>
    private static string SaveModel(Tool tool, string model)
    {
        var name = FileComment().Match(model) is { Success: true } comment ? comment.Groups[1].Value : null;
        tool.Write(name ?? "page.dirm", model);
        if (name is null)
        {
            var run = tool.Run("check", "page.dirm");
            Assert.True(run.ExitCode == 0, $"{model}\n{run}");
        }

        return name ?? "page.dirm";
    }

    private static IEnumerable<string[]> Commands((string Language, string Code) fence) =>
        fence.Language != "sh"
            ? []
            : fence
                .Code.Split('\n')
                .Select(line => line.Replace(FromSource, "dirm ", StringComparison.Ordinal).Split(" #")[0].Split(" < ")[0].Split("| ")[^1])
                .Where(line => line.StartsWith("dirm ", StringComparison.Ordinal))
                .Select(Arguments);

    private static string[] Arguments(string command) => [.. CommandLineParser.SplitCommandLine(command).Skip(1)];

    /// <summary>A command on an example must work. One on a made-up file may fail, but only for want of that file.</summary>
    private static void AssertIsUnderstood(Tool tool, string[] arguments)
    {
        var run = tool.Run(arguments);
        var isOnExample = arguments.Any(argument => argument.StartsWith("examples", StringComparison.Ordinal));
        Assert.True(run.ExitCode == 0 || (!isOnExample && run.Error.Contains("DIRM0051", StringComparison.Ordinal)), run.ToString());
    }

    private static void AssertTranscript(Tool tool, string transcript)
    {
        var command = transcript[..transcript.IndexOf('\n', StringComparison.Ordinal)];
        var run = tool.Run(Arguments(command["$ ".Length..]));
        var actual = $"{command}\n{run.Error}{run.Output}".ReplaceLineEndings("\n");
        Assert.True(transcript == actual, $"The page should show:\n{actual}");
    }

    [GeneratedRegex(@"\A// (\S+\.dirm)\n")]
    private static partial Regex FileComment();

    [GeneratedRegex("\"(DIRM\\d{4})\"")]
    private static partial Regex QuotedCode();

    [GeneratedRegex(@"^\| (DIRM\d{4}) ", RegexOptions.Multiline)]
    private static partial Regex ListedCode();
}
