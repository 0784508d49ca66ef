using DirmLang.Cli.Checking;
using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

public class CheckTests
{
    [Fact]
    public Task A_leak_is_told_as_a_story()
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.CopyExample("medical-cloud.dirm");
        tool.CopyExample("courier.dirm");
        tool.Write("plant.fsm", Models.Automaton);
        return Verify(
            string.Join(
                '\n',
                tool.Run("check", "medical-cloud.dirm", "courier.dirm"),
                tool.Run("check", "till.dirm"),
                tool.Run("check", "plant.fsm", "--secret", "x", "--notion", "forever")
            )
        );
    }

    [Fact]
    public Task A_very_long_leak_is_abridged()
    {
        using var tool = Models.With("a counter.dirm", Models.Counter);
        return Verify(tool.Run("check", "a counter.dirm", "--const", "N=5000").ToString());
    }

    [Fact]
    public Task Json_and_sarif_hold_the_verdicts_and_the_diagnostics()
    {
        using var tool = Models.With("my models/leaky.dirm", Models.Leaky);
        tool.Write("safe.dirm", Models.Safe);
        var run = tool.Run("check", "my models", "safe.dirm", "gone{1}.dirm", "--json", "--sarif", "out.sarif");
        return Verify($"{run}\n{tool.Read("out.sarif")}");
    }

    [Theory]
    [InlineData(true, false, "broken.dirm")]
    [InlineData(true, false, "large.dirm", "--max-states", "3", "--engine", "explicit")]
    [InlineData(false, true, "large.dirm")]
    [InlineData(false, false, "large.dirm", "--notion", "initial")]
    public void A_sarif_run_succeeds_if_its_results_show_all_that_went_wrong(bool succeeds, bool isInterrupted, params string[] arguments)
    {
        using var tool = Models.With("large.dirm", Models.Counter);
        tool.Write("broken.dirm", "plant G");
        tool.Interrupted = new CancellationToken(isInterrupted);

        var run = tool.Run(["check", "--sarif", "-", .. arguments]).Json.GetProperty("runs")[0];

        Assert.Equal(succeeds, run.GetProperty("invocations")[0].GetProperty("executionSuccessful").GetBoolean());
        Assert.All(run.GetProperty("results").EnumerateArray(), result =>
            Assert.Equal(4, result.GetProperty("locations")[0].GetProperty("physicalLocation").GetProperty("region").GetPropertyCount())
        );
    }

    [Fact]
    public void Every_code_has_a_description_and_help_for_sarif()
    {
        var rows = File.ReadLines(Path.Combine(Repository.Root, "docs", "diagnostics.md"))
            .Where(row => row.StartsWith("| DIRM", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => DiagnosticsPage.Describe(row[2..10])), rule =>
            Assert.Matches(@"^\S.{5,1000}\.\n\S.+\.$", $"{rule.Meaning}\n{rule.Remedy}")
        );
    }

    [Theory]
    [InlineData(0, "safe.dirm")]
    [InlineData(1, "safe.dirm", "leaky.dirm")]
    [InlineData(3, "large.dirm", "safe.dirm")]
    [InlineData(1, "large.dirm", "leaky.dirm")]
    [InlineData(1, "leaky.dirm", "large.dirm")]
    [InlineData(2, "missing.dirm", "leaky.dirm", "large.dirm")]
    [InlineData(2, "safe.dirm", "no-check.dirm")]
    [InlineData(2, "broken.dirm", "safe.dirm")]
    public void Bad_input_wins_over_a_failure_and_a_failure_over_no_verdict(int exitCode, params string[] files)
    {
        using var tool = Models.With("safe.dirm", Models.Safe);
        tool.Write("leaky.dirm", Models.Leaky);
        tool.Write("large.dirm", Models.Counter);
        tool.Write("no-check.dirm", "observable a; plant G { initial 0; }");
        tool.Write("broken.dirm", "plant {");

        var run = tool.Run(["check", .. files, "--max-states", "3", "--json"]);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Equal(files.Intersect(["safe.dirm", "leaky.dirm", "large.dirm"]), run.OfChecks("file"));
    }

    [Theory]
    [InlineData(".", "a.dirm", "sub/b.dirm", "sub/deep/c.dirm")]
    [InlineData("sub", "sub/b.dirm", "sub/deep/c.dirm")]
    [InlineData("*.dirm", "a.dirm")]
    [InlineData("*/*.dirm", "sub/b.dirm")]
    [InlineData("sub/**/*.fsm", "sub/deep/d.fsm")]
    public void Folders_and_patterns_find_models_but_not_build_output(string argument, params string[] expected)
    {
        using var tool = Models.With("sub/deep/d.fsm", Models.Automaton);
        foreach (var name in new[] { "sub/deep/c.dirm", "a.dirm", "sub/b.dirm", "sub/bin/copy.dirm", ".git/old.dirm" })
        {
            tool.Write(name, Models.Safe);
        }

        Assert.Equal(
            expected,
            tool.Run("check", argument, expected[0], "--json").OfChecks("file").Select(path => path!.Replace('\\', '/'))
        );
    }

    [Fact]
    public void A_search_that_finds_nothing_is_an_error()
    {
        using var tool = new Tool();
        var run = tool.Run("check", ".", "--json");
        Assert.Equal(2, run.ExitCode);
        Assert.Equal(["DIRM0053"], run.Codes());
    }

    [Fact]
    public void A_file_that_a_search_finds_needs_a_check_unless_it_is_imported()
    {
        using var tool = Models.With("a-part.dirm", "plant G { initial 0; 0 -> 1 on a; 0 -> 2 on a; }");
        tool.Write("main.dirm", "import \"a-part.dirm\"; observable a; secret S = G.1; check C: S is opaque;");
        Assert.Equal(0, tool.Run("check", ".").ExitCode);

        tool.Write("stray.dirm", "observable a; plant G { initial 0; }");
        Assert.Equal(["DIRM0054"], tool.Run("check", ".", "--json").Codes());
    }

    [Fact]
    public void A_named_check_must_be_in_some_file()
    {
        using var tool = Models.With("safe.dirm", Models.Safe);
        tool.Write("leaky.dirm", Models.Leaky);

        Assert.Equal(["Safe"], tool.Run("check", ".", "--check", "Safe", "--json").OfChecks("name"));
        var typo = tool.Run("check", ".", "--check", "Saef");
        Assert.Equal(2, typo.ExitCode);
        Assert.Contains("did you mean `Safe`?", typo.Error);
    }

    [Theory]
    [InlineData("the limit of 10 states was reached while lowering", "--max-states", "10")]
    [InlineData("the memory limit of 100 bytes was reached while reading", "--max-memory", "100")]
    [InlineData("the memory limit of 64 KB was reached before any method had a verdict", "--max-memory", "64KB")]
    // On a busy machine the timer may fire after the explicit engine's head start, and then no single stage is named.
    [InlineData("the time limit of 1 ms was reached while", "--timeout", "1ms", "--max-states", "1000000000", "--engine", "explicit")]
    [InlineData("the time limit of 1 ms was reached", "--timeout", "1ms", "--max-states", "1000000000")]
    public void A_limit_ends_in_unknown_and_says_how_far_the_work_got(string message, params string[] limit)
    {
        using var tool = Models.With("m.dirm", Models.Counter);
        var run = tool.Run(["check", "m.dirm", "--const", "N=100000000", "--json", .. limit]);

        Assert.Equal(3, run.ExitCode);
        Assert.Equal(["unknown"], run.OfChecks("verdict"));
        Assert.Contains(message, run.Output);
    }

    [Fact]
    public void An_interruption_ends_in_unknown_and_still_writes_the_reports()
    {
        using var tool = Models.With("m.dirm", Models.Safe);
        tool.Interrupted = new CancellationToken(canceled: true);
        var run = tool.Run("check", "m.dirm", "--sarif", "out.sarif", "--report", "out.html");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("interrupted", tool.Read("out.sarif"));
        Assert.Contains("interrupted", tool.Read("out.html"));
    }

    [Fact]
    public void Synthesis_is_suggested_only_where_a_policy_could_mend_the_leak()
    {
        using var tool = Models.With("till.dirm", Models.Till);
        tool.Write("hopeless.dirm", Models.Till.Replace("Till.Caught;", "not Till.Closed;"));

        Assert.Contains("dirm synthesize till.dirm --check Quiet", tool.Run("check", "till.dirm").Output);
        Assert.DoesNotContain("synthesize", tool.Run("check", "hopeless.dirm").Output);
    }

    [Fact]
    public void A_warning_is_reported_once_however_many_checks_meet_it()
    {
        using var tool = Models.With("m.dirm", $"{Models.Safe}\nunobservable never; secret T = G.2; check Other: T is opaque;");
        var codes = tool.Run("check", "m.dirm", "--json").Codes().ToList();
        Assert.NotEmpty(codes);
        Assert.Distinct(codes);
    }

    [Fact]
    public void Only_a_terminal_gets_colour_and_names_never_control_it()
    {
        using var tool = Models.With(
            "m.dirm",
            """
            observable "\u001B[2J";
            plant G { initial 0; 0 -> "\u001B[3J" on "\u001B[2J"; }
            secret "\u001B[4J" = not G.0;
            check "\u001B[5J": "\u001B[4J" is opaque;
            """
        );
        var plain = tool.Run("check", "m.dirm", "--stats");
        Assert.Equal(1, plain.ExitCode);
        Assert.DoesNotContain('\e', plain.Output + plain.Error);
        Assert.Contains("lowering", plain.Error);

        tool.Colours = true;
        Assert.Contains("\e[1;31mFAIL", tool.Run("check", "m.dirm").Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("import", "m.fsm")]
    [InlineData("lower", "m.dirm")]
    public void Every_command_names_the_memory_limit_that_stopped_it(string command, string file)
    {
        using var tool = Models.With(file, new string('\n', 5000));
        var run = tool.Run(command, file, "--max-memory", "100");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("the memory limit of 100 bytes was reached", run.Error);
    }
}
