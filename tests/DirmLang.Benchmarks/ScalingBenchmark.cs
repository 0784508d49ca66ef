using DirmLang.Testing.Families;

namespace DirmLang.Benchmarks;

/// <summary>
/// Time and memory at two sizes, ten times apart. Where `check` is measured, its search is trivial, so the cost is reading and lowering.
/// </summary>
internal static class ScalingBenchmark
{
    private const string NoSecret = "secret None = false;\ncheck Trivial: None is opaque under R;\n";

    public static void Run(Workbench bench)
    {
        Heading();
        Compare(bench, "read and lower `.dirm`", 1_000_000, "transitions", size =>
            ["check", bench.Write("flat.dirm", Flat(size) + NoSecret), "--check", "Trivial"]
        );
        Compare(bench, "read, lower and check `.fsm`", 1_000_000, "transitions", size =>
            ["check", bench.Write("flat.fsm", Family.Twinned(size / 2, 2, new Random(1)).ToFsm())]
        );
        Compare(bench, "lower variables", 1_000_000, "states", size => ["check", bench.Write("counters.dirm", Counters(size) + NoSecret)]);
        Compare(bench, "a flat predicate", 500_000, "`or`s", size =>
            ["check", bench.Write("long.dirm", Counters(1000) + LongPredicate(size) + NoSecret)]
        );
        Compare(bench, "`dirm lower`", 1_000_000, "transitions", size =>
            ["lower", bench.Write("flat.dirm", Flat(size)), "--output", bench.PathOf("lowered.dirm")]
        );
        Compare(bench, "`dirm generate`", 200_000, "transitions", size =>
            ["generate", bench.Write("flat.dirm", Flat(size)), "--namespace", "N", "--output", bench.PathOf("Monitors.cs")]
        );
    }

    public static void Heading() => Workbench.Heading("work", "larger size", "a tenth of it", "larger", "ratio of times");

    public static void Compare(Workbench bench, string work, int size, string unit, Func<int, string[]> arguments)
    {
        var (small, large) = (bench.Measure(arguments(size / 10)), bench.Measure(arguments(size)));
        Workbench.Row(work, $"{size:N0} {unit}", small, large, $"{large.Seconds / small.Seconds:0.0}");
    }

    private static string Flat(int transitions) => Family.Logged(transitions / 2, new Random(1)).ToDirm();

    private static string LongPredicate(int terms) =>
        $"release Long when {string.Join(" or ", Enumerable.Range(0, terms).Select(term => $"P.x == {term}"))};\n";

    private static string Counters(int states) =>
        $$"""
            observable east, west, north, south;
            plant P {
                var x: 0..{{(states / 1000) - 1}} = 0;
                var y: 0..999 = 0;
                initial Roam;
                Roam -> Roam on east if x < {{(states / 1000) - 1}} do x := x + 1;
                Roam -> Roam on west if x > 0 do x := x - 1;
                Roam -> Roam on north if y < 999 do y := y + 1;
                Roam -> Roam on south if y > 0 do y := y - 1;
            }
            release R when false;

            """;
}
