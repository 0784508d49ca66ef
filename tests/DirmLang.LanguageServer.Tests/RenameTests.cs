using System.Text.RegularExpressions;

namespace DirmLang.LanguageServer.Tests;

public sealed class RenameTests : IDisposable
{
    private readonly Editor editor = new();

    public void Dispose() => editor.Dispose();

    [Theory]
    [InlineData("on $scan", "scan", "look up", "\"look up\"")]
    [InlineData("on $go if", "go", "not", "\"not\"")]
    [InlineData("on $go if", "go", "release", "release")]
    [InlineData("on $go if", "go", "5", "\"5\"")]
    [InlineData("on $go if", "go", "a\"b", "\"a\\\"b\"")]
    [InlineData("].$Open", "Open", "5", "5")]
    [InlineData("-> $7", "7", "\"Gone\"", "Gone")]
    [InlineData("= $Door", "Door", "Tür", "Tür")]
    [InlineData("== $Idle", "Idle", "Free", "Free")]
    [InlineData("do $mode", "mode", "m", "m")]
    [InlineData("scan[$i]", "i", "k", "k")]
    [InlineData("const $N", "N", "Size", "Size")]
    public void Every_use_gets_the_new_name_with_quotes_where_it_needs_them(string place, string old, string typed, string spelled)
    {
        editor.Type(FeatureTests.At(place));
        Assert.Equal(old, editor.Covered("a.dirm", editor.Result("prepareRename")));
        Assert.Equal(Regex.Replace(FeatureTests.Model, $@"\b{old}\b", spelled), Rename(typed)["a.dirm"]);
    }

    [Theory]
    [InlineData("define $Next(i) = i + 1; const M = Next(Next(1));", "Next")]
    [InlineData("define Next($i) = i + 1; const M = Next(1);", "i")]
    [InlineData("observable a, b as $door; releasable c; intruder Spy { observable c as door; }", "door")]
    [InlineData("intruder $Spy[k in 1..2] {} plant P { initial A; } check C[k in 1..2]: P.A is opaque to Spy[k];", "Spy")]
    [InlineData("observable e; plant P { var $c[0..1]: 0..1 = any; initial A; A -> A on e do c[c[0]] := 1; } initially P.c[1] == 0;", "c")]
    public void Defines_labels_intruders_and_arrays_are_renamed_too(string text, string old)
    {
        editor.Type(text);
        Assert.Equal(Regex.Replace(text.Replace("$", ""), $@"\b{old}\b", "New"), Rename("New")["a.dirm"]);
    }

    [Fact]
    public void A_rename_reaches_every_model_that_shares_a_file_and_no_other()
    {
        const string Main = "import \"door.dirm\"; observable open;";
        editor.Disk.Write("door.dirm", "plant Door { initial open; open -> open on open; }");
        editor.Disk.Write("b.dirm", Main);
        editor.Disk.Write("unrelated.dirm", "observable open;");
        editor.Type(Main.Replace("open", "$open"));
        var expected = new Dictionary<string, string>
        {
            ["a.dirm"] = Main.Replace("open", "push"),
            ["b.dirm"] = Main.Replace("open", "push"),
            ["door.dirm"] = "plant Door { initial open; open -> open on push; }",
        };
        Assert.Equal(expected, Rename("push"));
    }

    [Theory]
    [InlineData("const $A = 1; const B = 2;", "B", "would clash")]
    [InlineData("observable e; plant P { initial $A; A -> B on e; }", "B", "already in use")]
    [InlineData("observable $e[1], f[2];", "f", "already in use")]
    [InlineData("const $N = 1; plant P { var x: 0..1 = 0; initial A; }", "x", "would clash")]
    [InlineData("const $N = 1;", " ", "is empty")]
    [InlineData("const N = $1;", "M", "no name here")]
    [InlineData("const $N = 1; const M = N +;", "K", "errors first")]
    [InlineData("observable $e; plant P { initial A; for i in 1..0 { A -> A on e; } }", "f", "constants switch off")]
    [InlineData("observable $e[1]; plant P { initial A; A -> A on \"e[1]\"; }", "f", "subscript inside the quotes")]
    [InlineData("observable $push; plant P from \"p.fsm\";", "pull", "comes from \"p.fsm\"")]
    [InlineData("observable $pull; plant P from \"p.fsm\";", "push", "comes from \"p.fsm\"")]
    [InlineData("plant P from \"p.fsm\"; secret S = P.$ajar;", "open", "comes from \"p.fsm\"")]
    public void A_rename_that_could_change_the_meaning_is_refused(string text, string typed, string reason)
    {
        editor.Disk.Write("p.fsm", "2\n\nshut 0 1\npush ajar c o\n\najar 1 0\n");
        editor.Type(text);
        Assert.Contains(reason, editor.Ask("rename", typed).GetProperty("error").GetProperty("message").GetString());
    }

    private Dictionary<string, string> Rename(string typed) =>
        editor.Ask("rename", typed) is var response && response.TryGetProperty("result", out var edit)
            ? editor.After(edit)
            : throw new InvalidOperationException(response.ToString());
}
