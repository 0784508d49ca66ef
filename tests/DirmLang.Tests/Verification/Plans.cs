using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Testing;
using DirmLang.Verification;
using DirmLang.Verification.Search;

namespace DirmLang.Tests.Verification;

/// <summary>Every configuration of the engine, by name, and what any result of any of them must satisfy.</summary>
public static class Plans
{
    public const string Race = "race";

    /// <summary>The plans that always reach a verdict: each such strategy alone, and all of them in a race.</summary>
    public static TheoryData<string> Names { get; } =
    [Race, .. Strategy.All.Where(strategy => strategy.Method != Method.Simulation).Select(strategy => strategy.Name)];

    public static VerificationResult Decide(string plan, LoweredCheck check) =>
        new PlantVerifier(new Budget()) { Strategies = [.. Strategy.All.Where(strategy => plan == Race || plan == strategy.Name)] }.Decide(
            check
        );

    public static void AssertRevealsAtItsEndOnly(LoweredCheck check, Witness witness)
    {
        var definition = new Definition(check);
        var run = witness.Run;
        Assert.True(definition.IsRun(run));
        Assert.True(definition.Reveals(run));
        Assert.All(Enumerable.Range(0, run.Steps.Count), length => Assert.False(definition.Reveals(Definition.Prefix(run, length))));
        if (check.Declaration.Notion == Notion.Initial)
        {
            Assert.Equal(0, witness.RevealedStep);
            return;
        }

        var moment = definition.History(Definition.Prefix(run, witness.RevealedStep)).Count - 1;
        Assert.True(
            check.Declaration.Notion.IsStrong
                ? !definition.HasAlibiFrom(run, moment)
                : definition.GivesAway(definition.StatesDuring(run)[moment])
        );
        Assert.True(witness.RevealedStep == 0 || definition.History(Definition.Prefix(run, witness.RevealedStep - 1)).Count == moment);
    }
}
