using System.Diagnostics;
using DirmLang.Cli;
using DirmLang.Files;
using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

public sealed class InputSafetyTests : IDisposable
{
    private const string Supremica = """
        <?xml version="1.0"?>
        <Automata><Automaton name="G" type="Plant"><Events/>
        <States><State id="0" name="s" initial="true"/></States><Transitions/></Automaton></Automata>
        """;

    private readonly Tool tool = Models.With("m.dirm", $"import \"part.txt\";\n{Models.Till}");

    public InputSafetyTests()
    {
        tool.Write("part.txt", "// Nothing yet.\n");
        tool.Write("plant.fsm", Models.Automaton);
        tool.Write("plant.xml", Supremica);
        tool.Write("events.log", "sale\n");
    }

    public static TheoryData<string> Writers =>
        [
            "check m.dirm --sarif",
            "check m.dirm --json --report",
            "lower m.dirm -o",
            "lower m.dirm --json -o",
            "generate m.dirm -o",
            "graph m.dirm -o",
            "export m.dirm --to mata -o",
            "synthesize m.dirm --const N=1 -o",
        ];

    public void Dispose() => tool.Dispose();

    [Theory]
    [MemberData(nameof(Writers))]
    public void No_output_replaces_an_input_under_any_name(string command)
    {
        tool.Write("part.txt", command.Contains("N=1", StringComparison.Ordinal) ? "const N = 0;" : "// Nothing yet.\n");
        List<string> names = ["part.txt", "./part.txt"];
        if (OperatingSystem.IsLinux())
        {
            File.CreateSymbolicLink(tool.PathOf("soft"), "m.dirm");
            Directory.CreateSymbolicLink(tool.PathOf("here"), ".");
            using var link = Process.Start("ln", [tool.PathOf("m.dirm"), tool.PathOf("hard")]);
            link.WaitForExit();
            names.AddRange(["soft", "hard", "here/part.txt", "here/here/soft"]);
        }

        names.ForEach(name => AssertRefused("would replace the model", [.. command.Split(' '), name]));
    }

    [Theory]
    [InlineData("would replace the model `plant.fsm`", "import plant.fsm --force -o plant.fsm")]
    [InlineData("would replace the model `plant.fsm` with a lowered one", "synthesize plant.fsm -o plant.fsm")]
    [InlineData("would replace the model `part.txt`", "synthesize m.dirm -o part.txt")]
    [InlineData("would replace the model `plant.xml`", "check --sarif plant.xml m.dirm")]
    [InlineData("the same place", "check m.dirm --sarif out --report ./out")]
    [InlineData("the same place", "synthesize m.dirm --json -o -")]
    public void A_clash_is_refused(string message, string command) => AssertRefused(message, command.Split(' '));

    [Theory]
    [InlineData("a.xml", "<nta></nta>", true)]
    [InlineData("a.xml", "<Automata><broken", true)]
    [InlineData("a.txt", Models.Safe, true)]
    [InlineData("a.xml", "<testsuites></testsuites>", false)]
    [InlineData("a.txt", "the model is fine", false)]
    [InlineData("a.xml", "", false)]
    public void A_report_judges_a_file_that_is_not_read_by_its_content(string name, string text, bool isModel)
    {
        tool.Write(name, text);
        Assert.Equal(isModel ? 2 : 1, tool.Run("check", "m.dirm", "--sarif", name).ExitCode);
        Assert.Equal(isModel, tool.Read(name) == text);
    }

    [Theory]
    [InlineData("--sarif")]
    [InlineData("--report")]
    public void A_report_replaces_an_earlier_one(string option)
    {
        tool.Write("safe.dirm", Models.Safe);
        Assert.Equal(0, tool.Run("check", "safe.dirm", option, "out.xml").ExitCode);
        Assert.Equal(1, tool.Run("check", "m.dirm", option, "out.xml").ExitCode);
        Assert.Contains("Quiet", tool.Read("out.xml"));
    }

    [Fact]
    public void A_repair_may_give_the_model_its_own_text_back()
    {
        Assert.Equal(0, tool.Run("synthesize", "m.dirm", "-o", "m.dirm").ExitCode);
        Assert.Contains("release AtClose", tool.Read("m.dirm"));
        Assert.Equal(0, tool.Run("check", "m.dirm").ExitCode);
    }

    [Theory]
    [InlineData("m.dirm", "out", "lower - -o m.dirm")]
    [InlineData("out", "m.dirm", "lower m.dirm")]
    [InlineData("out", "events.log", "trace m.dirm --log events.log")]
    [InlineData("events.log", "events.log", "trace m.dirm --log -")]
    [InlineData("events.log", "out", "check m.dirm --sarif out")]
    public void A_redirected_stream_counts_as_its_file(string input, string output, string command)
    {
        using var printed = new MemoryStream();
        var host = new Host(Stream.Null, printed, Stream.Null, tool.Folder)
        {
            InputFile = FileIdentity.Of(tool.PathOf(input)),
            OutputFile = FileIdentity.Of(tool.PathOf(output)),
        };
        var before = Contents();

        Assert.Equal(ExitCode.BadInput, CommandLineRunner.Run(host, command.Split(' ')));
        Assert.Equal(0, printed.Length);
        Assert.Equal(before, Contents());
    }

    private List<string> Contents() => [.. Directory.GetFiles(tool.Folder).Order().Select(file => file + File.ReadAllText(file))];

    private void AssertRefused(string message, string[] arguments)
    {
        var before = Contents();
        var run = tool.Run(arguments);
        Assert.Contains(message, run.Error);
        Assert.Equal(2, run.ExitCode);
        Assert.Equal(before, Contents());
        Assert.True(!arguments.Contains("--json") || run.Codes().Contains("DIRM0050"));
    }
}
