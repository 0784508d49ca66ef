using System.Text.Json;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Emit;
using DirmLang.Engines;
using DirmLang.Monitoring;
using DirmLang.Synthesis;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Verification;

namespace DirmLang.Tests.Emit;

/// <summary>What the outputs make of release by key and by age, of <c>held</c> and of deadlines.</summary>
public sealed class EntryOutputTests : IDisposable
{
    private const string Model = """
        observable tick;
        releasable h, k;
        plant G { initial A; A -> B on h; A -> C on k; B -> A on tick; C -> A on tick; }
        transducer T { initial 0; 0 -> 0 on tick release of h, k; }
        release Whole when G.A;
        release Both of h, k when G.A;
        release Own of h when G.A;
        release Late after 2 tick;
        check Plain: G.B is opaque under Whole;
        check Keyed: G.B is opaque under Own, Late;
        check Covering: G.B is opaque under Both;
        check Fired: G.B is opaque under T;
        check Held: G.B and held(h) is opaque under Whole;
        check Embargo: G.B and not held(h) is not reachable under Late;
        check Due: h is published within 2 tick under Late;
        """;

    /// <summary>Named like the words that stand around them.</summary>
    private static readonly string[] Entries = ["of", "when", "\"not\"", "held[1]"],
        Events = [.. Entries, "after", "none"],
        Notions = ["opaque", "opaque for 1 step", "opaque forever", "initially opaque", "strongly opaque forever", "reachable"];

    private readonly Tool tool = new();

    public EntryOutputTests() => tool.Write("m.dirm", Model);

    [Fact]
    public void A_lowered_model_and_the_automata_for_mata_have_the_verdict_of_their_check()
    {
        var verdicts = new HashSet<Verdict>();
        foreach (var text in Seeded.Seeds(50).Select(seed => RandomModel(new Random(seed))))
        {
            var compilation = Models.Compile(text);
            var (claim, verdict) = (compilation.Checks.Single(), VerdictOf(text));
            var settled = compilation.Lower(claim).Checks.Single();
            Assert.All([FlatCheck.Of(compilation, claim, keepsHeld: true, new Budget()).Check!, new FlatCheck(settled)], flat =>
            {
                using var lowered = new StringWriter();
                LoweredModelWriter.Write(lowered, [flat], "M");
                Assert.True(verdict == VerdictOf(lowered.ToString()), $"{text}\n{lowered}");
            });

            using var mata = new StringWriter();
            MataWriter.Write(settled, mata, new Budget());
            Assert.True(IsIncluded(mata.ToString()) == (verdict is Verdict.Opaque or Verdict.NotReachable or Verdict.Published), text);
            verdicts.Add(verdict);
        }

        Assert.Equal(Enum.GetValues<Verdict>().Where(each => each != Verdict.Unknown).Order(), verdicts.Order());
    }

    [Theory]
    [InlineData("Keyed", "release Own of h when G in {A};\nrelease Late after 2 tick;\n")]
    [InlineData("Embargo", "secret States = G in {B};\nsecret \"G.B and not held(h)\" = States and not held(h);\n")]
    [InlineData("Due", "release Late after 2 tick;\n\ncheck Due: h is published within 2 tick under Late;\n")]
    public void Lowering_keeps_policies_and_claims_about_the_log_out_of_the_states(string check, string expected) =>
        Assert.Contains(expected, tool.Run("lower", "m.dirm", "--check", check).Output);

    [Fact]
    public void The_json_of_lower_has_no_flag_for_what_a_state_does_not_settle()
    {
        var keyed = tool.Run("lower", "m.dirm", "--check", "Keyed", "--json").Json;
        Assert.Equal(
            """[{"name":"Own","events":["h"],"after":0,"counted":[]},{"name":"Late","events":["h","k"],"after":2,"counted":["tick"]}]""",
            Compact(keyed.GetProperty("policies"))
        );
        Assert.Equal(["null [0,1]", "null [1]", "null [1]"], Flags(keyed, "release", "conditions"));

        var due = tool.Run("lower", "m.dirm", "--check", "Due", "--json").Json;
        Assert.Equal("""{"events":["h"],"within":2,"counted":["tick"]}""", Compact(due.GetProperty("deadline")));
        Assert.Equal(["false", "false", "false"], Flags(due, "secret"));
        Assert.Contains("""{"G":"B"} true""", Flags(tool.Run("lower", "m.dirm", "--check", "Held", "--json").Json, "state", "secret"));

        static string Compact(JsonElement json) => string.Concat(json.GetRawText().Where(letter => !char.IsWhiteSpace(letter)));

        static IEnumerable<string> Flags(JsonElement json, params string[] names) =>
            json.GetProperty("plant")
                .EnumerateArray()
                .Select(state => string.Join(' ', names.Select(name => Compact(state.GetProperty(name)))));
    }

    [Theory]
    [InlineData("export --to gen --check Keyed", "DIRM0515", 10, "cannot hold releasable events")]
    [InlineData("export --to fsm --check Held", "DIRM0515", 13, "cannot hold releasable events")]
    [InlineData("export --to gen --check Due", "DIRM0517", 15, "`published within`")]
    [InlineData("generate --check Keyed", "DIRM0710", 10, "`Keyed` releases by key or by age")]
    [InlineData("generate --check Due", "DIRM0710", 15, "`Due` is a deadline")]
    [InlineData("synthesize", "DIRM0061", 10, "`Keyed` releases by key or by age")]
    [InlineData("synthesize --check Covering", "DIRM0061", 11, "releases by key or by age")]
    [InlineData("synthesize --check Fired", "DIRM0061", 12, "releases by key or by age")]
    [InlineData("synthesize --check Plain --check Held", "DIRM0061", 13, "`Held` uses `held`")]
    [InlineData("synthesize --check Embargo", "DIRM0061", 14, "uses `held`")]
    [InlineData("synthesize --check Due", "DIRM0061", 15, "sets a deadline")]
    public void What_cannot_be_written_is_refused_at_its_check(string command, string code, int line, string cause)
    {
        var run = tool.Run([.. command.Split(' '), "m.dirm", "--output", "out"]);
        Assert.Equal((2, false), (run.ExitCode, tool.Exists("out")));
        Assert.All([code, $"m.dirm({line},7)", cause], part => Assert.Contains(part, run.Error));
    }

    [Fact]
    public void The_other_checks_of_a_file_get_the_code_and_the_repair_that_they_would_alone()
    {
        var all = tool.Run("generate", "m.dirm");
        Assert.Equal((0, 4), (all.ExitCode, all.Error.Split("DIRM0713:").Length - 1));
        Assert.Equal(0, tool.Run("synthesize", "m.dirm", "--check", "Plain", "--output", "out.dirm").ExitCode);
        Assert.Contains(Model[Model.IndexOf("check Keyed", StringComparison.Ordinal)..], tool.Read("out.dirm"));

        string[] newForms = [" of ", " after ", "held(", "Keyed", "Covering", "Fired", "Due"];
        tool.Write("m.dirm", string.Join('\n', Model.Split('\n').Where(line => !newForms.Any(line.Contains))));
        Assert.Equal(tool.Run("generate", "m.dirm").Output, all.Output);
    }

    [Theory]
    [InlineData("Keyed")]
    [InlineData("Fired")]
    [InlineData("Held")]
    public void The_library_gives_such_a_check_no_monitor_and_no_repair(string name)
    {
        var compilation = Models.Compile(Model);
        var check = compilation.Checks.Single(each => each.Name == name);
        var lowered = compilation.Lower(check).Checks;
        Assert.Throws<NotSupportedException>(() => ModelStructure.Of(compilation, [check]));
        Assert.Throws<NotSupportedException>(() => new MonitorSizer(compilation, 1000).Lower(check));
        Assert.Throws<NotSupportedException>(() => new CanonicalCheck(lowered[0]));
        Assert.Throws<NotSupportedException>(() => PolicySynthesizer.Synthesize(lowered));
        Assert.Throws<NotSupportedException>(() => RepairedModel.Of(compilation, lowered, lowered[0].Release));
    }

    public void Dispose() => tool.Dispose();

    private static Verdict VerdictOf(string text)
    {
        var compilation = Models.Compile(text);
        Assert.False(compilation.HasErrors, text + string.Concat(compilation.Diagnostics.Select(each => each.Render())));
        return new Checker(compilation, Engine.Explicit).Check(compilation.Checks.Single()).Verdict;
    }

    private static string RandomModel(Random random)
    {
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Some(string[] events) =>
            random.Next(10) == 0 ? "held[1..0]" : string.Join(", ", new[] { Pick(events), Pick(events) }.Distinct());
        string State() => $"P in {{{random.Next(4)}, {random.Next(4)}}}";
        string Policy() =>
            Pick("", $"of {Some(Entries)} ") + Pick("", $"after {random.Next(3)} {Some(Events)} ") + $"when {Pick("true", State())}";
        string Condition(int depth) =>
            depth == 0
                ? Pick(State(), $"held({Some(Entries)})")
                : Pick(
                    State(),
                    $"({Condition(depth - 1)}) {Pick("and", "or", "==", "and T.1 or")} ({Condition(depth - 1)})",
                    $"not ({Condition(depth - 1)})"
                );

        var edges = Enumerable.Range(0, 9).Select(edge => $"{edge % 4} -> {random.Next(4)} on {Pick(Events)};");
        var claim = Pick(
            $"{Some(Entries)} is published within {random.Next(3)} {Some(Events)}",
            $"{Condition(2)} is {Pick(Notions)}",
            $"{Condition(1)} is {Pick(Notions)}",
            $"{Condition(1)} is opaque against {Condition(1)}"
        );
        return $$"""
            releasable of, when as entry; releasable "not", held[1]; observable after; unobservable none;
            intruder I { observable of; releasable none; }
            plant P { initial 0, {{Pick("1", "2")}}; {{string.Join(' ', edges)}} }
            transducer T { initial 0; 0 -> 1 on after release of {{Some(Entries)}}; 1 -> 0 on when {{Pick("", "release")}}; }
            release States {{Policy()}};
            release R {{Policy()}};
            check C: {{claim}} {{Pick("", "to I")}} under {{Pick("R", "R, States", "R, T", "T")}};
            """;
    }

    /// <summary>The subset construction, on the text of two automata.</summary>
    private static bool IsIncluded(string mata)
    {
        var sides = mata.Split("@NFA-explicit\n%Alphabet-auto\n")
            .Skip(1)
            .Select(side => side.TrimEnd('\n').Split('\n').Select(line => line.Split(' ')).ToArray())
            .Select(rows => (Initial: rows[0][1..], Final: rows[1][1..].ToHashSet(), Edges: rows[2..].ToLookup(edge => edge[0])))
            .ToArray();
        var (left, right, seen) = (sides[0], sides[1], new HashSet<string>());
        var pending = new Queue<(string State, string[] Others)>(left.Initial.Select(state => (state, right.Initial)));
        while (pending.TryDequeue(out var pair))
        {
            if (left.Final.Contains(pair.State) && !right.Final.Overlaps(pair.Others))
            {
                return false;
            }

            foreach (var edge in left.Edges[pair.State])
            {
                var moves = pair.Others.SelectMany(other => right.Edges[other]).Where(move => move[1] == edge[1]);
                string[] others = [.. moves.Select(move => move[2]).Distinct().Order(StringComparer.Ordinal)];
                if (seen.Add($"{edge[2]} {string.Join(' ', others)}"))
                {
                    pending.Enqueue((edge[2], others));
                }
            }
        }

        return true;
    }
}
