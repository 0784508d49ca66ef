using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Engines;
using DirmLang.Engines.Explicit;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Tests.Syntax;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Tests.Engines;

/// <summary>A check with the explicit engine's answer, against which the other engines are held.</summary>
internal sealed record SolvedCheck(string Source, Product Product, Answer Expected)
{
    /// <summary>The checks of a model, less any that is too large to be quick.</summary>
    public static IEnumerable<SolvedCheck> Of(string source, Func<ModelCheck, int, bool>? isWanted = null)
    {
        var (model, engine) = (Models.Compile(source).Model, new ExplicitEngine());
        var budget = new Budget(new Limits { MaxStates = 400 });
        return model
            .Checks.Where(isWanted ?? ((_, _) => true))
            .Select(check => LogLowering.Of(model, [check]))
            .Select(lowered => new Product(lowered.Model, lowered.Checks))
            .Select(product => new SolvedCheck(source, product, engine.Decide(product, budget.SpendingAtMost(1 << 19))))
            .Where(solved => solved.Expected.Stopped == StopReason.None);
    }

    /// <summary>Asserts that an engine gives up or agrees, and that any leak replays on the built product. Returns the verdict.</summary>
    public Verdict Confirm(IEngine engine, Thresholds thresholds)
    {
        var answer = engine.Decide(Product, ForcedThresholds.BudgetOf(thresholds));
        Assert.True(
            answer.Verdict == Verdict.Unknown || answer.Verdict == Expected.Verdict,
            $"{answer.Verdict} {answer.Method}, with {ForcedThresholds.Describe(thresholds)}, of {this}"
        );
        if (answer.Verdict == Verdict.Reachable && answer.Run!.ToLeak() is var run)
        {
            var steps = RunTrace.Of(StateSpace.Of(Expected.Built!.Value.Check), run).Steps.ToList();
            Assert.True(run.Steps.Select(step => step.State).Prepend(run.Initial).Last().IsSecret);
            Assert.True(thresholds.MostWorkForShortestRun == 0 || steps.Count == Expected.Run!.Length + 1);
        }
        else if (answer.Run is { } trace && trace.ToLeak() is var leak)
        {
            var replay = RunTrace.Of(StateSpace.Of(Expected.Built!.Value.Check), leak).Steps.ToList();
            Assert.Equal([.. leak.Steps.Select(_ => (int?)null), leak.RevealedStep], replay.Select(step => step.RevealedStep));
            Assert.Equal(replay.Select(step => Listed(step.Estimate)), trace.Steps.Select(step => Listed(step.Estimate)));
        }

        return answer.Verdict;
    }

    public override string ToString() => $"{Product.Checks[0].Declaration.Name} in\n{Source}";

    private static string Listed(StateGroup states) =>
        $"{states.Count}: {string.Join(" | ", states.Members.Select(PlantsOf).Order(StringComparer.Ordinal))}";

    private static string PlantsOf(ModelState state) => state.Notation.WriteBriefly(state, withTransducers: false);
}
