using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

public class UsageTests
{
    [Fact]
    public Task Each_mistake_is_named_with_a_way_to_mend_it()
    {
        using var tool = Models.With("safe.dirm", Models.Safe);
        tool.CopyExample("history.dirm");
        string[] lines =
        [
            "chek safe.dirm",
            "safe.dirm",
            "check",
            "check safe.dirm --jsno",
            "check safe",
            "check safe.dirm --timeout soon",
            "check safe.dirm --timeout 0",
            "check safe.dirm --max-memory 2XB",
            "check safe.dirm --max-states 1e3",
            "check safe.dirm --const N",
            "check safe.dirm --const N=1 --const N=2",
            "check safe.dirm --notion initial",
            "check safe.dirm --notion sometimes",
            "check --sarif safe.dirm history.dirm",
            "check safe.dirm --json --sarif -",
            "check safe.dirm --max-file-size 10",
            "trace history.dirm h",
            "trace . a",
            "trace safe.dirm a --log x",
            "trace safe.dirm --column 2",
            "trace safe.dirm --witness",
            "trace safe.dirm --log missing.log",
            "lower history.dirm --check Three",
            "lower safe.dirm --output nowhere/out.dirm",
        ];
        var runs = lines.Select(line => tool.Run(line.Split(' '))).ToList();

        Assert.All(runs, run => Assert.Equal(2, run.ExitCode));
        return Verify(string.Join('\n', runs.Select(run => $"$ dirm {run.Arguments}\n{run.Error}")));
    }

    [Theory]
    [InlineData("check", "--bogus")]
    [InlineData("check", "missing.dirm")]
    [InlineData("check", "")]
    [InlineData("trace", "missing.dirm")]
    [InlineData("lower", "missing.dirm", "--timeout", "x")]
    public void Json_stays_one_document_when_the_command_fails(params string[] arguments)
    {
        using var tool = new Tool();
        var run = tool.Run([.. arguments, "--json"]);
        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("DIRM005", Assert.Single(run.Codes()));
    }

    [Theory]
    [InlineData("check")]
    [InlineData("trace")]
    [InlineData("lower")]
    public void Help_ends_with_examples(string command)
    {
        using var tool = new Tool();
        var run = tool.Run(command, "--help");
        Assert.Equal(0, run.ExitCode);
        Assert.Contains($"Examples:\n  dirm {command} ", run.Output);
    }

    [Fact]
    public void The_version_is_three_numbers()
    {
        using var tool = new Tool();
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", tool.Run("--version").Output);
    }

    [Fact]
    public void A_model_can_come_from_standard_input()
    {
        using var tool = new Tool { Input = System.Text.Encoding.Unicode.GetBytes($"/* {new string('x', 20_000)} */{Models.Leaky}") };
        Assert.Equal(1, tool.Run("check", "-").ExitCode);
        Assert.Contains("DIRM0010", tool.Run("check", "-", "--max-file-size", "10KB").Error);
    }
}
