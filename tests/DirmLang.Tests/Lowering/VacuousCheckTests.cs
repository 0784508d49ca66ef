using DirmLang.Diagnostics;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Lowering;

/// <summary>Models that hold for another reason than their reader thinks, each beside a near twin that must stay quiet.</summary>
public sealed class VacuousCheckTests : IDisposable
{
    private const string Sneak = "observable a; unobservable u; secret S = G.Vault; check C: S is opaque;\n";
    private const string Logged = "releasable h; secret S = G.1; plant G { initial 0; 0 -> 1 on h; }\n";

    private const string Desk = """
        observable open, close;
        releasable answer, escalate;
        plant Case {
            initial Idle;
            Idle -> Waiting on open; Waiting -> Handled on answer; Waiting -> Inquiry on escalate;
            Handled -> Idle on close; Inquiry -> Idle on close;
        }
        release Late when not Case.Inquiry;
        release Never when false;
        secret S = Case.Inquiry;

        """;

    private readonly Tool tool = new();

    [Theory]
    [InlineData("DIRM0224 Last", "const Last = 2;" + Sneak + "plant G { initial 0; 0 -> Vault on u; 0 -> Last on a; }")]
    [InlineData("DIRM0224 Last", "const Last = 2;" + Sneak + "plant G { initial 0; 0 -> Vault on u; 0 -> Last on a if true; }")]
    [InlineData("DIRM0224 Last", "const Last = 2;" + Sneak + "plant G { initial Last; Last -> Vault on u, a; }")]
    [InlineData("", "const Last = 2;" + Sneak + "plant G { initial 0; 0 -> Vault on u; 0 -> \"Last\" on a; }")]
    [InlineData("", "const Last = 2;" + Sneak + "plant G { states 0, Vault, Last; initial 0; 0 -> Vault on u; 0 -> Last on a; }")]
    [InlineData("DIRM0224 i", Sneak + "plant G { initial 0; 0 -> Vault on u; } plant P[i in 1..2] { initial 0; 0 -> i on a; }")]
    [InlineData("DIRM0224 i", Sneak + "plant G { initial 0; 0 -> Vault on u, a; } plant P[i in 1..2] { initial i; }")]
    [InlineData("DIRM0225 Valut", Sneak + "plant G { initial Hall; Hall -> Vault on u; Hall -> Valut on a; }")]
    [InlineData("DIRM0225 vault", Sneak + "plant G { initial Hall; Hall -> Vault on u; Hall -> vault on a if true; }")]
    [InlineData("DIRM0225 Hal", Sneak + "plant G { initial Hall; Hall -> Vault on u; Vault -> Hal on a; }")]
    [InlineData("", Sneak + "plant G { initial Hall; Hall -> Vault on u; Hall -> Fault on a; } secret T = G.Fault;")]
    [InlineData("", Sneak + "plant G { initial Room1; Room1 -> Vault on u; Room1 -> Room2 on a; }")]
    [InlineData("", Sneak + "plant G { initial GateA; GateA -> Vault on u; GateA -> GateB on a; }")]
    [InlineData("DIRM0226 1..0", Sneak + "plant G { initial 0; 0 -> Vault on u, a; for i in 1..0 { 0 -> 0 on a; } }")]
    [InlineData("DIRM0226 1..0", Sneak + "plant G { initial 0; 0 -> Vault on u, a; } plant P[i in 1..0] { initial 0; }")]
    [InlineData("DIRM0226 2..1", Sneak + "plant G { initial 0; 0 -> Vault on u, a if all(i in 2..1: false); }")]
    [InlineData("DIRM0226 2..1", Sneak + "observable e[2..1]; plant G { initial 0; 0 -> Vault on u, a; }")]
    [InlineData("DIRM0226 3..1", Sneak + "plant G { var x: 0..3 = 0; initial 0; 0 -> Vault on u, a if x not in 3..1; }")]
    [InlineData(
        "DIRM0226 1..0",
        Logged + "transducer T[i in 1..1] { initial 0; 0 -> 0 on h release; } check C: S is opaque under T[1..0];"
    )]
    [InlineData("", Sneak + "plant G { initial 0; for i in 1..2, j in i + 1..2 { 0 -> Vault on u, a; } }")]
    [InlineData("DIRM0405 C", "observable a; plant G { initial 0; 0 -> 1 on a; } secret S = G.1; check C: S is initially opaque;")]
    [InlineData("", "observable a; plant G { initial 0, 1; 0 -> 1 on a; } secret S = G.1; check C: S is initially opaque;")]
    [InlineData("DIRM0406 R", Logged + "release R when G.0; check C: S is opaque under R;")]
    [InlineData("DIRM0406 R", Logged + "release R when G.0; release Q when G.1; check C: S is opaque under Q, R;")]
    [InlineData(
        "DIRM0406 T",
        "observable a; releasable h; plant G { initial 0; 0 -> 1 on a; 1 -> 2 on h; } secret S = G.2;"
            + "transducer T { initial 0; 0 -> 0 on a release; } check C: S is opaque under T;"
    )]
    [InlineData(
        "",
        "observable a; releasable h; plant G { initial 0; 0 -> 1 on h; 1 -> 2 on a; 2 -> 0 on a; } secret S = G.2;"
            + "release R when G.0; check C: S is opaque under R;"
    )]
    [InlineData("", Logged + "release R when false; check C: S is opaque under R;")]
    [InlineData(
        "DIRM0407 R",
        "unobservable h; plant G { initial 0; 0 -> 1 on h; } secret S = G.1; release R when true; check C: S is opaque under R;"
    )]
    [InlineData(
        "",
        "unobservable h; plant G { initial 0; 0 -> 1 on h; } secret S = G.1; release R when false; check C: S is opaque under R;"
    )]
    [InlineData(
        "DIRM0408 0 -> 0 on a if x == 4;",
        Sneak + "plant G { var x: 0..3 = 0; initial 0; 0 -> Vault on u, a; 0 -> 0 on a if x == 4; }"
    )]
    [InlineData("", Sneak + "plant G { var x: 0..3 = 0; initial 0; 0 -> Vault on u; for i in 0..3 { 0 -> 0 on a if x == i; } }")]
    [InlineData("", Sneak + "plant G { var x: 0..3 = 0; initial 0; 0 -> Vault on u; for i in 0..1 { 0 -> 0 on a if i == 0 or x == 3; } }")]
    [InlineData("", "const On = false;" + Sneak + "plant G { initial 0; 0 -> Vault on u, a; 0 -> 0 on a if On; }")]
    [InlineData("DIRM0409 C", "plant G { initial 0; } secret S = G.0; check C: S is not opaque;")]
    [InlineData("DIRM0404 e[2]", Sneak + "observable e[1], e[2], e[3..9]; plant G { initial 0; 0 -> Vault on u, a, e[1]; }")]
    public void A_vacuous_check_draws_one_warning_at_its_cause(string expected, string model)
    {
        var diagnostics = Models.Diagnose(model);
        Assert.All(diagnostics, diagnostic => Assert.Equal(Severity.Warning, diagnostic.Severity));
        Assert.Equal(
            expected,
            string.Join('\n', diagnostics.Select(each => $"{each.Code} {model.Substring(each.Location.Start, each.Location.Length)}"))
        );
    }

    [Fact]
    public void A_misspelt_target_suggests_its_twin() =>
        Assert.Contains(
            "`Vault`",
            Models.Diagnose(Sneak + "plant G { initial Hall; Hall -> Vault on u; Hall -> Valut on a; }")[0].Help,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("observable x; // allow DIRM0404\nobservable y;", "y")]
    [InlineData("// allow DIRM0402, DIRM0404: on purpose\n// More.\n\nobservable x;\nobservable y;", "y")]
    [InlineData("observable x;\r/* allow DIRM0404 */ observable y;", "x")]
    [InlineData("observable x; // allow DIRM0402", "x")]
    [InlineData("observable x; // we do not allow DIRM0404", "x")]
    [InlineData("observable x; const \"// allow DIRM0404\" = 1;", "x")]
    public void A_comment_allows_a_code_on_one_line(string events, string stillReported) =>
        Assert.Contains(
            $"`{stillReported}`",
            Assert.Single(Models.Diagnose($"{Sneak}{events}\nplant G {{ initial 0; 0 -> Vault on u, a; }}")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void No_comment_allows_an_error() =>
        Assert.True(Models.Compile("plant G { initial 0; 0 -> 0 on a; } // allow DIRM0201").HasErrors);

    [Theory]
    [InlineData("check C: S is opaque forever under Late;", true)]
    [InlineData("check C: S is opaque for 1 step under Late;", true)]
    [InlineData("check C: S is opaque under Late;", false)]
    [InlineData("check C: S is opaque forever under Never;", false)]
    [InlineData("check C: S is opaque forever under Late; // allow DIRM0604", false)]
    [InlineData("check C: S is opaque forever under Late; check D: S is not strongly opaque forever under Late;", false)]
    public void A_claim_about_the_past_that_the_released_log_belies_holds_with_a_warning(string checks, bool warns)
    {
        var run = Check(Desk + checks, "--json");
        Assert.Equal((0, warns ? "DIRM0604" : ""), (run.ExitCode, CodesOf(run)));
        Assert.Equal(warns, run.Error.Contains("`is strongly opaque for", StringComparison.Ordinal));
    }

    [Fact]
    public void A_check_that_shares_a_plant_with_the_one_before_gets_warnings_of_its_own() =>
        Assert.Equal(
            "DIRM0405",
            CodesOf(Check(Desk + "check C: S is opaque under Late; check D: S is initially opaque under Late;", "--json"))
        );

    [Fact]
    public void A_file_with_one_start_has_no_initial_state_to_hide()
    {
        tool.Write("door.fsm", "2\n\nshut 0 1\npush open c uo\n\nopen 1 0\n");
        var run = tool.Run("check", "door.fsm", "--notion", "initial", "--json");
        Assert.Equal((0, "DIRM0405"), (run.ExitCode, CodesOf(run)));
    }

    [Fact]
    public void Warnings_as_errors_keep_the_verdict_and_write_no_file()
    {
        var run = Check(Desk + "check C: S is opaque forever under Late;", "--json", "--warnings-as-errors");
        Assert.Equal((2, "error"), (run.ExitCode, run.Json.GetProperty("diagnostics")[0].GetProperty("severity").GetString()));
        Assert.True(run.Json.GetProperty("checks")[0].GetProperty("holds").GetBoolean());
        Assert.Equal(0, Check(Desk + "check C: S is opaque under Late;", "--warnings-as-errors").ExitCode);

        tool.Write("model.dirm", Logged + "release R when G.0; check C: S is opaque under R;");
        Assert.Equal(2, tool.Run("generate", "model.dirm", "--output", "out.cs", "--warnings-as-errors").ExitCode);
        Assert.False(tool.Exists("out.cs"));
    }

    [Fact]
    public void The_examples_draw_no_warning() =>
        Assert.Equal(0, tool.Run("check", Repository.Example(""), "--quiet", "--warnings-as-errors").ExitCode);

    [Fact]
    public void Policies_that_are_printed_alike_do_not_share_a_verdict()
    {
        var run = Check(
            Logged
                + """
                release "T[1]" when false;
                transducer T[i in 1..1] { initial A; A -> A on h release; }
                check Sealed: S is opaque under "T[1]";
                check Live: S is opaque under T[1];
                """,
            "--json"
        );
        Assert.Equal(
            ["opaque", "not-opaque"],
            run.Json.GetProperty("checks").EnumerateArray().Select(check => check.GetProperty("verdict").GetString())
        );
        Assert.Contains("different policies", tool.Run("synthesize", "model.dirm").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Parts_of_a_state_that_are_printed_alike_keep_their_own_properties()
    {
        var run = Check(
            "plant A { var x: 0..1 = 1; initial 0; } plant \"A.x\" { initial B; } secret S = A.0; check C: S is opaque;",
            "--json"
        );
        var state = run.Json.GetProperty("checks")[0].GetProperty("witness").GetProperty("initial");
        Assert.Equal(3, state.EnumerateObject().DistinctBy(property => property.Name).Count());
    }

    public void Dispose() => tool.Dispose();

    private static string CodesOf(ToolRun run) =>
        string.Join(' ', run.Json.GetProperty("diagnostics").EnumerateArray().Select(each => each.GetProperty("code").GetString()));

    private ToolRun Check(string model, params string[] options)
    {
        tool.Write("model.dirm", model);
        return tool.Run(["check", "model.dirm", .. options]);
    }
}
