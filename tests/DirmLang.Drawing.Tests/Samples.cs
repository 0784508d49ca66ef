using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Layout;
using DirmLang.Drawing.Writers;
using DirmLang.Engines.Explicit;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Drawing.Tests;

/// <summary>The models that the tests draw.</summary>
internal static class Samples
{
    /// <summary>Each means something to HTML, XML, DOT, Mermaid or the page's template.</summary>
    public static IReadOnlyList<string> HostileNames { get; } =
    [
        "</script>",
        "a\"b",
        "x --> y",
        "<img src=x>",
        "<!--",
        "]]>",
        "&amp; &#60;",
        "back\\",
        "\\N\\l",
        "{{script}}",
        "%%{init:{}}%%",
        "`*a*` _b_",
        "a|b]",
        "#35;",
        "$$x$$",
        "fa:fa-car",
        "direction LR",
        "end",
        "line\nbreak",
        "\u001B[31m\0",
        "\u202Eevil",
        "\uFFFF\uD800",
        "日本語 😀",
    ];

    /// <summary>A chain with a state and an event of each hostile name, whose last state leaks.</summary>
    public static string HostileSource { get; } =
        $$"""
            model "</title><b>";
            observable {{string.Join(", ", HostileNames.Select(Names.Quote))}};
            plant "<i>" {
                initial first;
                {{string.Concat(
                HostileNames.Prepend("first").Zip(HostileNames, (from, to) =>
                    $"{Names.Quote(from)} -> {Names.Quote(to)} on {Names.Quote(to)};\n"
                )
            )}}
            }
            secret "<u>" = "<i>".{{Names.Quote(HostileNames[^1])}};
            check "</h2><script>": "<u>" is opaque;
            """.Replace(
            "\uFFFF",
            @"\uFFFF",
            StringComparison.Ordinal
        );

    /// <summary>900 states, and a leak in the far corner after 58 steps.</summary>
    public static string GridSource =>
        """
            observable east, north;
            plant Robot {
                var x: 0..29 = 0;
                var y: 0..29 = 0;
                initial Roam;
                Roam -> Roam on east if x < 29 do x := x + 1;
                Roam -> Roam on north if y < 29 do y := y + 1;
            }
            secret Far = Robot.x == 29 and Robot.y == 29;
            check Corner: Far is opaque;
            """;

    public static LoweredCheck Compile(string source, string? check = null, string path = "model.dirm")
    {
        var compilation = Compilation.Create(new SourceText(path, source));
        Assert.False(compilation.HasErrors, string.Join('\n', compilation.Diagnostics));
        return compilation.Lower(compilation.Checks.First(each => check is null || each.Name == check)).Checks[0];
    }

    public static LoweredCheck Example(string file, string? check = null) =>
        Compile(File.ReadAllText(Repository.Example(file)), check, file);

    public static CheckResult Decide(LoweredCheck check, CancellationToken cancellation = default)
    {
        var budget = new Budget(cancellation: cancellation);
        return new CheckResult(check.Declaration, ExplicitEngine.Search(check, budget), budget);
    }

    public static Diagram Draw(LoweredCheck check, GraphView view, string? around = null, int? depth = null) =>
        GraphDrawer.Draw("Model", check, new GraphRequest(view, around, depth));

    /// <summary>The first check of each of the paper's examples and of the hostile model, in every view.</summary>
    public static IEnumerable<Diagram> AllDiagrams() =>
        from check in new[] { "courier", "history", "immediate-release", "medical-cloud", "observer" }
            .Select(name => Example($"{name}.dirm"))
            .Append(Compile(HostileSource))
        from view in Enum.GetValues<GraphView>()
        select Draw(check, view);

    public static string Written(Action<TextWriter> write)
    {
        var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }

    public static string Svg(Diagram diagram) =>
        Written(writer => SvgWriter.Write(writer, diagram, LayoutEngine.Arrange(diagram, CancellationToken.None)));

    /// <summary>The labels of the nodes that have a mark, each on one line.</summary>
    public static IEnumerable<string> Named(this Diagram diagram, Marks mark = Marks.None) =>
        diagram.Nodes.Where(node => node.Is(mark)).Select(node => string.Join(' ', node.Label));
}
