using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Tests.Syntax;

public sealed class SyntaxErrorTests
{
    private const string Sound = """
        observable a, b;
        plant G {
            var x: 0..3 = 0;
            initial Idle;
            Idle -> Busy on a if x < 3 do x := x + 1;
            Busy -> Idle on b;
        }
        secret S = G in {Busy} and not G.Idle;
        check C: S is opaque;
        """;

    private static readonly (string Title, string Old, string New)[] Slips =
    [
        ("no semicolon after a declaration", "a, b;", "a, b"),
        ("no semicolon after a transition", "x + 1;", "x + 1"),
        ("no semicolon before a brace", "on b;", "on b"),
        ("no semicolon at the end", "opaque;", "opaque"),
        ("no comma", "a, b;", "a b;"),
        ("a comma too many", "a, b;", "a, b,;"),
        ("no opening brace", "G {", "G"),
        ("no closing brace", "b;\n}", "b;"),
        ("a brace too many", "b;\n}", "b;\n}}"),
        ("an unclosed set", "{Busy}", "{Busy"),
        ("an unclosed parenthesis", "not G.Idle", "not (G.Idle"),
        ("no arrow", "Busy -> Idle", "Busy Idle"),
        ("a long arrow", "Busy -> Idle", "Busy --> Idle"),
        ("no on", "Idle on b", "Idle b"),
        ("no event", "on b;", "on;"),
        ("a misspelt declaration", "observable", "observeable"),
        ("a misspelt setting", "initial", "inital"),
        ("a misspelt clause", " if ", " iff "),
        ("a misspelt notion", "opaque", "opqaue"),
        ("a block's keyword in the wrong case", "plant", "Plant"),
        ("a setting in the wrong case", "initial", "INITIAL"),
        ("and in the wrong case", " and ", " AND "),
        ("not in the wrong case", "not G", "NOT G"),
        ("an equals sign for a comparison", "x < 3", "x = 3"),
        ("an equals sign for an assignment", ":=", "="),
        ("chained comparisons", "x < 3", "0 < x < 3"),
        ("C's operators", " and ", " && "),
        ("a pasted relation", "x < 3", "x ≤ 2"),
        ("a pasted dash", "Busy -> Idle", "Busy –> Idle"),
        ("curly quotes", "a, b;", "a, “b”;"),
        ("an invisible character", "initial Idle", "initial \u200BIdle"),
        ("a shell's comment", "secret", "# why\nsecret"),
        ("an unclosed quote", "a, b;", "\"a, b;"),
        ("an unclosed comment", "plant", "/* plant"),
        ("a bad escape", "a, b;", "a, b, \"c\\d\";"),
        ("a name that starts with a digit", "Busy -> Idle", "2nd -> Idle"),
        ("a name with a hyphen", "a, b;", "a, b, log-in;"),
        ("a transition outside its plant", "secret", "Idle -> Idle on a;\nsecret"),
        ("a setting in a loop", "initial Idle;", "for i in 1..2 { initial Idle; }"),
        ("two guards", " do ", " if true do "),
        ("an unknown type", "0..3", "int"),
        ("an unknown quantifier", "not G.Idle", "exists(i in 1..2: G.Idle)"),
        ("a path without quotes", "secret", "import other;\nsecret"),
        ("exclusive or", " and ", " xor "),
        ("a loop around a check", "check C: S is opaque;", "for i in 1..2 {\n    check C: S is opaque;\n}"),
        ("if without else", "x + 1", "if x < 1 then 2"),
        ("an intruder before the cover", "is opaque", "is opaque to Spy against G.Idle"),
        ("a transition in an intruder", "secret", "intruder Spy {\n    Idle -> Busy on a;\n}\nsecret"),
        ("a fault in a block's head", "plant G {", "plant G[ {"),
    ];

    [Fact]
    public Task Each_slip_is_shown_in_its_place_with_its_cause() =>
        Verify(Models.Baseline(Slips.Select(slip => (slip.Title, Sound.Replace(slip.Old, slip.New, StringComparison.Ordinal)))));

    [Fact]
    public void One_slip_gives_one_message()
    {
        Assert.Empty(Models.Diagnose(Sound));
        Assert.All(Slips, slip => Assert.Single(Models.Diagnose(Sound.Replace(slip.Old, slip.New, StringComparison.Ordinal))));
    }

    [Fact]
    public void Independent_errors_of_syntax_and_of_names_are_all_reported_in_order()
    {
        var text = Sound
            .Replace("a, b;", "a, b")
            .Replace("x < 3", "x <")
            .Replace("on b", "on c")
            .Replace("{Busy}", "{Bussy}")
            .Replace("opaque", "opaque for");

        Assert.Equal(
            ["1 DIRM0102", "5 DIRM0101", "6 DIRM0201", "8 DIRM0201", "9 DIRM0101"],
            Models.Diagnose(text).Select(each => $"{each.Location.Line} {each.Code}")
        );
    }

    [Fact]
    public void A_file_of_errors_gets_a_hundred_and_a_notice()
    {
        var diagnostics = Models.Diagnose(string.Concat(Enumerable.Repeat("nonsense;\n", 5000)));

        Assert.Equal((101, "DIRM0113"), (diagnostics.Count, diagnostics[^1].Code));
    }

    [Fact]
    public Task Carets_line_up_after_tabs_wide_characters_and_controls_and_in_long_lines()
    {
        string[] lines =
        [
            "\tA\t-> HERE;",
            "状態 -> HERE;",
            "e\u0301😀 HERE",
            "\u001B[31m\u202E HERE",
            $"{new string('a', 5000)} HERE {new string('b', 5000)}",
        ];

        return Verify(
            Models.Render(
                lines.Select(line => new Diagnostic(
                    "DIRM0000",
                    Severity.Warning,
                    new Location(new SourceText("a.dirm", line), line.IndexOf("HERE", StringComparison.Ordinal), 4),
                    "a\u0007message",
                    "help"
                ))
            )
        );
    }

    [Theory]
    [InlineData("anyo", "anoy")]
    [InlineData("ANOY", "anoy")]
    [InlineData("uplod_X", "upload_X")]
    [InlineData("x", null)]
    [InlineData("elsewhere", null)]
    public void Only_a_close_name_is_suggested(string name, string? expected) =>
        Assert.Equal(expected, Suggestions.Closest(name, ["y", "anoy", "upload_Y", "upload_X"]));
}
