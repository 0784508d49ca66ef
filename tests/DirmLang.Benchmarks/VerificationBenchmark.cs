using System.Text.Json;
using DirmLang.Testing;
using DirmLang.Testing.Families;

namespace DirmLang.Benchmarks;

/// <summary>Current-state opacity, beside a peer that is given the same problem as language inclusion.</summary>
internal static class VerificationBenchmark
{
    public static void Run(Workbench bench)
    {
        if (bench.Models is { } folder)
        {
            Compare(
                bench,
                Directory
                    .EnumerateFiles(folder)
                    .Where(path => Path.GetExtension(path) is ".dirm" or ".fsm" or ".gen")
                    .Order(StringComparer.Ordinal)
            );
            return;
        }

        Compare(
            bench,
            [
                bench.Write("incomp 20.fsm", Family.Incomparable(20).ToFsm()),
                bench.Write("random 100000.fsm", Family.Twinned(100_000, 2, new Random(1)).ToFsm()),
                bench.Write("sparse 100000.fsm", Family.Twinned(100_000, 1.2, new Random(1)).ToFsm()),
                bench.Write("grid 300.fsm", Family.Grid(300, new Random(1)).ToFsm()),
                bench.Write("dense 3000.fsm", Family.Dense(3000, new Random(1)).ToFsm()),
                bench.Write("logged 3000.dirm", Family.Logged(3000, new Random(1)).ToDirm()),
                bench.Write("clinic 3.dirm", Family.Clinic(3)),
            ]
        );

        var start = bench.Measure("--version");
        Workbench.Heading("model", "dirm", "times `dirm --version`");
        Workbench.Row("`dirm --version`", start, "1.0");
        foreach (
            var model in new[]
            {
                Repository.Example("medical-cloud.dirm"),
                bench.Write("nth 1000.fsm", Family.Nth(1000).ToFsm()),
                bench.Write("mirrored 100.fsm", Family.Mirrored(100).ToFsm()),
                bench.Write("logged 10000.dirm", Family.Logged(10_000, new Random(1)).ToDirm()),
                bench.Write("clinic 4.dirm", Family.Clinic(4)),
            }
        )
        {
            var ours = bench.Measure("check", model);
            Workbench.Row(Path.GetFileNameWithoutExtension(model), ours, $"{ours.Seconds / start.Seconds:N1}");
        }
    }

    private static void Compare(Workbench bench, IEnumerable<string> models)
    {
        Workbench.Heading([
            "model",
            "verdict",
            "dirm",
            .. bench.HasPeer ? ["peer, antichains", "peer, subsets", "times as fast as the better"] : Array.Empty<string>(),
        ]);
        var ratios = new List<double>();
        foreach (var model in models)
        {
            var ours = bench.Measure("check", model, "--json");
            var verdict = JsonElement.Parse(ours.Output!).GetProperty("checks")[0].GetProperty("verdict").GetString()!;
            var name = Path.GetFileNameWithoutExtension(model);
            if (!bench.HasPeer)
            {
                Workbench.Row(name, verdict, ours);
                continue;
            }

            var problem = InclusionProblem(bench, model);
            Measurement[] theirs = [bench.MeasurePeer("antichains", problem), bench.MeasurePeer("subsets", problem)];
            if (theirs.Any(peer => peer.Output is { } answer && (answer.Trim() == "included") != (verdict == "opaque")))
            {
                throw new InvalidOperationException($"The peer disagrees about {model}.");
            }

            var better = theirs.MinBy(peer => peer.Seconds)!;

            // A run that was stopped has no time, and so no ratio.
            ratios.AddRange(better.Output is null ? [] : [better.Seconds / ours.Seconds]);
            Workbench.Row(name, verdict, ours, theirs[0], theirs[1], better.Output is null ? "" : $"{ratios[^1]:N1}");
        }

        if (ratios.Count > 0)
        {
            Console.WriteLine(
                $"\nOver the {ratios.Count} that the peer finished, the geometric mean is "
                    + $"{Math.Exp(ratios.Average(Math.Log)):N1}, and the least is {ratios.Min():N1}."
            );
        }
    }

    private static string InclusionProblem(Workbench bench, string model)
    {
        if (Path.ChangeExtension(model, ".mata") is var given && File.Exists(given))
        {
            return given;
        }

        bench.Run("export", model, "--to", "mata", "--output", bench.PathOf("problem.mata"));
        return bench.PathOf("problem.mata");
    }
}
