using DirmLang.Budgets;
using DirmLang.Engines;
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
    private static readonly Dictionary<string, (Func<IEngine> Create, int MaxStates, int LeastPercentDecided)> Engines = new()
    {
        ["modular"] = (() => new ModularEngine(), int.MaxValue, 80),

        // A focus soon grows to all of a small model, and nothing is then left to the tags.
        ["modular, first focus only"] = (() => new ModularEngine { MostGrowth = 0 }, int.MaxValue, 40),
        ["modular, first focus, guarded"] = (() => new ModularEngine { MostGrowth = 0, AlwaysGuards = true }, int.MaxValue, 40),
        ["modular, first focus, by simulation"] = (() => new ModularEngine { MostGrowth = 0, AlwaysGuards = true }, 1, 15),
        ["estimates"] = (() => new EstimateEngine(), int.MaxValue, 100),
        ["simulation"] = (() => new SimulationEngine(), int.MaxValue, 25),
    };

    [Fact]
    public void Engines_agree_on_plants_that_share_events_and_read_each_other() =>
        Agree(Seeded.Seeds(60).SelectMany(seed => SolvedCheck.Of(RandomSystem.Make(seed))));

    [Fact]
    public void Engines_agree_on_models_full_of_arithmetic() =>
        Agree(Seeded.Seeds(100).SelectMany(seed => SolvedCheck.Of(RandomModel.Make(seed).ToString())));

    [Fact]
    public void Engines_agree_where_a_counter_is_wide_enough_to_be_shared_and_leapt_through() =>
        Agree(Seeded.Seeds(16).SelectMany(seed => SolvedCheck.Of(WithCounter(seed), (_, index) => index % 4 == seed % 4)), isLively: false);

    [Fact]
    public void A_survey_finds_the_counts_the_warnings_and_the_errors_that_lowering_does()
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
            var survey = new SymbolicSurvey(product, index % 2 == 0 ? HubOrder.Guessed : HubOrder.Opposite, budget).Of(product, budget);
            var found = survey.DiagnosticsFor(product.Checks[0]);

            // Where several states are faulty, the two may meet different ones first.
            Assert.True((expected.HasErrors, expected.Census) == (survey.Error is not null, survey.Census), solved.ToString());
            Assert.True(expected.HasErrors || expected.Diagnostics.SequenceEqual(found), solved.ToString());
            (errors, warnings) = expected.HasErrors ? (errors + 1, warnings) : (errors, warnings + found.Count);
        }

        Assert.True(errors > 3 && warnings > 300, $"{errors} errors and {warnings} warnings");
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
        var shared = new SymbolicSurvey(first, HubOrder.Guessed, budget);

        Assert.True(shared.Covers(second));
        Assert.NotEqual(shared.Of(first, budget).Census, shared.Of(second, budget).Census);
        Assert.Equal(new DirmLang.Engines.Explicit.ExplicitEngine().Decide(second, budget).Census, shared.Of(second, budget).Census);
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

    private void Agree(IEnumerable<SolvedCheck> checks, bool isLively = true)
    {
        var verdicts = new Dictionary<(string Engine, Verdict Verdict), int>();
        var (source, engines) = ("", new Dictionary<string, IEngine>());
        foreach (var (index, solved) in checks.Where(each => !each.Expected.HasErrors).Index())
        {
            // An engine serves one model, and may keep what it found for the next check.
            (source, engines) = (
                solved.Source,
                source == solved.Source ? engines : Engines.ToDictionary(each => each.Key, each => each.Value.Create())
            );
            if (solved.Product.Checks[0].Declaration.IsAboutReachability)
            {
                Assert.NotEqual(Verdict.Unknown, solved.Confirm(new ReachabilityEngine(), new Budget()));
                solved.Confirm(engines["modular"], new Budget());
                solved.Confirm(engines["modular, first focus only"], new Budget());
                continue;
            }

            // Collecting at every chance is slow, so only some small checks do.
            var isEager = index % 7 == 0 && solved.Expected.Census?.States < 40;
            Budget BudgetOf(int maxStates) => new(new Limits { MaxStates = maxStates }) { CollectsEagerly = isEager };
            var given = Engines
                .Select(each => (each.Key, solved.Confirm(engines[each.Key], BudgetOf(each.Value.MaxStates))))
                .Append(("explicit", solved.Expected.Verdict));
            given.ToList().ForEach(key => verdicts[key] = verdicts.GetValueOrDefault(key) + 1);
        }

        int Count(string engine, Verdict verdict) => verdicts.GetValueOrDefault((engine, verdict));
        foreach (var engine in Engines.Keys.Prepend("explicit"))
        {
            output.WriteLine(
                $"{engine}: {Count(engine, Verdict.Opaque)} opaque, "
                    + $"{Count(engine, Verdict.NotOpaque)} not, {Count(engine, Verdict.Unknown)} given up"
            );
        }

        var (opaque, leaking) = (Count("explicit", Verdict.Opaque), Count("explicit", Verdict.NotOpaque));
        Assert.True(Math.Min(opaque, leaking) > (opaque + leaking) / 8, $"{opaque} are opaque, and {leaking} are not");
        Assert.All(Engines.Where(_ => isLively), each =>
            Assert.InRange(100 - (100 * Count(each.Key, Verdict.Unknown) / (opaque + leaking)), each.Value.LeastPercentDecided, 100)
        );
    }
}
