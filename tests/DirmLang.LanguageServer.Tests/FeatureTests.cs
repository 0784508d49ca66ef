using System.Text.Json;

namespace DirmLang.LanguageServer.Tests;

public sealed class FeatureTests : IDisposable
{
    public const string Model = """
        const N = 2;
        observable go, "a b";
        // Kept in the ```log```.
        releasable scan[1..N];
        plant Door[d in 1..N] {
            var mode: {Idle, Busy} = Idle;
            initial Shut;
            Shut -> Open on go if mode == Idle do mode := Busy;
            for i in 1..N { Open -> 7 on scan[i], "a b"; }
            7 -> Shut on scan[2];
        }
        transducer T { initial Even; Even -> Even on go release; }
        release R when any(k in 1..N: Door[k] in {Open, 7});
        secret S = Door[1].Open;
        check C: S is opaque for 2 steps under R, T;
        """;

    private const string Events = "go \"a b\" scan";
    private const string Logic = "not if any all count sum min max abs true false";

    private readonly Editor editor = new();

    public void Dispose() => editor.Dispose();

    [Theory]
    [InlineData(
        "ch$",
        "model import const define observable releasable unobservable plant transducer initially intruder release secret check"
    )]
    [InlineData("plant $", "")]
    [InlineData("observable x, $", "")]
    [InlineData("// Door[1].$", "")]
    [InlineData("/* Door[1].$", "")]
    [InlineData("secret X = $", $"Door T R S deadlock held N {Logic}")]
    [InlineData("secret X = all(j in 1..N: Door[$", $"Door T R S deadlock held N j {Logic}")]
    [InlineData("secret X = Door[N - 1].O$", "mode Shut Open 7")]
    [InlineData("secret X = Door[1] not in {Shut, $", "Shut Open 7")]
    [InlineData("secret X = Door[1].mode in {$", "Idle Busy")]
    [InlineData("secret X = T.Even $", "and or in")]
    [InlineData("release X $", "of after when")]
    [InlineData("release X[j in 1..N] $", "of after when")]
    [InlineData("release of of $", Events)]
    [InlineData("release X[j in 1..N] of go, scan[$", "N j")]
    [InlineData("release X of scan[1..N], $", Events)]
    [InlineData("release X of scan[1] $", "after when")]
    [InlineData("release X of go after $", "N")]
    [InlineData("release X after N - $", "N")]
    [InlineData("release X after (N $", "")]
    [InlineData("release X after (N - 1) * 2 $", Events)]
    [InlineData("release X after 1 go $", "when")]
    [InlineData("release X after 1 go when $", $"Door T R S deadlock N {Logic}")]
    [InlineData("secret X = held($", Events)]
    [InlineData("check X: S and held(scan[1], $", Events)]
    [InlineData("check X: held(go) $", "is and or in")]
    [InlineData("define held(x) = x; secret X = held($", $"Door T R S deadlock held N {Logic}")]
    [InlineData("check X: $", $"Door T R S deadlock held N {Logic} {Events}")]
    [InlineData("check X: scan[1], $", Events)]
    [InlineData("check X: scan[1] $", "is")]
    [InlineData("check X: scan[1], go is $", "published not")]
    [InlineData("check X: go is not published $", "within")]
    [InlineData("check X: go is published within $", "N")]
    [InlineData("check X: go is published within N $", Events)]
    [InlineData("check X: go is published within 1 scan[N] $", "to under")]
    [InlineData("intruder Spy {} check X: go is published within 1 go to $", "Spy")]
    [InlineData("check X: go is published within 1 go to Spy[1] $", "under")]
    [InlineData("check X: go is published within 1 go to Spy under $", "T R")]
    [InlineData("check X: held(go) is reachable $", "to under")]
    [InlineData("transducer U { initial A; A -> A on go release $ }", "of if do")]
    [InlineData("transducer U { initial A; A -> A on go if true release of go, $ }", Events)]
    [InlineData("transducer U { initial A; A -> A on go release of scan[$ }", "N")]
    [InlineData("transducer U { initial A; A -> A on go release of go $ }", "if do")]
    [InlineData("check X: S is not $", "opaque initially strongly reachable")]
    [InlineData("intruder Spy {} check X: S is opaque to $", "Spy")]
    [InlineData("intruder Spy { $ }", "observable releasable unobservable")]
    [InlineData("intruder Spy { observable $ }", "go \"a b\" scan")]
    [InlineData("plant P { var c[1..2]: bool = any; initial A; } secret X = P.$", "c A")]
    [InlineData("check X: S is strongly opaque $", "for forever")]
    [InlineData("check X: S is opaque for N $", "steps")]
    [InlineData("check X: S is opaque under R, $", "T R")]
    [InlineData("plant P { initial A; $ }", "A states initial alphabet var for")]
    [InlineData("plant P { initial A; A -> B$ on go; }", "A")]
    [InlineData("plant P { initial A; A -> A on go\n A -> A $ }", "on")]
    [InlineData("plant P { initial A; A -> A on go, $ }", "go \"a b\" scan")]
    [InlineData("plant P { initial A; A -> A on go $ }", "if do")]
    [InlineData("plant P[p in 1..2] { initial A; for q in 1..2 { A -> A on scan[$ } }", $"Door P N p q {Logic}")]
    [InlineData("plant P { var v: bool = true; initial A; A -> A on go if $ }", $"v Door P N {Logic}")]
    [InlineData("plant P { var v: {X, Y} = X; initial A; A -> A on go do v := $ }", $"X Y v Door P N {Logic}")]
    [InlineData("plant P { var v: {X, Y} = $ }", "N X Y any")]
    [InlineData("transducer U { var v: bool = true; initial A; A -> A on go release do $ }", "v")]
    [InlineData("plant P from \"p.fsm\"; secret X = P.$", "shut ajar")]
    public void Completion_offers_what_fits(string typed, string expected)
    {
        editor.Disk.Write("p.fsm", "2\n\nshut 0 1\npush ajar c o\n\najar 1 0\n");
        editor.Type($"{Model}\n{typed}");
        Assert.Equal(expected, string.Join(' ', editor.Result("completion").EnumerateArray().Select(item => item.GetProperty("label"))));
    }

    [Fact]
    public void A_completion_replaces_a_half_typed_quoted_name()
    {
        editor.Type("observable \"a b\"; plant P { initial A; A -> A on \"a$\n}");
        Assert.Equal("\"a", editor.Covered("a.dirm", editor.Result("completion")[0].GetProperty("textEdit")));
    }

    [Theory]
    [InlineData(
        "on sc$an",
        "`````````dirm\n// Kept in the ```log```.\nreleasable scan[1..N];\n`````````\n"
            + "A releasable event is logged, and seen when the log is released."
    )]
    [InlineData("{Open, 7$", "```dirm\nDoor.7\n```\nA state of a plant.")]
    [InlineData("= $Door", "```dirm\nplant Door[d in 1..N]\n```\nA plant: part of the system. Plants run in parallel.")]
    [InlineData(":= B$usy", "```dirm\nvar mode: {Idle, Busy} = Idle;\n```\nA value of this variable.")]
    public void Hover_shows_the_declaration(string place, string expected)
    {
        editor.Type(At(place));
        Assert.Equal(expected, editor.Result("hover").GetProperty("contents").GetProperty("value").GetString());
    }

    [Fact]
    public void Definition_and_references_cross_imports()
    {
        editor.Disk.Write("lib/base model.dirm", "\nconst N = 1;");
        editor.Disk.Write("other.dirm", "import \"lib/base model.dirm\";\n\nconst K = N;");
        editor.Disk.Write("unrelated.dirm", "const N = 1;");
        editor.Type("import \"lib/base model.dirm\"; const M = $N + N;");
        Assert.Equal(["lib/base model.dirm:1"], Places(editor.Result("definition")));
        Assert.Equal(["a.dirm:0", "a.dirm:0", "lib/base model.dirm:1", "other.dirm:2"], Places(editor.Result("references")));
        Assert.Equal(
            ["a.dirm:0", "a.dirm:0", "other.dirm:2"],
            Places(editor.Ask("references", includeDeclaration: false).GetProperty("result"))
        );
        Assert.Equal(2, editor.Result("documentHighlight").GetArrayLength());

        editor.Type("import \"lib/$base model.dirm\";");
        Assert.Equal(["lib/base model.dirm:0"], Places(editor.Result("definition")));
    }

    [Fact]
    public void The_outline_nests_states_and_variables_under_their_machine()
    {
        static string Show(JsonElement entries) =>
            string.Join(
                ' ',
                entries
                    .EnumerateArray()
                    .Select(entry =>
                        $"{entry.GetProperty("name")}{(entry.TryGetProperty("children", out var children) ? $"({Show(children)})" : "")}"
                    )
            );

        editor.Type($"{Model}\ncheck Half: S is");
        Assert.Equal("N go \"a b\" scan Door(mode Shut Open 7) T(Even) R S C", Show(editor.Result("documentSymbol")));
    }

    [Theory]
    [InlineData("observable go;plant P{\r\ninitial \"😀\"  ;}", "observable go;\r\nplant P {\r\n    initial \"😀\";\r\n}\r\n")]
    [InlineData("observable go;plant P{", "observable go;plant P{")]
    public void Formatting_edits_give_the_formatted_text_or_leave_a_broken_file_alone(string text, string expected)
    {
        editor.Type(text);
        Assert.Equal(expected, Editor.Apply(text, editor.Result("formatting")));
    }

    [Theory]
    [InlineData("\"a b\"; }", "$\"a bb\"; }")]
    [InlineData("Door[1].Open", "Door[1].$Opne")]
    [InlineData("is opaque", "is $opaqeu")]
    [InlineData("secret S", "$Secret S")]
    [InlineData("const N = 2;", "const N = 2$")]
    [InlineData("Shut -> Open", "Shut $⇒ Open")]
    public void A_quick_fix_mends_the_slip(string right, string wrong)
    {
        editor.Type(Model.Replace(right, wrong));
        Assert.Equal(Model, editor.After(Assert.Single(editor.Result("codeAction").EnumerateArray()).GetProperty("edit"))["a.dirm"]);
    }

    [Theory]
    [InlineData("secret S = $!true;", "secret S = not true;")]
    [InlineData("secret S = $ture;", "secret S = true;")]
    public void A_quick_fix_writes_keywords_as_keywords(string wrong, string right)
    {
        editor.Type(wrong);
        Assert.Equal(right, editor.After(editor.Result("codeAction")[0].GetProperty("edit"))["a.dirm"]);
    }

    /// <summary>The model, with the cursor where a piece of it has one.</summary>
    internal static string At(string place) => Model.Replace(place.Replace("$", ""), place);

    private string[] Places(JsonElement locations) =>
        [
            .. locations
                .EnumerateArray()
                .Select(location =>
                    $"{editor.FileOf(location.GetProperty("uri").ToString())}:"
                    + $"{location.GetProperty("range").GetProperty("start").GetProperty("line")}"
                ),
        ];
}
