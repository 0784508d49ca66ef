using CsCheck;
using DirmLang.Checking;
using DirmLang.Testing;

namespace DirmLang.LanguageServer.Tests;

public sealed class DiagnosticsTests
{
    /// <summary>Under its transducer the model has two billion states, each slow to build.</summary>
    private const string QuickThenEndless = """
        observable a;
        plant G { initial 0; 0 -> 0 on a; 0 -> 1 on a; }
        transducer T { var x: 0..2000000000 = 0; initial 0; 0 -> 0 on a if all(i in 1..5000: x != -i) do x := x + 1 release; }
        secret S = G.1;
        check Quick: S is opaque;
        check Endless: S is opaque under T;
        """;

    [Fact]
    public void Each_check_shows_its_verdict_as_a_diagnostic_and_as_a_lens()
    {
        using var editor = new Editor();
        editor.Type(File.ReadAllText(Repository.Example("history.dirm")).Replace("is not opaque", "is opaque"));
        var markers = editor.MarkersWith("4 [Two] holds: AtTwo is opaque under R");
        Assert.Single(markers, marker =>
            marker.StartsWith("1 [Four] check `Four` fails: after the run `h a h a`", StringComparison.Ordinal)
        );
        editor.Client.Await(message => message.GetProperty("method").GetString() == "workspace/codeLens/refresh");
        Assert.Equal(["fails: AtFour is not opaque under R", "holds: AtTwo is opaque under R"], Lenses(editor));
    }

    [Theory]
    [InlineData(0.05, 1 << 30, 1L << 30, "time limit of 50 ms")]
    [InlineData(3600, 100, 1L << 30, "limit of 100 states")]
    [InlineData(3600, 1 << 30, 1L << 10, "memory limit of 1 KB")]
    public void A_check_past_its_budget_is_unknown(double seconds, int states, long memory, string cause)
    {
        var options = new ServerOptions(new Limits { MaxStates = states, MaxMemory = memory }, TimeSpan.FromSeconds(seconds));
        var compilation = Compilation.Create(
            new Text.SourceText("a.dirm", QuickThenEndless),
            new CompileOptions { Limits = options.Limits }
        );
        var outcome = Documents.DecidedCheck.Decide(new Checker(compilation), compilation.Checks[1], options, default);
        Assert.Equal((false, $"unknown: the {cause} was reached"), (outcome.Holds, outcome.Summary));
        Assert.StartsWith(
            "unknown: ",
            outcome.Diagnostics.Single(each => each is { Code: "DIRM0603", Severity: Diagnostics.Severity.Warning }).Message
        );
    }

    [Fact]
    public void An_endless_check_blocks_nothing_and_an_edit_cancels_it()
    {
        using var editor = new Editor();
        editor.Type(QuickThenEndless);
        editor.MarkersWith("4 [Quick] holds");
        Assert.Equal(["holds: S is opaque", "checking..."], Lenses(editor));

        // Checks run one at a time, so a new verdict shows that the old search has ended.
        editor.Type(QuickThenEndless.Replace(" under T", ""));
        Assert.Empty(editor.Markers());
        Assert.Equal(2, editor.MarkersWith("4 [Endless] holds").Length);
    }

    [Fact]
    public void A_family_has_one_lens_even_where_its_product_cannot_be_built()
    {
        using var editor = new Editor();
        editor.Type(
            """
            observable flip[1..40];
            plant Coin[i in 1..40] { initial Up; Up -> Heads on flip[i]; Up -> Tails on flip[i]; }
            check Hidden[i in 1..2]: Coin[i].Heads is opaque;
            check Last: Coin[40].Heads is reachable;
            """
        );
        editor.MarkersWith("4 [Last] holds");
        Assert.Equal(["holds: Coin[i].Heads is opaque, for i in 1..2", "holds: Coin[40].Heads is reachable"], Lenses(editor));
    }

    [Fact]
    public void An_error_in_lowering_is_shown_where_it_happens()
    {
        using var editor = new Editor();
        editor.Type(
            "observable a; plant G { var x: 0..1 = 0; initial 0; 0 -> 0 on a do x := x + 1; } secret S = G.x == 1; check C: S is opaque;"
        );
        Assert.Single(editor.MarkersWith("1 [x := x + 1] `G.x` becomes 2"));
        Assert.Equal(["unknown: the model has an error"], Lenses(editor));
    }

    [Fact]
    public void An_import_is_read_from_its_buffer_while_it_is_open_and_otherwise_from_disk()
    {
        using var editor = new Editor();
        var part = new { uri = editor.UriOf("my lib/é.dirm") };
        editor.Type("import \"my lib/é.dirm\"; const M = N; check C: S is opaque;");
        Assert.Contains("there is no file", Assert.Single(editor.Markers()));

        editor.Disk.Write("my lib/é.dirm", "secret S = true;\nconst N = Z;");
        editor.Client.Notify("workspace/didChangeWatchedFiles", new { changes = new[] { part } });
        Assert.StartsWith("1 [\"my lib/é.dirm\"] é.dirm(2,11): unknown constant `Z`", Assert.Single(editor.Markers()));

        editor.Type("secret S = true;", "my lib/é.dirm");
        Assert.StartsWith("1 [N]", Assert.Single(editor.Markers()));

        editor.Client.Notify("textDocument/didClose", new { textDocument = part });
        Assert.Contains("`Z`", Assert.Single(editor.Markers()));
    }

    [Fact]
    public void A_part_may_use_the_names_of_a_model_that_imports_it()
    {
        using var editor = new Editor();
        editor.Disk.Write("main.dirm", "import \"parts/door.dirm\"; observable open; const Broken = Z;");
        editor.Type("plant Door { initial 0; 0 -> 1 on open, shut; }", "parts/door.dirm");
        Assert.StartsWith("1 [shut]", Assert.Single(editor.Markers("parts/door.dirm")));
    }

    [Theory]
    [InlineData("secret S = ", "(")]
    [InlineData("secret S = ", "any(i in 1..1: ")]
    [InlineData("observable a", "[a")]
    [InlineData("plant P {", "for i in 1..1 {")]
    public void Deep_nesting_is_an_error_like_any_other(string start, string level)
    {
        using var editor = new Editor();
        editor.Type($"{start}{string.Concat(Enumerable.Repeat(level, 20_000))}$");
        Assert.Contains(editor.Markers(), marker => marker.Contains("nested deeper"));
        AskEverything(editor);
    }

    [Fact]
    public void A_half_typed_file_never_stops_the_server()
    {
        string[] texts = [FeatureTests.Model, File.ReadAllText(Repository.Example("courier.dirm"))];
        var pieces = Gen.OneOf(
            "",
            "",
            "{",
            "}",
            "(",
            "]",
            ";",
            "\"",
            "/*",
            ".",
            "->",
            " in ",
            " not ",
            "plant ",
            "for ",
            "check ",
            "\r",
            "😀",
            "\\",
            "0"
        );
        var cases = Gen.Select(Gen.OneOf(texts), Gen.Int[0, 999], Gen.OneOf(0, 1, 3, 40, 100_000), pieces, (text, place, removed, piece) =>
            $"{text[..(text.Length * place / 1000)]}{piece}${text[Math.Min(text.Length, (text.Length * place / 1000) + removed)..]}"
        );
        using var editor = new Editor();
        cases.ForAll(400, text =>
        {
            editor.Type(text);
            Assert.DoesNotContain(editor.Markers(), marker => marker.Contains("dirm has a fault"));
            AskEverything(editor);
        });
    }

    private static void AskEverything(Editor editor)
    {
        const string Features =
            "completion hover definition references documentHighlight "
            + "prepareRename rename documentSymbol codeAction codeLens formatting";
        foreach (var feature in Features.Split(' '))
        {
            var response = editor.Ask(feature, newName: "fresh");
            Assert.True(
                !response.TryGetProperty("error", out var error) || (feature == "rename" && error.GetProperty("code").GetInt32() == -32803),
                $"{feature}: {response}"
            );
        }
    }

    private static string[] Lenses(Editor editor) =>
        [.. editor.Result("codeLens").EnumerateArray().Select(lens => lens.GetProperty("command").GetProperty("title").ToString())];
}
