using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

/// <summary>Mistakes with <c>of</c>, <c>after</c>, <c>held</c> and deadlines, each made in <see cref="Models.WithEntries"/>.</summary>
public sealed class EntryErrorTests
{
    private static readonly (string Title, string Old, string New)[] Mistakes =
    [
        ("neither after nor when", "read[i] when User[i].Out", "read[i]"),
        ("of without events", "of write[i], read[i] when User", "of when User"),
        ("after without a count", "N - 1 tick, logout[1..N]", "tick"),
        ("after without a count, before when", "after 0 tick when", "after tick when"),
        ("after without events", "after 0 tick when", "after 0 when"),
        ("events in parentheses", "N - 1 tick, logout[1..N]", "N (tick, logout[1..N])"),
        ("of after after", "of read[1..N] after 0 tick", "after 0 tick of read[1..N]"),
        ("when before after", "after 0 tick when Late", "when Late after 0 tick"),
        ("a misspelt after", "Late after", "Late aftre"),
        ("a negative count", "after N - 1", "after 1 - N"),
        ("a count that varies", "after 0 tick", "after Batch.n tick"),
        ("an unknown event after of", "of write[i]", "of wirte[i]"),
        ("a whole family after of", "of read[1..N] after", "of read after"),
        ("no such member after after", "tick, logout[1..N];\nrelease", "tick, logout[3];\nrelease"),
        ("release of without events", "of write[2], read[1..N] if", "of if"),
        ("release with events but no of", "release of write[2]", "release write[2]"),
        ("a delay in a transducer", "1 release;", "1 release after 2 tick;"),
        ("release twice", "n := 0;", "n := 0 release;"),
        ("release of in a plant", "logout[i], tick;", "logout[i], tick release of read[i];"),
        ("a subscript of release of that varies", "of write[2]", "of write[n + 1]"),
        ("two releases in one step", "on read[1] do n := 1 release;", "on read[1] release of read[1];\nOpen -> Open on read[1] release;"),
        ("held in a guard", "if n == 1", "if held(tick)"),
        ("held in a guard, through a define", "if n == 1", "if Logged(1)"),
        ("held in a policy", "when Late", "when held(tick)"),
        ("held in a policy, through a define", "when Late", "when Logged(1)"),
        ("held in a policy, through a secret", "when Late", "when Pending"),
        ("held in initially", "secret", "initially not held(tick);\nsecret"),
        ("held in initially, through a secret", "secret", "initially not Pending;\nsecret"),
        ("held in a constant", "secret", "const Full = held(tick);\nsecret"),
        ("held of a condition", "held(write[1])", "held(User[1].In)"),
        ("held of an unknown event", "held(write[1])", "held(Pending)"),
        ("held with a subscript that varies", "held(write[1])", "held(write[Batch.n])"),
        ("held without parentheses", "held(write[1])", "held"),
        ("held without under", "to Clerk under Late", "to Clerk"),
        ("a deadline without under", " under Both", ""),
        ("a deadline with against", "tick to Clerk", "tick against Pending to Clerk"),
        ("a negative deadline", "within N", "within -N"),
        ("published without within", "within N tick to", "to"),
        ("within without events", "within N tick to", "within N to"),
        ("within without a count", "within N tick to Clerk under Both", "within tick"),
        ("a misspelt published", "not published", "not publised"),
        ("a condition that is published", "Slow: write[1]", "Slow: User[1].In"),
        ("a secret that is published", "Slow: write[1]", "Slow: Pending"),
        ("events that are opaque", "Unaware: Pending", "Unaware: read[1], read[2]"),
    ];

    [Fact]
    public Task Each_mistake_is_shown_in_its_place_with_its_cause() =>
        Verify(string.Join('\n', Mistakes.Select(mistake => $"# {mistake.Title}\n{Models.Render(Diagnose(mistake.Old, mistake.New))}")));

    [Fact]
    public void One_mistake_gives_one_message()
    {
        Assert.Empty(Models.Compile(Models.WithEntries).Diagnostics);
        Assert.All(Mistakes, mistake => Assert.Single(Diagnose(mistake.Old, mistake.New)));
    }

    [Theory]
    [InlineData("held(a) is reachable")]
    [InlineData("G.0 is opaque against held(a)")]
    [InlineData("a is published within 1 a")]
    public void A_claim_about_the_log_needs_a_policy_though_nothing_is_releasable(string claim) =>
        Assert.Equal(
            "DIRM0214",
            Assert.Single(Models.Compile($"observable a; plant G {{ initial 0; 0 -> 0 on a; }} check C: {claim};").Diagnostics).Code
        );

    [Fact]
    public void A_define_that_a_secret_has_cached_is_still_refused_in_a_policy()
    {
        const string Uses = "define Big = held(tick) and all(k in 1..300: k > 0); secret S = Big; release R when Big;";

        Assert.Equal("DIRM0212", Assert.Single(Models.Compile(Models.WithEntries + Uses).Diagnostics).Code);
    }

    private static IReadOnlyList<DirmLang.Diagnostics.Diagnostic> Diagnose(string old, string replacement) =>
        Models.Compile(Models.WithEntries.Replace(old, replacement, StringComparison.Ordinal)).Diagnostics;
}
