using Antlr4.Runtime;
using CsCheck;
using DirmLang.Syntax;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Syntax;

/// <summary>
/// Holds the scanner and the statement reader against the lexer and the parser that the grammar generates, on models with random damage.
/// </summary>
public sealed class GrammarTests
{
    private static readonly string[] Keywords =
    [
        .. Enumerable.Range(1, DirmParser.ARROW).Select(type => TokenFeed.Spelling(type)!).Where(word => char.IsLetter(word[0])),
    ];

    private static readonly string[] Pieces =
    [
        .. Enumerable.Range(1, DirmParser.ARROW).Select(type => TokenFeed.Spelling(type)!),
        "\"",
        "\\",
        "/*",
        "*/",
        "//",
        "\n",
        "\r",
        "\0",
        "\u00A0",
        "“",
        "\uD800",
        "𝒳",
        "e\u0301",
        "0",
        "007",
        "2147483647",
        "99999999999",
        "N",
        "i",
        "true",
        "any",
        "bool",
        "\"\"",
        "Door",
        "S",
        "T",
        "Idle",
        "from \"a.fsm\"",
        "import \"model.dirm\";",
        "is marked",
        "count",
        "min",
        "deadlock",
        "held",
        "Next",
        "Zone",
    ];

    private static readonly string[] Seeds =
    [
        Models.Everything,
        Models.Everything,
        Models.Everything,
        .. Enumerable.Repeat(Models.WithData, 5),
        .. Enumerable.Repeat(Models.WithEntries, 5),
        .. Models.ExamplePaths.Select(File.ReadAllText),
    ];

    private static readonly Gen<string> Mutants = Gen.Int.Uniform.Select(seed => Mutate(new Random(seed)));

    [Fact]
    public void The_reader_accepts_what_the_grammar_accepts() =>
        Mutants
            .Where(text => !text.Contains('\uD800'))
            .ForAll(800, text =>
            {
                var lexer = new DirmLexer(new CodePointCharStream(text), TextWriter.Null, TextWriter.Null);
                var tokens = new CommonTokenStream(lexer);
                var parser = new DirmParser(tokens, TextWriter.Null, TextWriter.Null);
                parser.file();
                var errors = SyntaxTree.Parse(new SourceText("model.dirm", text), Limits.Default).Diagnostics;

                if (parser.NumberOfSyntaxErrors > 0)
                {
                    Assert.NotEmpty(errors);
                    return;
                }

                // To stay LL(1), the grammar leaves these five to the reader.
                Assert.All(errors, error =>
                    Assert.True(
                        error.Code is "DIRM0110" or "DIRM0111" or "DIRM0114" or "DIRM0115"
                            || error.Message.Contains("`any`, `all`, `count` or `sum`", StringComparison.Ordinal),
                        error.Message
                    )
                );
                Assert.Equal(
                    tokens.GetTokens().SkipLast(1).Select(token => token.Text),
                    Scanner.Tokens(text).Select(token => token.Span(text).ToString())
                );
            });

    [Fact]
    public void No_damage_makes_the_front_end_throw_or_point_outside_the_file() => Mutants.ForAll(2500, text =>
        {
            var options = Models.WithFiles(("a.fsm", "1\n0 1 0\n")) with
            {
                Limits = new Limits { MaxStates = 300, MaxFamilySize = 300 },
            };
            var tree = SyntaxTree.Parse(new SourceText("model.dirm", text), options.Limits);
            var compilation = Compilation.Of(tree, options, recordOccurrences: true, CancellationToken.None);

            Assert.All(
                compilation.Diagnostics.Concat(compilation.HasErrors ? [] : compilation.Lower(compilation.Checks).Diagnostics),
                diagnostic =>
                {
                    Assert.InRange(
                        diagnostic.Location.Start + diagnostic.Location.Length,
                        diagnostic.Location.Start,
                        diagnostic.Location.Source.Text.Length
                    );
                    Assert.DoesNotContain(diagnostic.Render(), c => char.IsControl(c) && c != '\n');
                }
            );
        });

    [Fact]
    public void Every_prefix_of_a_model_binds_and_only_those_that_end_a_declaration_are_free_of_errors() =>
        Assert.All(
            new[] { Models.Everything, Models.WithData, Models.WithEntries }.SelectMany(text =>
                Enumerable.Range(0, text.Length).Select(length => text[..length])
            ),
            prefix => Assert.True(Models.Compile(prefix).HasErrors || prefix.TrimEnd() is "" or [.., ';' or '}' or '/'], prefix)
        );

    [Fact]
    public void Every_keyword_is_also_an_ordinary_name() =>
        Assert.All(Keywords.Concat(["any", "all", "bool", "count", "sum", "min", "max", "abs", "deadlock", "held"]), word =>
        {
            var machine = word == "not" ? "G" : word;
            var check = Models.Lower(
                $$"""
                model {{word}};
                observable {{word}};
                plant {{machine}} {
                    states {{word}}, Other;
                    initial {{word}};
                    {{word}} -> Other on {{word}} if true;
                    Other -> {{word}} on {{word}};
                }
                secret S = {{machine}}.{{word}} and {{machine}} in { {{word}} };
                check {{word}}: S is opaque;
                """
            );

            Assert.Equal(
                (2, 2, 1, word),
                (check.Plant.StateCount, check.Plant.TransitionCount, check.Secret.Count, check.Declaration.Name)
            );
        });

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("; ", ";\u00A0")]
    [InlineData("    ", "\t")]
    [InlineData("->", "→")]
    [InlineData("release, café;\nplant", "release, cafe\u0301;\nplant")]
    [InlineData("7 -> Shut", "007 -> \"Shut\"")]
    public void Another_spelling_gives_the_same_model(string usual, string other)
    {
        Assert.Contains(usual, Models.Everything, StringComparison.Ordinal);
        Assert.Equal(
            Models.Written(Models.Lower(Models.Everything)),
            Models.Written(Models.Lower(Models.Everything.Replace(usual, other, StringComparison.Ordinal)))
        );
    }

    [Theory]
    [InlineData("e[1,20], a")]
    [InlineData("e[1, 20], e[01,2], e [1,2], \"e\"[2,2], \"e[1,3]\"")]
    [InlineData("e[3,1]")]
    [InlineData("e[1,99999999999]")]
    [InlineData("e[1,]")]
    [InlineData("e[]")]
    [InlineData("e[1]]")]
    [InlineData("e")]
    [InlineData("f[1]")]
    [InlineData("a[1]")]
    public void A_plain_transition_reads_as_it_does_through_the_parser(string events)
    {
        Assert.Equal(Outcome(" if true"), Outcome(""));

        string Outcome(string clause)
        {
            var text =
                $"observable a, e[1..2, 1..20]; secret S = G.1; check C: S is opaque; plant G {{ initial 0; 0 -> 1 on {events}{clause}; }}";
            var errors = Models.Compile(text).Diagnostics;
            return errors.Count > 0
                ? string.Concat(errors.Select(error => (error.Location.Start, error.Location.Length, error.Message, error.Help)))
                : Models.Written(Models.Lower(text));
        }
    }

    private static string Mutate(Random random)
    {
        var text = Seeds[random.Next(Seeds.Length)];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var tokens = Scanner.Tokens(text).ToList();
            var (token, other) = (tokens[random.Next(tokens.Count)], tokens[random.Next(tokens.Count)]);
            var alike = tokens.Where(each => each.Kind == token.Kind).ToList();
            text = random.Next(6) switch
            {
                0 => text[..token.Start] + text[token.End..],
                1 => text.Insert(random.Next(text.Length), Pieces[random.Next(Pieces.Length)]),
                2 => text.Insert(token.Start, $"{other.Span(text)} "),
                3 => text[..token.Start] + Pieces[random.Next(Pieces.Length)] + text[token.End..],
                _ => $"{text[..token.Start]}{alike[random.Next(alike.Count)].Span(text)}{text[token.End..]}",
            };
        }

        return text;
    }
}
