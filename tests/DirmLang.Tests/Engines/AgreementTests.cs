using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines;
using DirmLang.Engines.Choosing;
using DirmLang.Engines.Modular;
using DirmLang.Engines.Symbolic;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Verification;
using Xunit.Abstractions;

namespace DirmLang.Tests.Engines;

/// <summary>Each engine, forced, against the explicit one.</summary>
public sealed class AgreementTests(ITestOutputHelper output)
{
    private static readonly Thresholds Usual = Thresholds.Default;

    /// <summary>A focus soon grows to all of a small model, and nothing is then left to the tags.</summary>
    private static readonly Thresholds FirstFocus = Usual with { MostFoci = 1 };

    /// <summary>Each with the thresholds for the check of a number, and the least share of checks that it must decide.</summary>
    private static readonly Dictionary<string, (Func<IEngine> Create, Func<int, Thresholds> Thresholds, int LeastPercent)> Methods = new()
    {
        ["modular"] = (() => new ModularEngine(), _ => Usual, 80),
        ["modular, first focus only"] = (() => new ModularEngine(), _ => FirstFocus, 40),
        ["modular, first focus, guarded"] = (() => new ModularEngine(), _ => FirstFocus with { MostFociWithoutGuards = 0 }, 40),
        ["modular, first focus, by simulation"] = (
            () => new ModularEngine(),
            number => FirstFocus with { MostFociWithoutGuards = number % 2, MostFocusStates = 0 },
            15
        ),
        ["estimates"] = (() => new EstimateEngine(), _ => Usual, 100),
        ["simulation"] = (() => new SimulationEngine(), _ => Usual, 25),
        ["all engines, thresholds forced"] = (() => new EngineChooser(Engine.Auto), ForcedThresholds.Case, 100),
        ["modular, thresholds forced"] = (() => new EngineChooser(Engine.Modular), ForcedThresholds.Case, 30),
        ["symbolic, thresholds forced"] = (() => new EngineChooser(Engine.Symbolic), ForcedThresholds.Case, 100),
    };

    [Fact]
    public void Engines_agree_on_plants_that_share_events_and_read_each_other() =>
        Agree(Seeded.Seeds(24).SelectMany(seed => SolvedCheck.Of(RandomSystem.Make(seed))));

    [Fact]
    public void Engines_agree_where_a_leak_hangs_on_a_protected_term() =>
        Agree(Seeded.Seeds(40).SelectMany(seed => SolvedCheck.Of(RandomSystem.WithSensor(seed))), isLively: false);

    [Fact]
    public void Engines_agree_on_models_full_of_arithmetic() =>
        Agree(Seeded.Seeds(100).SelectMany(seed => SolvedCheck.Of(RandomModel.Make(seed).ToString())), forcesEach: false);

    [Fact]
    public void Engines_agree_where_a_counter_is_wide_enough_to_be_shared_and_squared() =>
        Agree(Seeded.Seeds(16).SelectMany(seed => SolvedCheck.Of(WithCounter(seed), (_, index) => index % 4 == seed % 4)), isLively: false);

    [Fact]
    public void A_report_on_diagrams_has_the_counts_the_warnings_and_the_errors_that_lowering_does()
    {
        var sources = Seeded
            .Seeds(150)
            .SelectMany(seed =>
                new[] { RandomModel.Make(seed).ToString(), RandomSystem.Make(seed), seed % 5 == 0 ? WithCounter(seed) : Star(seed) }
            );
        var (errors, warnings) = (0, 0);
        foreach (var (index, solved) in sources.SelectMany(source => SolvedCheck.Of(source, (_, index) => index is < 2 or 8 or 17)).Index())
        {
            var (product, expected, budget) = (solved.Product, solved.Expected, new Budget());
            var report = new ReachableStates(product, index % 2 == 0 ? HubOrder.Guessed : HubOrder.Opposite, budget).ReportOn(
                product,
                budget
            );
            var found = report.DiagnosticsFor(product.Checks[0]);

            // Where several states are faulty, the two may meet different ones first.
            Assert.True((expected.HasErrors, expected.Counts) == (report.Error is not null, report.Counts), solved.ToString());
            Assert.True(expected.HasErrors || expected.Diagnostics.SequenceEqual(found), solved.ToString());
            (errors, warnings) = expected.HasErrors ? (errors + 1, warnings) : (errors, warnings + found.Count);
        }

        Assert.True(errors > 3 && warnings > 300, $"{errors} errors and {warnings} warnings");
    }

    [Fact]
    public void No_method_on_diagrams_proves_anything_of_a_model_in_which_a_term_fails()
    {
        var faulty = Seeded
            .Seeds(120)
            .SelectMany(seed => SolvedCheck.Of(RandomSystem.Make(seed, mayFail: true), (_, index) => index % 6 == seed % 6))
            .Where(solved => solved.Expected is { HasErrors: true, Diagnostics: not [{ Code: "DIRM0306" }] })
            .ToList();
        foreach (var solved in faulty)
        {
            // Where each secret start is its own alibi, the estimates need no step, and so meet no fault.
            IEngine[] engines = solved.Product.Checks[0].Declaration.Notion.Kind switch
            {
                NotionKind.Reachable => [new ReachabilityEngine()],
                NotionKind.Initial => [new SimulationEngine()],
                _ => [new EstimateEngine(), new SimulationEngine()],
            };
            var verdicts = engines.Select(engine => engine.Decide(solved.Product, new Budget()).Verdict);
            Assert.False(verdicts.Any(verdict => verdict is Verdict.Opaque or Verdict.NotReachable), solved.ToString());
            Assert.True(new EngineChooser(Engine.Modular).Decide(solved.Product, new Budget()).HasErrors, solved.ToString());
        }

        Assert.InRange(faulty.Count, 20, int.MaxValue);
    }

    [Fact]
    public void One_count_of_the_states_serves_every_secret()
    {
        var model = Models
            .Compile(RandomSystem.Make(8) + "secret Other = not S; check D: Other is opaque under R; check E: S is opaque under R;")
            .Model;
        var (first, second, budget) = (
            new Model.Product(model, [model.Checks[^2]]),
            new Model.Product(model, [model.Checks[^1]]),
            new Budget()
        );
        var shared = new ReachableStates(first, HubOrder.Guessed, budget);

        Assert.True(shared.Covers(second));
        Assert.NotEqual(shared.ReportOn(first, budget).Counts, shared.ReportOn(second, budget).Counts);
        Assert.Equal(new DirmLang.Engines.Explicit.ExplicitEngine().Decide(second, budget).Counts, shared.ReportOn(second, budget).Counts);
    }

    /// <summary>Adds a plant that counts some events of the others in up to seven bits, and stops them at its limit.</summary>
    private static string WithCounter(int seed)
    {
        var random = new Random(seed);
        string Label() => new[] { "a[0]", "u[0]", "g[0]", "a[1]", "su", "sh" }[random.Next(6)];
        var counter = $$"""
            plant P2 { states 0, 1, 2; var x: 0..1 = 0; var n: 0..{{random.Next(64, 70)}} = 0; initial 0;
                0 -> {{random.Next(2)}} on {{Label()}} if n < 62 do n := n + {{random.Next(1, 3)}}; 1 -> 0 on {{Label()}}; }
            """;
        return $$"""
            observable a[0..1]; releasable g[0..0], sh; unobservable u[0..0], su;
            plant P0 { states 0, 1; initial 0; 0 -> 1 on {{Label()}}; 0 -> 0 on {{Label()}}; 1 -> 0 on {{Label()}}; }
            {{counter}}
            release R when {{new[] { "false", "P0.0", "P2.n == 50", "P2.n % 7 == 3" }[random.Next(4)]}};
            secret S = {{new[] { "P0.1", "P0.1 and P2.n > 45", "P2.n in 20..40" }[random.Next(3)]}};
            check A: S is opaque under R; check B: S is opaque forever under R;
            check C: S is strongly opaque forever under R; check D: S is opaque for 2 steps under R;
            """;
    }

    /// <summary>Seven small plants around one that they all deal with, so that the order of the variables has a hub.</summary>
    private static string Star(int seed) =>
        $$"""
            observable take[1..7]; releasable give[1..7];
            plant P[i in 1..7] { initial 0; 0 -> 1 on take[i]; 1 -> {{seed % 2 * 2}} on give[i] if i < {{2 + (seed % 3)}} or P[1].0; }
            plant Hub { var n: 0..2 = 0; initial 0; 0 -> 0 on take[1..7] if n < 1 + {{seed
                % 2}} do n := n + 1; 0 -> 0 on give[1..7] if n > {{seed % 2}} do n := n - 1; }
            release R when Hub.n == {{seed % 4}}; secret S = P[{{1 + (seed % 7)}}].1; check C: S is opaque under R;
            """;

    private void Agree(IEnumerable<SolvedCheck> checks, bool isLively = true, bool forcesEach = true)
    {
        var verdicts = new Dictionary<(string Method, bool? HasRun), int>();
        var (source, engines, number) = ("", new Dictionary<string, IEngine>(), Seeded.Seeds(ForcedThresholds.Period).First());
        foreach (var solved in checks.Where(each => !each.Expected.HasErrors))
        {
            // An engine serves one model, and may keep what it found for the next check.
            (source, engines) = (
                solved.Source,
                source == solved.Source ? engines : Methods.ToDictionary(each => each.Key, each => each.Value.Create())
            );
            Count("explicit", solved.Expected.Verdict);

            // A long run is for meeting many models, so it gives each check to one method in turn.
            foreach (var (name, method) in Seeded.Scaled(1) == 1 ? Methods : Methods.Skip(number % Methods.Count).Take(1))
            {
                var engine = engines[name];
                engine =
                    solved.Product.Checks[0].Declaration.IsAboutReachability && engine is (EstimateEngine or SimulationEngine)
                        ? new ReachabilityEngine()
                        : engine;
                Count(name, solved.Confirm(engine, method.Thresholds(number)));
            }

            number++;
        }

        int CountOf(string method, bool? hasRun) => verdicts.GetValueOrDefault((method, hasRun));
        foreach (var method in Methods.Keys.Prepend("explicit"))
        {
            output.WriteLine(
                $"{method}: {CountOf(method, false)} proved, {CountOf(method, true)} refuted, {CountOf(method, null)} given up"
            );
        }

        var (proved, refuted) = (CountOf("explicit", false), CountOf("explicit", true));
        Assert.True(Math.Min(proved, refuted) > (proved + refuted) / 8, $"{proved} are proved, and {refuted} refuted");
        Assert.True(!isLively || !forcesEach || proved + refuted >= ForcedThresholds.Period, "some threshold was never forced");
        Assert.All(Methods.Where(_ => isLively), each =>
            Assert.InRange(
                100 - (100 * CountOf(each.Key, null) / (CountOf(each.Key, null) + CountOf(each.Key, false) + CountOf(each.Key, true))),
                each.Value.LeastPercent,
                100
            )
        );

        void Count(string method, Verdict verdict)
        {
            (string, bool?) key = (method, verdict == Verdict.Unknown ? null : verdict is Verdict.NotOpaque or Verdict.Reachable);
            verdicts[key] = verdicts.GetValueOrDefault(key) + 1;
        }
    }
}
