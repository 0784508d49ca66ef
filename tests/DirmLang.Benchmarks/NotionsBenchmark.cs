using DirmLang.Testing.Families;

namespace DirmLang.Benchmarks;

/// <summary>What each notion costs beside current-state opacity on the same file.</summary>
internal static class NotionsBenchmark
{
    public static void Run(Workbench bench)
    {
        string[] notions = ["current", "initial", "1", "10", "1000000", "forever"];
        Workbench.Heading(["model", .. notions.Select(notion => char.IsDigit(notion[0]) ? $"K = {notion}" : notion)]);
        foreach (
            var (name, plant) in new[]
            {
                ("sparse 10000", Family.Twinned(10_000, 1.2, new Random(1))),
                ("grid 30", Family.Grid(30, new Random(1))),
            }
        )
        {
            var model = bench.Write($"{name}.fsm", plant.ToFsm());
            Measurement[] runs = [.. notions.Select(notion => bench.Measure("check", model, "--notion", notion))];
            Workbench.Row([name, .. runs.Select(run => $"{run.Time} ({run.Seconds / runs[0].Seconds:0.0})")]);
        }
    }
}
