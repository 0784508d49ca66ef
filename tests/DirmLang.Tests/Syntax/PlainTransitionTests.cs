using CsCheck;
using DirmLang.Syntax;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Syntax;

/// <summary>Holds the short cut for plain transitions against the parser and the binder that all other transitions go through.</summary>
public sealed class PlainTransitionTests
{
    private static readonly string[] States =
    [
        "0",
        "1",
        "007",
        "Hall",
        "Hall",
        "Vault",
        "Valut",
        "i",
        "j",
        "N",
        "x",
        "\"i\"",
        "\"N\"",
        "on",
        "G",
    ];

    private static readonly string[] Events =
    [
        "a",
        "a",
        "a",
        "h",
        "h",
        "u",
        "u",
        "\"a\"",
        "e[1]",
        "e[2]",
        "\"e[1]\"",
        "f[1,2]",
        "e[3]",
        "e",
        "a[1]",
        "b",
        "e[01]",
        "e [1]",
        "e[1..2]",
        "N",
    ];

    [Fact]
    public void Both_ways_give_the_same_diagnostics_and_the_same_plant()
    {
        var codes = new HashSet<string>();
        Gen.Int.Uniform.Select(seed => Model(new Random(seed)))
            .ForAll(1500, text =>
            {
                var outcome = Outcome(text, readsPlain: true, codes);
                Assert.Equal(Outcome(text, readsPlain: false, codes), outcome);
            });
        Assert.Superset(new HashSet<string> { "DIRM0201", "DIRM0203", "DIRM0207", "DIRM0217", "DIRM0224", "DIRM0225", "DIRM0402" }, codes);
    }

    private static string Model(Random random)
    {
        var known = random.Next(2) == 0 ? Events[..12] : Events;
        string Transition() => $"{Pick(States)} -> {Pick(States)} on {string.Join(", ", random.GetItems(known, random.Next(1, 3)))};";
        string Pick(string[] items) => items[random.Next(items.Length)];
        var family = random.Next(2) == 0;
        return $$"""
            const N = 1; observable a, e[1..2]; releasable h, f[1, 2]; unobservable u;
            plant G{{(family ? "[i in 1..N]" : "")}} {
                {{Pick(["", "", "", "states 0, 1, 7, Hall, Vault, i, N;", "var x: 0..1 = 0;"])}}
                initial 0; 0 -> Hall on a; Hall -> Vault on h;
                {{string.Join("\n    ", Enumerable.Range(0, random.Next(1, 4)).Select(_ => Transition()))}}
                {{(random.Next(4) == 0 ? $"for j in 1..2 {{ {Transition()} }}" : "")}}
            }
            release R when true; secret S = G{{(family ? "[1]" : "")}}.Vault; check C: S is opaque under R;
            """;
    }

    private static string Outcome(string text, bool readsPlain, HashSet<string> codes)
    {
        var reader = new SyntaxReader(new SourceText("model.dirm", text), Limits.Default.MaxNesting, default)
        {
            ReadsPlainTransitions = readsPlain,
        };
        var compilation = Compilation.Of(reader.Read(), new CompileOptions(), recordOccurrences: true, default);
        var lowering = compilation.HasErrors ? null : compilation.Lower(compilation.Checks);
        var diagnostics = compilation.Diagnostics.Concat(lowering?.Diagnostics ?? []).ToList();
        codes.UnionWith(diagnostics.Select(diagnostic => diagnostic.Code));

        // The order of transitions, and so the numbers of states, may differ.
        var plant = lowering is null
            ? []
            : Models.Written(lowering.Checks[0]).Split('\n', '{', '}', ',').Select(part => part.Trim()).Order().ToList();
        var occurrences = compilation.Occurrences.Select(each =>
            $"{each.Symbol.Kind} {each.Location} {each.Location.Length} {each.Symbol.Location}"
        );
        return string.Join('\n', [Models.Render(diagnostics), .. plant, .. occurrences.Order()]);
    }
}
