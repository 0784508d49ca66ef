using DirmLang.Automata;
using DirmLang.Formats;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tests.Formats;

public class PeerCompilationTests
{
    private static readonly SourceText Door = new("models/front door.fsm", Peers.Fsm);

    [Theory]
    [InlineData(null, "the marked states", Verdict.Opaque)]
    [InlineData("unmarked", "the unmarked states", Verdict.NotOpaque)]
    [InlineData("shut", "the state shut", Verdict.Opaque)]
    [InlineData("shut,ajar", "the states shut, ajar", Verdict.NotOpaque)]
    public void The_check_says_what_was_taken_as_the_secret(string? secret, string description, Verdict verdict)
    {
        var choice = secret switch
        {
            null => null,
            "unmarked" => SecretChoice.Unmarked,
            _ => SecretChoice.States(secret.Split(',')),
        };

        var check = Peers.Lower(Door, new CompileOptions { Secret = choice });

        Assert.Equal(
            (description, verdict, "front door"),
            (check.Declaration.Secret, Peers.VerdictOf(check), check.Plant.Labels.Components[0].Machine)
        );
    }

    [Fact]
    public void The_notion_is_the_callers() =>
        Assert.Equal(
            Verdict.NotOpaque,
            Peers.VerdictOf(Peers.Lower(Door, new CompileOptions { Secret = SecretChoice.States(["shut"]), Notion = Notion.Initial }))
        );

    [Fact]
    public void A_misspelt_secret_state_gets_a_suggestion()
    {
        var error = Assert.Single(
            Compilation.Create(Door, new CompileOptions { Secret = SecretChoice.States(["shut", "ajra"]) }).Diagnostics
        );

        Assert.Equal(("DIRM0513", "did you mean `ajar`?"), (error.Code, error.Help));
    }

    [Fact]
    public void Only_reachable_states_and_distinct_transitions_are_built()
    {
        var plant = Peers.Lower(new SourceText("a.gen", "<Generator><T> x a y  z a y  y b z  z a y </T><I> z </I></Generator>")).Plant;

        Assert.Equal((2, 2), (plant.StateCount, plant.TransitionCount));
        Assert.Equal("z", plant.Labels.Components[0].Format(plant.Labels.ValueOf(plant.InitialStates.Single(), 0)));
    }

    [Fact]
    public void Lowering_stops_at_the_state_limit_and_on_cancellation()
    {
        static StopReason Stop(int maxStates, bool cancelled)
        {
            var compilation = Compilation.Create(Door, new CompileOptions { Limits = new Limits { MaxStates = maxStates } });
            return compilation.Lower(compilation.Checks[0], new CancellationToken(cancelled)).Stopped;
        }

        Assert.Equal([StopReason.None, StopReason.States, StopReason.Cancelled], [Stop(3, false), Stop(2, false), Stop(3, true)]);
    }
}
