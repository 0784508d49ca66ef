using System.Numerics;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Engines.Symbolic;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Tests.Engines;

/// <summary>Nothing is lost where the product cannot be built.</summary>
public sealed class LargeModelTests : IDisposable
{
    private const string Clients = """
        const N = 40;
        observable connect[1..N], disconnect[1..N];
        releasable read[1..N], elevate[1..N];
        plant Client[i in 1..N] {
            initial Offline;
            Offline -> Online on connect[i];
            Online -> Reader on read[i];
            Online -> Admin on elevate[i];
            Reader -> Offline on disconnect[i];
            Admin -> Offline on disconnect[i];
        }
        release Quiet when all(i in 1..N: Client[i].Offline);
        secret Admin = any(i in 1..N: Client[i].Admin);

        """;

    /// <summary>It lets one client in at a time. Each has a hidden life of its own, so that the states stay many.</summary>
    private const string Lock = """
        unobservable fidget[1..N];
        plant Hand[i in 1..N] { initial 0; 0 -> 1 on fidget[i]; }
        plant Lock { initial Open; Open -> Held on connect[1..N]; Held -> Open on disconnect[1..N]; }
        release Free when Lock.Open;

        """;

    /// <summary>No diagram of its reachable states is small, since it multiplies.</summary>
    private const string Scrambler = """
        unobservable stir[1..2];
        plant Scrambler {
            var x: 0..1020 = 2; var y: 0..1018 = 3; var z: 0..1012 = 5; initial 0;
            0 -> 0 on stir[1] do x := y, y := z, z := (x + 1) % 1013;
            0 -> 0 on stir[2] do x := (x * 77 + 1) % 1021;
        }

        """;

    private readonly Tool tool = new();

    public LargeModelTests() => tool.CopyExample("shared-log.dirm");

    public void Dispose() => tool.Dispose();

    [Fact]
    public Task A_proof_says_how_it_was_reached_and_a_leak_shows_the_parts_that_matter() =>
        Verify(tool.Run("check", "shared-log.dirm", "--const", "N=40").ToString());

    [Fact]
    public void Json_has_exact_counts_and_is_the_same_on_every_run()
    {
        var run = tool.Run("check", "shared-log.dirm", "--const", "N=40", "--json");
        var quiet = run.Json.GetProperty("checks")[1];

        // Each client has four states, and five transitions among them.
        Assert.Equal(BigInteger.Pow(4, 40).ToString(null, null), quiet.GetProperty("states").GetRawText());
        Assert.Equal((40 * 5 * BigInteger.Pow(4, 39)).ToString(null, null), quiet.GetProperty("transitions").GetRawText());
        Assert.Equal("modular", quiet.GetProperty("engine").GetString());
        Assert.Equal(run, tool.Run("check", "shared-log.dirm", "--const", "N=40", "--json"));
    }

    [Fact]
    public void A_run_and_a_log_replay_at_the_same_size()
    {
        string[] trace = ["trace", "shared-log.dirm", "--const", "N=40", "--check", "PerSession"];
        string[] leak = ["connect[7]", "connect[9]", "connect[8]", "read[7]", "elevate[9]", "disconnect[7]"];
        tool.Write("audit.log", string.Join('\n', leak));
        var steps = tool.Run([.. trace, .. leak, "--json"]).Json.GetProperty("steps").EnumerateArray().ToList();

        Assert.Equal([1, 3, 9, 27, 27, 27, 3], steps.Select(step => step.GetProperty("estimateSize").GetInt32()));
        Assert.Equal([1, 3, 9, 10, 10, 10, 3], steps.Select(step => step.GetProperty("estimate").GetArrayLength()));
        Assert.Equal(6, steps.FindIndex(step => step.GetProperty("revealed").GetBoolean()));
        Assert.Equal((1, 1), (tool.Run([.. trace, "--log", "audit.log"]).ExitCode, tool.Run([.. trace, "--witness"]).ExitCode));
    }

    [Fact]
    public void The_report_tells_the_leak()
    {
        tool.Run("check", "shared-log.dirm", "--const", "N=40", "--report", "page.html");
        Assert.Contains("&lt;- REVEALED", tool.Read("page.html"), StringComparison.Ordinal);
        Assert.Contains("this was proved on 40 parts", tool.Read("page.html"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lower")]
    [InlineData("synthesize")]
    [InlineData("export", "--to", "fsm")]
    public void A_command_that_needs_the_product_refuses_from_the_count(params string[] command)
    {
        var run = tool.Run([.. command, "shared-log.dirm", "--const", "N=30", "--check", "Quiet"]);
        Assert.Equal((3, ""), (run.ExitCode, run.Output));
        Assert.Contains("since the product has 1,152,921,504,606,846,976 states", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("5000000", 3)]
    [InlineData("10000000", 3)]
    [InlineData("10000001", 0)]
    [InlineData("19999999", 0)]
    public void Only_a_limit_on_states_of_half_the_default_or_less_leaves_a_larger_model_unknown(string limit, int exitCode) =>
        Assert.Equal(exitCode, tool.Run("check", "shared-log.dirm", "--const", "N=30", "--check", "Quiet", "--max-states", limit).ExitCode);

    [Theory]
    [InlineData("N=2", "so the explicit engine had a short turn alone, which was enough")]
    [InlineData("N=7", "the explicit engine finished before any other started")]
    [InlineData("N=30", "modular had the first verdict")]
    public void Statistics_say_why_an_engine_was_chosen(string size, string reason) =>
        Assert.Contains(reason, tool.Run("check", "shared-log.dirm", "--const", size, "--stats").Error, StringComparison.Ordinal);

    [Fact]
    public void A_subscript_that_the_rest_protects_does_not_hide_a_leak_from_a_focus_too_wide_to_build()
    {
        const string Source = """
            const Zone[1..2] = [1, 2]; observable ring; unobservable leave;
            plant Person { var id: 0..400000 = any; var room: 0..2 = 1; initial S; S -> S on leave if room == 1 do room := 0; }
            plant Bell { var zone: 1..2 = 2; initial S; S -> S on ring if Person.room == 0 or Zone[Person.room] == zone; }
            check Out: Person.room == 0 is opaque;
            """;
        var budget = ForcedThresholds.BudgetOf(new Thresholds { MostFocusStates = 100 });

        Assert.NotEqual(Verdict.Opaque, Check(Source, budget, Engine.Modular).Verdict);
        Assert.Equal(Verdict.NotOpaque, Check(Source, budget, Engine.Symbolic).Verdict);
    }

    [Fact]
    public void A_replay_on_states_that_were_never_counted_stops_where_a_term_fails()
    {
        var model = Models.Compile(
            """
            observable down, show; plant P { var x: 0..2 = 2; initial A; A -> A on down if x > 0 do x := x - 1; A -> A on show if 2 / x > 0; }
            check C: P.x == 1 is opaque;
            """
        );
        var views = SymbolicCheck.Encode(new Model.Product(model.Model, model.Model.Checks), HubOrder.Guessed, new Budget());
        var space = new SymbolicSpace(views) { MayHaveFaults = true };

        Assert.Equal(3, RunTrace.Follow(space, ["show", "down"]).Steps.Count());
        Assert.Equal("DIRM0303", Assert.Throws<ProblemException>(() => RunTrace.Follow(space, ["down", "down"])).Problem.Code);
    }

    [Fact]
    public void A_range_error_far_from_the_start_outranks_the_verdict()
    {
        var result = Check(
            Clients
                + """
                plant Gate { var inside: 0..N - 1 = 0; initial On; On -> On on connect[1..N] do inside := inside + 1;
                    On -> On on disconnect[1..N] do inside := inside - 1; }
                check C: Admin is opaque under Quiet;
                """
        );

        Assert.Equal(Verdict.Unknown, result.Verdict);
        Assert.Equal("DIRM0301", Assert.Single(result.Diagnostics).Code);
    }

    [Theory]
    [InlineData("secret Both = Client[1].Admin and Client[1].Reader; check C: Both is opaque under Quiet;", "DIRM0401")]
    [InlineData("check C: Admin is initially opaque under Quiet;", "DIRM0405")]
    [InlineData(Lock + "check C: Admin is opaque forever under Free;", "DIRM0604")]
    public void A_vacuous_check_draws_its_warning(string check, string code) =>
        Assert.Equal([code], Check(Clients + check).Diagnostics.Select(diagnostic => diagnostic.Code));

    [Fact]
    public void A_verdict_without_a_count_says_what_was_not_looked_for()
    {
        var result = Check(Clients + Scrambler + "check C: Admin is opaque under Quiet;", new Budget(new Limits { MaxMemory = 8 << 20 }));
        Assert.Equal((Verdict.Opaque, null, "DIRM0410"), (result.Verdict, result.States, Assert.Single(result.Diagnostics).Code));
    }

    [Fact]
    public void An_unknown_verdict_says_how_far_each_method_got()
    {
        var source = Clients + Scrambler + "secret Odd = Scrambler.x * Scrambler.y == Scrambler.z; check C: Odd is opaque under Quiet;";
        var result = Check(source, new Budget(new Limits { MaxMemory = 1 << 20 }));

        Assert.Equal("the memory limit of 1 MB was reached", result.Stop?.What);
        Assert.Equal(["explicit", "modular", "estimates", "simulation"], result.Attempts.Select(attempt => attempt.Split(':')[0]));
    }

    [Theory]
    [InlineData(Engine.Auto)]
    [InlineData(Engine.Modular)]
    [InlineData(Engine.Symbolic)]
    public void An_interruption_stops_every_engine_in_the_middle_of_its_work(Engine engine)
    {
        using var interruption = new CancellationTokenSource();
        var source = Clients + Scrambler + "secret Odd = Scrambler.x * Scrambler.y == Scrambler.z; check C: Odd is opaque under Quiet;";
        var result = Check(source, new Budget(null, null, interruption.Token) { Progress = new Reaction(interruption.Cancel) }, engine);
        Assert.Equal((Verdict.Unknown, "the work was interrupted"), (result.Verdict, result.Stop?.What));
    }

    [Fact]
    public void Clients_of_one_lock_are_proved_with_what_the_reachable_states_say_of_it()
    {
        var result = Check(Clients + Lock + "check C: Admin is opaque under Free;", engine: Engine.Modular);
        Assert.Equal("on 40 parts, one at a time, such as {Client[1], Lock}", result.Method);
    }

    [Fact]
    public void A_counter_of_thirty_bits_is_counted_exactly_and_keeps_no_secret()
    {
        var result = Check(
            """
            observable open, shut; unobservable small, large;
            plant Meter { var total: 0..1000000000 = 0; initial Idle;
                Idle -> Open on open if total < 1000000000; Open -> Small on small; Open -> Large on large;
                Small -> Idle on shut do total := total + 1; Large -> Idle on shut do total := total + 1; }
            secret S = Meter.Large; check C: S is opaque forever;
            """
        );
        Assert.Equal((Verdict.Opaque, new BigInteger(4_000_000_001)), (result.Verdict, result.States));
    }

    [Fact]
    public void A_forced_engine_that_gives_up_leaves_the_verdict_unknown()
    {
        tool.Write(
            "pad.dirm",
            """
            const N = 12; observable say[0..1]; unobservable flip[0..1], pass[1..N, 0..1];
            plant Coin { initial 2; 2 -> 0 on flip[0]; 2 -> 1 on flip[1]; 0 -> 3 on pass[1, 0]; 1 -> 3 on pass[1, 1]; }
            plant Relay[i in 1..N - 1] { initial 2; 2 -> 0 on pass[i, 0]; 2 -> 1 on pass[i, 1]; 0 -> 3 on pass[i + 1, 0]; 1 -> 3 on pass[i + 1, 1]; }
            plant End { initial 0; 0 -> 1 on pass[N, 0..1]; 1 -> 2 on say[0..1]; }
            secret Heads = Relay[6].1 or Coin.1; check C: Heads is strongly opaque forever;
            """
        );
        var run = tool.Run("check", "pad.dirm", "--engine", "modular");

        Assert.Equal((3, 0), (run.ExitCode, tool.Run("check", "pad.dirm", "--engine", "symbolic").ExitCode));
        Assert.Contains("modular: no proof and no leak on any part", run.Output, StringComparison.Ordinal);
        Assert.Equal(2, tool.Run("check", "pad.dirm", "--engine", "fast").ExitCode);
    }

    private static CheckResult Check(string source, Budget? budget = null, Engine engine = Engine.Auto) =>
        new Checker(Models.Compile(source), engine).CheckAll(budget).Single();

    private sealed class Reaction(Action react) : IProgress<string>
    {
        public void Report(string value) => react();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    public void A_product_of_few_bits_gets_the_explicit_answer_whether_or_not_it_is_decided_at_once(int events)
    {
        using var place = new Tool();
        place.Write(
            "m.dirm",
            $$"""
            observable e[1..{{events}}];
            plant G { var x: 0..2047 = 0; initial A; for i in 1..{{events}} { A -> A on e[i] do x := (x + i) % 2048; } }
            check C: G.x == 7 is opaque;
            """
        );

        var run = place.Run("check", "m.dirm", "--json");

        Assert.Equal((1, place.Run("check", "m.dirm", "--json", "--engine", "explicit").Output), (run.ExitCode, run.Output));
    }
}
