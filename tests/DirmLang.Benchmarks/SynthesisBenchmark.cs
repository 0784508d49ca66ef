using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Testing.Families;
using DirmLang.Verification;

namespace DirmLang.Benchmarks;

/// <summary>Optimal policies for plants of 1,000 states, where the whole wish list leaks and the empty one does not.</summary>
internal static class SynthesisBenchmark
{
    public static void Run(Workbench bench)
    {
        Workbench.Heading("wishes", "seed", "kept", "bound", "dirm synthesize");
        foreach (var (wishes, count) in new[] { (100, 5), (300, 2) })
        {
            var instances = Enumerable
                .Range(1, int.MaxValue)
                .Select(seed => (Seed: seed, Plant: Family.Wishful(1000, wishes, new Random(seed))))
                .Where(instance => OpacityVerifier.Verify(instance.Plant.ToCheck(Notion.Current)).Verdict == Verdict.NotOpaque);
            foreach (var (seed, plant) in instances.Take(count))
            {
                var run = bench.Measure("synthesize", bench.Write("wishful.dirm", plant.ToDirm()), "--timeout", "60", "--json");
                var result = JsonElement.Parse(run.Output!);
                Workbench.Row(wishes, seed, result.GetProperty("size"), result.GetProperty("bound"), run);
            }
        }
    }
}
