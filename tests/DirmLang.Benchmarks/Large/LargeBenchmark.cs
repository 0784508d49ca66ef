using System.Globalization;
using System.Numerics;
using System.Text.Json;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Benchmarks.Large;

/// <summary>All the checks of models whose products are too large to build.</summary>
internal static class LargeBenchmark
{
    private static readonly int[] Sizes = [2, 10, 30, 100, 300, 1000];

    /// <summary>Prints the table, and draws the time against the number of parts.</summary>
    public static void Run(Workbench bench)
    {
        Workbench.Heading("model", "constants", "most states", "decided by", "dirm");
        List<Curve> curves =
        [
            Grow(bench, Model("clinic")),
            Grow(bench, Repository.Example("shared-log.dirm")),
            Grow(bench, Model("office")),
            Grow(bench, Model("lock")),
            new(
                "clinic, explicit engine",
                [.. Enumerable.Range(2, 3).Select(n => (n, Check(bench, Model("clinic"), [$"N={n}"], "explicit").Seconds))]
            ),
        ];
        Row(bench, Model("dining"), "N=30");
        Row(bench, Model("contact"), "N=10");
        Row(bench, Model("russian"), "N=31", "A=15");
        Row(bench, Model("crowds"), "N=20", "Runs=6", "Hidden=false");
        Row(bench, Repository.Example("gallery/dining.dirm"), "N=30");
        Row(bench, Repository.Example("gallery/contact-tracing.dirm"), "N=10");
        Row(bench, Repository.Example("tenants.dirm"), "N=100");
        Row(bench, Repository.Example("tenants.dirm"), "N=1000");
        Row(bench, Repository.Example("sightings.dirm"), "Stay=30");
        Row(bench, Repository.Example("doors.dirm"), "K=20");

        var plot = Path.Combine(Repository.Root, "artifacts", "time-against-size.svg");
        File.WriteAllText(plot, Plot.Draw(curves));
        Console.WriteLine($"\nThe plot is in {plot}.");
    }

    private static string Model(string name) => Path.Combine(Repository.Root, "tests", "DirmLang.Benchmarks", "Large", $"{name}.dirm");

    private static Curve Grow(Workbench bench, string model) =>
        new(
            Path.GetFileNameWithoutExtension(model),
            [.. Sizes.Select(n => (n, (n is 100 or 1000 ? Row(bench, model, $"N={n}") : Check(bench, model, [$"N={n}"])).Seconds))]
        );

    private static Measurement Check(Workbench bench, string model, string[] constants, string engine = "auto") =>
        bench.Measure(["check", model, "--json", "--engine", engine, .. constants.SelectMany(constant => new[] { "--const", constant })]);

    private static Measurement Row(Workbench bench, string model, params string[] constants)
    {
        var run = Check(bench, model, constants);
        var checks = JsonElement.Parse(run.Output!).GetProperty("checks").EnumerateArray().ToList();
        var states = checks.Max(check => BigInteger.Parse(check.GetProperty("states").GetRawText(), CultureInfo.InvariantCulture));
        var engines = checks.Select(check => check.GetProperty("engine").GetString()).Distinct();
        Workbench.Row(
            (model.Contains("gallery", StringComparison.Ordinal) ? "gallery/" : "") + Path.GetFileNameWithoutExtension(model),
            string.Join(", ", constants),
            Figures.Number(states),
            string.Join(", ", engines),
            run
        );
        return run;
    }
}
