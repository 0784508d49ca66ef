using System.Text;
using CsCheck;
using DirmLang.Formatting;
using DirmLang.Syntax;
using DirmLang.Testing;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tests.Formatting;

public sealed class FormatterTests
{
    private static readonly string[] Examples =
    [
        .. Syntax.Models.ExamplePaths.Select(File.ReadAllText),
        Syntax.Models.WithData,
        Syntax.Models.WithEntries,
    ];

    private static readonly string[] Fillers =
    [
        " ",
        " ",
        " ",
        "  ",
        "\t",
        "\u00A0",
        "\n",
        "\r\n",
        "\r",
        "\n\n\n",
        " /* a */",
        " /* b\n c */ ",
        " // d \n",
        "\n// e\n\n",
    ];

    [Theory]
    [InlineData("", "")]
    [InlineData(" \n\n", "")]
    [InlineData(
        "\n\n  observable a ,b [ 1 .. 2,3 ] ;releasable h\n;\n\n\n\nconst N=-1- -2*( 3+4 );\n\n",
        "observable a, b[1..2, 3];\nreleasable h;\n\nconst N = -1 - -2 * (3 + 4);\n"
    )]
    [InlineData(
        "plant P[i in 1..N]\n{\n\ninitial A;for j in -1..1{A→B on e[j]if -x<j do x:=-x;}\n\n}",
        "plant P[i in 1..N] {\n    initial A;\n    for j in -1..1 {\n        A → B on e[j] if -x < j do x := -x;\n    }\n}\n"
    )]
    [InlineData(
        "plant P { var m : { A , B }=A ; } plant Q from\"q.fsm\" {\n}",
        "plant P {\n    var m: {A, B} = A;\n}\nplant Q from \"q.fsm\" {}\n"
    )]
    [InlineData(
        "secret S=not(G . 1)and any (i in 1..2 :G in{ 1,2 })or G.in-1>0;",
        "secret S = not (G.1) and any(i in 1..2: G in {1, 2}) or G.in - 1 > 0;\n"
    )]
    [InlineData(
        "secret S = G in {\nA,\n\nB\n}\nor (G.C\nand G.D);",
        "secret S = G in {\n    A,\n    B\n}\n    or (G.C\n        and G.D);\n"
    )]
    [InlineData(
        "plant P{// why \n// first\ninitial A;   // lined up\n  /* x */A->A on a;/* y */A->A on b;\n// last\n}",
        "plant P { // why\n    // first\n    initial A;   // lined up\n"
            + "    /* x */ A -> A on a; /* y */\n    A -> A on b;\n    // last\n}\n"
    )]
    [InlineData(
        "release R of a [1] ,b\nafter(N+1)*2 c when(x);release S after-1+N c;check C:a,b is published within(N)c under R;",
        "release R of a[1], b\n    after (N + 1) * 2 c when (x);\nrelease S after -1 + N c;\n"
            + "check C: a, b is published within (N) c under R;\n"
    )]
    [InlineData(
        "define after (x)=within (x)-after-1>0 or held (a);release R after after (1)a;",
        "define after(x) = within(x) - after - 1 > 0 or held(a);\nrelease R after after(1) a;\n"
    )]
    [InlineData("observable a // one\n,b;", "observable a // one\n    , b;\n")]
    [InlineData("plant P{plant->for on if,do;}", "plant P {\n    plant -> for on if, do;\n}\n")]
    [InlineData(
        "model M;const A=1;\r\nconst B=2;\nconst C=3;\rconst D=4;",
        "model M;\r\nconst A = 1;\r\nconst B = 2;\nconst C = 3;\rconst D = 4;\r\n"
    )]
    public void Layout_follows_the_documented_style(string text, string expected) =>
        Assert.Equal((expected, expected), (Format(text), Format(expected)));

    [Fact]
    public void The_examples_are_already_formatted() => Assert.All(Examples, text => Assert.Equal(text, Format(text)));

    [Fact]
    public void Formatting_settles_in_one_pass_and_keeps_every_token_and_comment() =>
        Gen.Select(Gen.OneOf(Examples), Gen.Int, Scramble)
            .ForAll(300, text =>
            {
                var formatted = Format(text);
                Assert.NotEqual(text, formatted);
                Assert.Equal(formatted, Format(formatted));
                Assert.Equal(Tokens(text), Tokens(formatted));
            });

    [Fact]
    public void Formatting_keeps_the_verdict() =>
        Gen.Select(RandomChecks.Small, Gen.Int)
            .ForAll(100, pair =>
            {
                var compilation = Compilation.Create(
                    new SourceText("m.dirm", Format(Scramble(RandomChecks.Source(pair.Item1), pair.Item2)))
                );
                Assert.Equal(
                    OpacityVerifier.Verify(pair.Item1).Verdict,
                    OpacityVerifier.Verify(compilation.Lower(compilation.Checks[0]).Checks[0]).Verdict
                );
            });

    [Fact]
    public void A_long_flat_predicate_is_formatted()
    {
        var terms = Enumerable.Range(0, 50_000).Select(i => $"G.S{i}").ToList();
        Assert.Equal($"secret S = {string.Join(" or ", terms)};\n", Format($"secret S={string.Join("  or\t", terms)};"));
    }

    [Fact]
    public void A_file_with_a_syntax_error_stays_as_it_is()
    {
        var bytes = "const  N=;"u8.ToArray();
        var formatter = new ModelFormatter(SourceText.Decode("m.dirm", bytes));
        Assert.NotEmpty(formatter.Diagnostics);
        Assert.Empty(formatter.ToEdits());
        Assert.Equal("const  N=;", formatter.ToText());
        Assert.Equal(bytes, formatter.ToBytes(bytes));
    }

    private static string Format(string text)
    {
        var formatter = new ModelFormatter(new SourceText("m.dirm", text));
        Assert.Empty(formatter.Diagnostics);
        return formatter.ToText();
    }

    private static IEnumerable<string> Tokens(string text) => Scanner.Tokens(text).Select(token => text[token.Start..token.End].TrimEnd());

    /// <summary>The same tokens, with any white space and comments between them.</summary>
    private static string Scramble(string text, int seed)
    {
        var random = new Random(seed);
        var result = new StringBuilder();
        foreach (var token in Tokens(text))
        {
            var mayTouch = token is ";" or "," or "{" or "}" or "(" or ")" && random.Next(2) == 0;
            result
                .Append(token)
                .Append(token.StartsWith("//", StringComparison.Ordinal) ? "\n" : "")
                .Append(mayTouch ? "" : Fillers[random.Next(Fillers.Length)]);
        }

        return result.ToString();
    }
}
