using System.Diagnostics;
using System.Globalization;
using DirmLang.Formatting;
using DirmLang.Syntax;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Benchmarks.Editor;

/// <summary>How soon diagnostics follow a keystroke, and how formatting grows with a file.</summary>
internal static class EditorBenchmark
{
    private const int Lines = 2_000;
    private const int Keystrokes = 301;
    private const string Uri = "untitled:benchmark";

    public static void Run(string dirmPath, TextWriter output)
    {
        output.WriteLine("| measurement | base | measured | ratio |");
        output.WriteLine("|---|---:|---:|---:|");
        foreach (
            var (name, guardedShare) in new[]
            {
                ("plain transitions", 0),
                ("a guard on every fourth transition", 1),
                ("a guard on every transition", 4),
            }
        )
        {
            var text = Model(Lines, guardedShare);
            Row(
                $"keystroke to diagnostics against parsing, {Lines:N0} lines, {name}",
                Median(Keystrokes, () => Parse(text)),
                Keystroke(dirmPath, text),
                "ms"
            );
        }

        var (small, large) = (Formatting(10 * Lines), Formatting(100 * Lines));
        Row($"formatting, time, {100 * Lines:N0} lines against {10 * Lines:N0}", small.Milliseconds, large.Milliseconds, "ms");
        Row($"formatting, memory allocated, {100 * Lines:N0} lines against {10 * Lines:N0}", small.Megabytes, large.Megabytes, "MB");

        void Row(string what, double basis, double measured, string unit) =>
            output.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"| {what} | {basis:N2} {unit} | {measured:N2} {unit} | {measured / basis:N1} |"
                )
            );
    }

    /// <summary>A ring of states, written without indents so that formatting has work on every line.</summary>
    private static string Model(int lines, int guardedInFour)
    {
        var states = lines - 7;
        var transitions = Enumerable
            .Range(0, states)
            .Select(i => $"S{i} -> S{(i + 1) % states} on e{i % 3}{(i % 4 < guardedInFour ? " if x < 3 do x := 1 - x" : "")};");
        return string.Join(
            '\n',
            [
                "observable e0, e1, e2;",
                "plant G {",
                "var x: 0..3 = 0;",
                "initial S0;",
                .. transitions,
                "}",
                "secret S = G.S1;",
                "check C: S is not opaque;",
            ]
        );
    }

    private static SyntaxTree Parse(string text) => SyntaxTree.Parse(new SourceText("model.dirm", text), Limits.Default);

    private static string Format(string text) => new ModelFormatter(new SourceText("model.dirm", text)).ToText();

    /// <summary>
    /// From sending an edit to the real tool until its diagnostics have been read back. Every other edit misspells an event.
    /// </summary>
    private static double Keystroke(string dirmPath, string text)
    {
        using var server = Process.Start(
            new ProcessStartInfo(dirmPath, "lsp") { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
        using var client = new LspClient(server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        var version = 0;
        var line = Lines / 2;
        var character = text.Split('\n')[line].IndexOf(" on e", StringComparison.Ordinal) + " on ".Length;
        var range = new { start = new { line, character }, end = new { line, character = character + 1 } };
        client.Request("initialize", new { capabilities = new { } });
        client.Notify(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri = Uri,
                    version,
                    text,
                },
            }
        );
        var median = Median(Keystrokes, () =>
        {
            var isWrong = ++version % 2 == 1;
            client.Notify(
                "textDocument/didChange",
                new { textDocument = new { uri = Uri, version }, contentChanges = new[] { new { range, text = isWrong ? "q" : "e" } } }
            );
            if (client.AwaitDiagnostics(Uri, version).Length != (isWrong ? 1 : 0))
            {
                throw new InvalidOperationException("The diagnostics are not those of the edit.");
            }
        });
        client.Request("shutdown");
        client.Notify("exit");
        server.WaitForExit();
        return median;
    }

    private static (double Milliseconds, double Megabytes) Formatting(int lines)
    {
        var text = Model(lines, guardedInFour: 1);
        var time = Median(5, () => Format(text));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Format(text);
        return (time, (GC.GetAllocatedBytesForCurrentThread() - before) / (double)(1 << 20));
    }

    /// <summary>In milliseconds, after two seconds of the same work, so that the JIT compiler does not flatter a ratio.</summary>
    private static double Median(int count, Action work)
    {
        var warming = Stopwatch.StartNew();
        while (warming.Elapsed < TimeSpan.FromSeconds(2))
        {
            work();
        }

        return Enumerable
            .Range(0, count)
            .Select(_ =>
            {
                var start = Stopwatch.GetTimestamp();
                work();
                return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            })
            .Order()
            .ElementAt(count / 2);
    }
}
