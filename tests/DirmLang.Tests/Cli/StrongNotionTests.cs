using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

/// <summary>The strong notions through each command, on a help desk whose released log shows that there was an inquiry.</summary>
public sealed class StrongNotionTests : IDisposable
{
    private readonly Tool tool = new();

    public StrongNotionTests() =>
        tool.Write(
            "desk.dirm",
            """
            observable open, close;
            releasable answer, escalate;
            plant Case {
                initial Idle;
                Idle -> Waiting on open; Waiting -> Handled on answer; Waiting -> Inquiry on escalate;
                Handled -> Idle on close; Inquiry -> Idle on close;
            }
            release Late when not Case.Inquiry;
            secret UnderInquiry = Case.Inquiry;
            check Ever: UnderInquiry is strongly opaque forever under Late;
            check Lately: UnderInquiry is strongly opaque for 1 step under Late;
            check Now: UnderInquiry is strongly opaque for 0 steps under Late;
            """
        );

    [Fact]
    public Task Each_command_tells_what_the_intruder_is_sure_of()
    {
        tool.Write("desk.log", "open\nescalate\nclose\nopen\n");
        tool.Write("bare.dirm", "plant G { initial 0; } secret S = G.0;\ncheck C: S is strongly opaque;");
        return Verify(
            string.Join(
                '\n',
                tool.Run("check", "desk.dirm"),
                tool.Run("trace", "desk.dirm", "--check", "Lately", "open", "escalate", "close", "open"),
                tool.Run("trace", "desk.dirm", "--check", "Lately", "--log", "desk.log"),
                tool.Run("synthesize", "desk.dirm", "--check", "Ever"),
                tool.Run("check", "bare.dirm")
            )
        );
    }

    [Theory]
    [InlineData("forever", 0)]
    [InlineData("strong-forever", 1)]
    [InlineData("Strong-1", 1)]
    [InlineData("strong-0", 0)]
    [InlineData("strong-current", 2)]
    [InlineData("strong", 2)]
    public void A_file_of_another_tool_takes_the_notion_as_an_option(string notion, int exitCode)
    {
        tool.Write("hall.fsm", "3\n\nhall 0 1\nsneak vault c uo\n\nvault 1 1\nleave out c o\n\nout 0 0\n");
        Assert.Equal(exitCode, tool.Run("check", "hall.fsm", "--notion", notion).ExitCode);
    }

    [Fact]
    public void The_witness_is_the_shortest_run_and_not_the_shortest_history()
    {
        tool.Write(
            "office.dirm",
            """
            observable door, bell; releasable badge; unobservable wait;
            plant Office { initial Out; Out -> Vault on badge; Out -> Porch on wait; Porch -> Hall on door; Hall -> Safe on bell; }
            release AtVault when Office.Vault; secret Inside = Office in {Vault, Safe}; check Hidden: Inside is opaque under AtVault;
            """
        );
        var steps = tool.Run("check", "office.dirm", "--json").Json.GetProperty("checks")[0].GetProperty("witness").GetProperty("steps");
        Assert.Equal("badge", Assert.Single(steps.EnumerateArray()).GetProperty("event").GetString());
    }

    public void Dispose() => tool.Dispose();
}
