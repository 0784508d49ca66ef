using DirmLang.Syntax;
using DirmLang.Tests.Syntax;
using DirmLang.Text;

namespace DirmLang.Tests.Binding;

public sealed class BindingErrorTests
{
    private const string Sound = """
        const N = 2;
        observable walk, enter[1..N];
        releasable scan;
        plant Robot {
            var x: 0..N = 0;
            var mode: {Idle, Busy} = Idle;
            initial Roam;
            Roam -> Dock on walk if x < N do x := x + 1, mode := Busy;
            Dock -> Roam on scan;
            Dock -> Dock on scan if true; }
        plant Door[i in 1..N] {
            states Shut, Open;
            initial Shut;
            Shut -> Open on enter[i];
        }
        transducer Flush {
            initial Even;
            Even -> Odd on scan release;
        }
        release Docked when Robot.Dock;
        secret Inside = any(i in 1..N: Door[i].Open);
        check Privacy: Inside is opaque under Docked, Flush;
        """;

    private static readonly (string Title, string Old, string New)[] Mistakes =
    [
        ("a misspelt event", "on walk", "on wlak"),
        ("an undeclared event", "on scan;", "on scan, beep;"),
        ("a state that is not listed", "-> Open", "-> Opne"),
        ("an unknown state", "Robot.Dock", "Robot.Nowhere"),
        ("an unknown plant", "Robot.Dock", "robot.Dock"),
        ("an unknown plant before in", "Robot.Dock", "Robt in {Dock}"),
        ("a state without its plant", "Robot.Dock", "Dock"),
        ("an unknown variable", "if x", "if y"),
        ("an unknown constant", "0..N", "0..n"),
        ("an unknown member", ":= Busy", ":= Bussy"),
        ("an unknown member on the left", "x < N", "Off == mode"),
        ("a misspelt enumeration", "x < N", "mdoe == Busy"),
        ("true in the wrong case", "Robot.Dock", "True"),
        ("an unknown secret", ": Inside", ": Insde"),
        ("an unknown policy", "Docked, Flush", "Docked, Flsh"),
        ("an event twice", "releasable scan", "releasable scan, enter[2]"),
        ("a state twice", "Shut, Open;", "Shut, Open, Shut;"),
        ("a name for two things", "const N = 2;", "const N = 2; const M = 1; secret M = true;"),
        ("a check twice", "check", "check Privacy: Inside is opaque under Flush;\ncheck"),
        ("a variable that hides a constant", "var x", "var N: bool = true; var x"),
        ("a variable named like a state", "var x", "var Dock: bool = true; var x"),
        ("a constant named true", "const N", "const true = 1; const N"),
        ("two names for the model", "const N", "model A; model B; const N"),
        ("a plant as a policy", "Docked, Flush", "Robot"),
        ("a subscript on a policy", "Docked, Flush", "Docked[1..0]"),
        ("a plant as a secret", ": Inside", ": Robot"),
        ("a plant as a value", "Robot.Dock", "Robot"),
        ("a family as one plant", "Door[i].Open", "Door.Open"),
        ("a family as one event", "on enter[i]", "on enter"),
        ("marks without a file", "Robot.Dock", "Robot is marked"),
        ("a number as a condition", "x < N", "x"),
        ("a condition as a number", "x + 1", "true"),
        ("an enumeration as a number", "x < N", "mode < N"),
        ("a variable in a range of events", "on walk", "on enter[1..x]"),
        ("a variable in a constant", "N = 2", "N = Robot.x"),
        ("a constant that needs itself", "N = 2", "N = M; const M = N + 1"),
        ("a secret that needs itself", "any(", "Inside or any("),
        ("an event's index out of range", "on enter[i]", "on enter[i + 1]"),
        ("a plant's index out of range", "Door[i].Open", "Door[i - 1].Open"),
        ("a subscript too many", "on walk", "on walk[1]"),
        ("an empty range", "0..N", "N..0"),
        ("a start out of range", "N = 0", "N = 3"),
        ("negative steps", "opaque", "opaque for -1 steps"),
        ("a number that overflows", "N = 2", "N = 2147483648"),
        ("a product that overflows", "N = 2", "N = 65536 * 65536"),
        ("a division by zero", "N = 2", "N = 1 / 0"),
        ("no initial state", "initial Roam;", ""),
        ("a transducer with two initial states", "initial Even", "initial Even, Odd"),
        ("a transducer with a choice", "scan release;", "scan release;\n    Even -> Odd on scan;"),
        ("a plant that releases", "on scan;", "on scan release;"),
        ("a transducer with an alphabet", "initial Even;", "initial Even; alphabet walk;"),
        ("events inside a plant", "on scan;", "on scan, beep; observable beep;"),
        ("a plant that reads a transducer", "x < N", "Flush.Odd"),
        ("a plant that reads a secret", "x < N", "Inside"),
        ("a write to another plant", "on enter[i]", "on enter[i] do Robot.x := 0"),
        ("two writes to one variable", "mode := Busy", "x := 0"),
        ("no policy", " under Docked, Flush", ""),
        ("an index as a state", "Dock -> Roam on scan;", "for k in 1..2 { Dock -> k on scan; }"),
        ("a huge family", "enter[1..N]", "enter[1..2000000]"),
        ("huge nested loops", "any(i in 1..N:", "any(i in 1..N, j in 1..1000, k in 1..1000:"),
    ];

    [Fact]
    public Task Each_mistake_is_shown_in_its_place_with_its_cause() =>
        Verify(
            Models.Baseline(
                Mistakes
                    .Select(mistake => (mistake.Title, Sound.Replace(mistake.Old, mistake.New, StringComparison.Ordinal)))
                    .Append(("no plant", "secret S = true; check C: S is opaque;"))
            )
        );

    [Fact]
    public void One_mistake_gives_one_message()
    {
        Assert.Empty(Models.Diagnose(Sound));
        Assert.All(Mistakes, mistake => Assert.Single(Models.Diagnose(Sound.Replace(mistake.Old, mistake.New, StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("any(i in 1..N:", "any(i in 0..N: i > 0 and N / i > 0 and")]
    [InlineData("on enter[i];", "on enter[i]; Open -> Open on enter[i + 1] if i < N;")]
    public void What_a_constant_condition_rules_out_may_have_a_bad_index(string old, string replacement) =>
        Assert.Empty(Models.Compile(Sound.Replace(old, replacement, StringComparison.Ordinal)).Diagnostics);

    [Fact]
    public void A_given_value_replaces_a_constant_in_all_that_depends_on_it()
    {
        var check = Models.Lower("const M = N * 2;" + Sound.Replace("opaque", "opaque for M steps"), Given("N", "3"));

        Assert.Equal((5, 6), (check.Plant.Events.Count, check.Declaration.Notion.Steps));
    }

    [Theory]
    [InlineData("n", "3")]
    [InlineData("Inside", "true")]
    [InlineData("N", "true")]
    [InlineData("N", "2.5")]
    [InlineData("N", "")]
    [InlineData("N", "99999999999")]
    public void A_value_for_no_constant_or_of_the_wrong_type_is_an_error(string name, string value) =>
        Assert.Equal("DIRM0216", Assert.Single(Models.Diagnose(Sound, Given(name, value))).Code);

    [Fact]
    public void Every_occurrence_of_a_name_is_recorded_with_its_symbol()
    {
        var tree = SyntaxTree.Parse(new SourceText("model.dirm", Sound), Limits.Default);
        var occurrences = Compilation.Of(tree, new CompileOptions(), recordOccurrences: true, CancellationToken.None).Occurrences;
        var names = Scanner
            .Tokens(Sound)
            .Where(token =>
                token.IsName
                && (char.IsUpper(Sound[token.Start]) || token.Span(Sound) is "x" or "i" or "mode" or "walk" or "enter" or "scan")
            );

        Assert.Equal(
            names.Select(token => (token.Start, token.Span(Sound).ToString())),
            occurrences.Select(each => (each.Location.Start, each.Symbol.Name)).Order()
        );
        Assert.All(occurrences.GroupBy(each => each.Symbol), symbol => Assert.Single(symbol, each => each.IsDeclaration));
    }

    private static CompileOptions Given(string name, string value) =>
        new() { Constants = new Dictionary<string, string> { [name] = value } };
}
