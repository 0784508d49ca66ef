using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Emit;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Syntax;

/// <summary>Compiles and lowers .dirm text for the tests of the front end.</summary>
internal static class Models
{
    /// <summary>Uses every construct of the language but <c>import</c> and <c>from</c>.</summary>
    public const string Everything = """
        /* All of it. */ model "Every thing";
        const N = 2; const Fast = N > 1 and not false;
        observable go[1..N], "a \"b\"\u0021";
        releasable scan[1..N, 0..1];
        unobservable release, café;
        plant Door[i in 1..N] {
            states Shut, Open, 7;
            initial Shut;
            alphabet go[i];
            var n: -1..N * 2 = 0;
            var on: bool = Fast;
            var mode: {Idle, Busy} = Idle;
            Shut -> Open on go[i] if n < N and mode in {Idle} do n := (n + 1) % 2, mode := Busy; // why
            Open → 7 on release, café;
            7 -> Shut on "a \"b\"\u0021" do on := not on;
            for j in 0..1 { Open -> Open on scan[i, j] if -n / 1 != j or n not in 0..1; }
        }
        transducer T { initial 0; 0 -> 1 on scan[1..N, 0] release; 1 -> 0 on go[1]; }
        release R when all(i in 1..N: Door[i] in {Shut, 7});
        secret S = any(i in 1..N: Door[i].Open and Door[i].mode == Busy) and not R;
        check A: S is opaque under R, T;
        check B: S is not initially opaque under T;
        check C: S is opaque for N - 1 steps under R;
        check D: S is opaque forever under R;
        check E: S is not strongly opaque for 2 steps under R;
        """;

    /// <summary>Uses every construct for labels, intruders, families and data.</summary>
    public const string WithData = """
        const N = 2;
        const Zone[1..N, 0..1] = [[1, 2], [2, 1]];
        define Next(i) = i % N + 1;
        define Lit = count(i in 1..N: Lamp.on[i]);
        observable show[0..N], met[u in 1..N, w in u + 1..N] as met;
        releasable flip[i in 1..N, b in 0..1] as flipped[b];
        intruder Owner[k in 1..N] {
            observable flip[k, 0..1];
            unobservable met[1, 2];
        }
        plant Lamp {
            var turn: 1..N = 1;
            var on[1..N]: bool = any;
            initial Idle;
            Idle -> Busy on flip[turn, if on[turn] then 1 else 0] do on[turn] := not on[turn];
            Busy -> Idle on show[min(Lit, abs(-N))], met[1, 2] do turn := Next(Zone[turn, 0]);
        }
        initially sum(i in 1..N: if Lamp.on[i] then i else 0) < max(N, 3);
        release Dark[k in 0..1] when Lit == k;
        secret On[i in 1..N] = Lamp.on[i];
        check A[i in 1..N]: On[i] is not opaque against not On[i] and Lamp.Idle to Owner[i] under Dark[0];
        check B: deadlock or Lit > N is not reachable;

        """;

    /// <summary>Uses every construct for single entries of the log.</summary>
    public const string WithEntries = """
        const N = 2;
        observable tick, logout[1..N];
        releasable read[1..N], write[1..N];
        intruder Clerk {
            observable read[1];
        }
        plant User[i in 1..N] {
            initial Out;
            Out -> In on read[i], write[i];
            In -> Out on logout[i], tick;
        }
        transducer Batch {
            var n: 0..1 = 0;
            initial Open;
            Open -> Open on tick release of write[2], read[1..N] if n == 1 do n := 0;
            Open -> Open on read[1] do n := 1 release;
        }
        release Own[i in 1..N] of write[i], read[i] when User[i].Out;
        release Late after N - 1 tick, logout[1..N];
        release Both of read[1..N] after 0 tick when Late;
        define Logged(i) = held(read[i], write[i]);
        secret Pending = any(i in 1..N: Logged(i));
        check Unaware: Pending is opaque against not held(write[1]) under Own, Batch;
        check Embargo: User[1].In and not held(read[1]) is reachable to Clerk under Late;
        check Prompt[i in 1..N]: read[i], write[i] is published within 1 logout[i] under Own;
        check Slow: write[1] is not published within N tick to Clerk under Both;

        """;

    public static IEnumerable<string> ExamplePaths =>
        Directory
            .GetFiles(Repository.Example(""), "*.dirm")
            .Concat(Directory.GetFiles(Repository.Example("gallery")))
            .Order(StringComparer.Ordinal);

    public static Compilation Compile(string text, CompileOptions? options = null) =>
        Compilation.Create(new SourceText("model.dirm", text), options);

    public static CompileOptions WithFiles(params (string Path, string Text)[] files) =>
        new()
        {
            ReadFile = path => files.Where(file => file.Path == path).Select(file => new SourceText(path, file.Text)).FirstOrDefault(),
        };

    /// <summary>The first check of a model that has no errors.</summary>
    public static LoweredCheck Lower(string text, CompileOptions? options = null)
    {
        var compilation = Compile(text, options);
        Assert.False(compilation.HasErrors, Render(compilation.Diagnostics));
        var result = compilation.Lower(compilation.Checks[0]);
        Assert.True(result.Checks.Count == 1, Render(result.Diagnostics));
        return result.Checks[0];
    }

    /// <summary>What compiling a model reports, and what lowering its checks does.</summary>
    public static IReadOnlyList<Diagnostic> Diagnose(string text, CompileOptions? options = null)
    {
        var compilation = Compile(text, options);
        return [.. compilation.Diagnostics, .. compilation.HasErrors ? [] : compilation.Lower(compilation.Checks).Diagnostics];
    }

    public static string Render(IEnumerable<Diagnostic> diagnostics) =>
        string.Concat(diagnostics.Select(diagnostic => diagnostic.Render()));

    /// <summary>The diagnostics of each model, under its title.</summary>
    public static string Baseline(IEnumerable<(string Title, string Text)> models, CompileOptions? options = null) =>
        string.Join('\n', models.Select(model => $"# {model.Title}\n{Render(Diagnose(model.Text, options))}"));

    public static string Written(LoweredCheck check)
    {
        var writer = new StringWriter();
        LoweredModelWriter.Write(writer, check, "Lowered");
        return writer.ToString();
    }
}
