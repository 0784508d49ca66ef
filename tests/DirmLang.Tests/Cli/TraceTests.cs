using System.Diagnostics;
using System.Text.Json;
using DirmLang.Cli.Checking;
using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

public class TraceTests
{
    private const string Replay = "Replay it: dirm ";

    [Fact]
    public Task A_trace_shows_each_step_or_says_why_it_cannot()
    {
        using var tool = Models.With("forks.dirm", Models.Forks);
        string[] traces = ["a", "a h b", "a@1 h", "--from 9 a h", "a h", "a@3", "--from 5", "a b", "a hh", "--from G=0 a --json"];
        return Verify(string.Join('\n', traces.Select(trace => tool.Run(["trace", "forks.dirm", .. trace.Split(' ')]))));
    }

    [Fact]
    public Task Wide_states_get_a_block_for_each_step()
    {
        using var tool = Models.With(
            "doors.dirm",
            """
            observable knock; releasable enter[1..2];
            plant Door[i in 1..2] { var used: bool = false; initial Shut; Shut -> Open on enter[i] do used := true; }
            plant Guard { var shift: 1..3 = 1; initial Awake; Awake -> Awake on knock; }
            transducer Audit { initial On; On -> On on knock release; }
            secret First = Door[1].Open;
            check C: First is opaque under Audit;
            """
        );
        return Verify(tool.Run("trace", "doors.dirm", "enter[1]", "knock").ToString());
    }

    [Fact]
    public void The_printed_command_replays_each_witness_and_reveals_at_its_last_step_only()
    {
        using var tool = new Tool();
        var leaks = 0;
        RandomChecks.Small.ForAll(
            150,
            check =>
            {
                tool.Write("m.dirm", RandomChecks.Source(check));
                if (PrintedCommand(tool.Run("check", "m.dirm")) is { } command)
                {
                    leaks++;
                    AssertReplays(tool, tool.Run("check", "m.dirm", "--json"), command.Split(' '));
                }
            },
            RandomChecks.Source
        );
        Assert.InRange(leaks, 40, 150);
    }

    [ToolFact("bash")]
    public void The_printed_command_survives_a_shell_whatever_the_names()
    {
        const string File = "-it's a $model.dirm";
        using var tool = Models.With(
            File,
            """
            const N = 1;
            observable "a b", "-x", "it's", "$HOME", "a@1", a, "\u001B[0m", "q\"q", "*", scan[1..N];
            plant "P Q" {
                initial "x,y", "=";
                "x,y" -> 1 on "a b"; "x,y" -> "it's" on "a b"; "it's" -> 2 on "-x"; 2 -> 3 on "it's"; 3 -> 4 on "$HOME";
                4 -> 5 on "a@1"; 5 -> 1 on a; 5 -> "@" on a; 1 -> 6 on "\u001B[0m"; "@" -> 7 on "\u001B[0m"; 7 -> 8 on "q\"q"; 8 -> 9 on "*"; 9 -> 10 on scan[N];
            }
            secret S = "P Q".10;
            check "-my\tcheck": S is opaque;
            """
        );
        string[] arguments = ["check", "--const", "N=2", "--", File];
        var start = new ProcessStartInfo(ToolFactAttribute.PathOf("bash"), ["-c", $"printf '%s\\0' {PrintedCommand(tool.Run(arguments))}"])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = tool.Folder,
        };
        using var shell = Process.Start(start)!;

        AssertReplays(tool, tool.Run(["check", "--json", .. arguments[1..]]), shell.StandardOutput.ReadToEnd().Split('\0')[..^1]);
    }

    [Theory]
    [InlineData("plant.fsm", "--secret", "x", "--notion", "initial")]
    [InlineData("counter.dirm", "--const", "N=450")]
    public void The_printed_command_carries_the_options_that_shape_the_model(params string[] arguments)
    {
        using var tool = Models.With("plant.fsm", Models.Automaton);
        tool.Write("counter.dirm", Models.Counter);
        AssertReplays(tool, tool.Run(["check", .. arguments, "--json"]), PrintedCommand(tool.Run(["check", .. arguments]))!.Split(' '));
    }

    [Theory]
    [InlineData(@"models\a.dirm", @"models\a.dirm")]
    [InlineData("a@x=1,y=2", "'a@x=1,y=2'")]
    [InlineData("it's $5", "'it''s $5'")]
    public void PowerShell_gets_its_own_quoting(string word, string quoted) => Assert.Equal(quoted, Shell.ForPowerShell(word));

    private static string? PrintedCommand(ToolRun run) => run.Output.Split(Replay) is [_, var rest] ? rest[..rest.IndexOf('\n')] : null;

    private static void AssertReplays(Tool tool, ToolRun check, string[] command)
    {
        var witness = check.Json.GetProperty("checks")[0].GetProperty("witness");
        JsonElement[] states =
        [
            witness.GetProperty("initial"),
            .. witness.GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("state")),
        ];

        var trace = tool.Run([.. command, "--json"]);

        Assert.True(trace.ExitCode == 1, trace.ToString());
        var steps = trace.Json.GetProperty("steps").EnumerateArray().ToList();
        Assert.Equal(states, steps.Select(step => step.GetProperty("state")), JsonElement.DeepEquals);
        Assert.Equal(steps.Count - 1, steps.FindIndex(step => step.GetProperty("revealed").GetBoolean()));
        Assert.Equal(witness.GetProperty("revealedStep").GetInt32(), steps[^1].GetProperty("revealedStep").GetInt32());
    }

    [Theory]
    [InlineData("Door[2].Open")]
    [InlineData("Door[2]=Open")]
    [InlineData("Door[2].n=1")]
    [InlineData("Open, Door[1].n=0")]
    public void Trace_and_graph_take_the_same_spellings_of_a_state(string state)
    {
        using var tool = Models.With(
            "m.dirm",
            """
            observable push;
            plant Door[i in 1..2] { var n: 0..1 = 0; initial Shut; Shut -> Shut on push; Shut -> Open on push if i == 2 do n := 1; }
            secret S = Door[2].Open; check C: S is opaque;
            """
        );

        Assert.Equal(0, tool.Run("graph", "m.dirm", "--format", "dot", "--around", state).ExitCode);
        Assert.Equal(
            "Open",
            tool.Run("trace", "m.dirm", $"push@{state}", "--json")
                .Json.GetProperty("steps")[1]
                .GetProperty("state")
                .GetProperty("Door[2]")
                .GetString()
        );
    }
}
