using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

/// <summary>What <c>of</c>, <c>after</c>, <c>held</c> and deadlines come to in the model.</summary>
public sealed class EntryBindingTests
{
    private static readonly CompiledModel Entries = ModelOf(Models.WithEntries);

    public static TheoryData<string> Words =>
        [
            .. Enumerable.Range(1, DirmParser.ARROW).Select(type => TokenFeed.Spelling(type)!).Where(word => char.IsLetter(word[0])),
            "held",
            "true",
        ];

    [Theory]
    [InlineData("when User[1].In", "whole log")]
    [InlineData("of write[2], read[1..N], read[1] when true", "read[1] read[2] write[2] / 0 / ")]
    [InlineData("of read[j in 1..N], tick after 0 tick", "tick read[1] read[2] / 0 / tick")]
    [InlineData("of read[2..1] when true", " / 0 / ")]
    [InlineData("after N - 1 logout[1..N]", "all / 1 / logout[1] logout[2]")]
    [InlineData("after (N + 1) * 2 tick, tick when false", "all / 6 / tick")]
    [InlineData("after max(N, 3) read[N]", "all / 3 / read[2]")]
    public void A_policy_has_the_scope_that_it_says(string clauses, string expected)
    {
        var model = ModelOf($"{Models.WithEntries} release R {clauses}; check C: true is opaque under R;");

        Assert.Equal(expected, Describe(model, Assert.Single(model.Checks[^1].StatePolicies).Scope));
    }

    [Fact]
    public void Each_member_of_a_family_has_its_own_scope_and_a_policy_without_when_is_true()
    {
        Assert.Equal(
            ["read[1] write[1] / 0 / ", "read[2] write[2] / 0 / "],
            Check("Unaware").StatePolicies.Select(policy => Describe(Entries, policy.Scope))
        );
        Assert.Same(Constant.True, Check("Embargo").StatePolicies[0].Term);
        Assert.Same(Constant.True, Check("Slow").StatePolicies[0].Term);
    }

    [Theory]
    [InlineData("release of write[2], read[1..N] if n == 1 do n := 0")]
    [InlineData("if n == 1 release of write[2], read[1..N] do n := 0")]
    [InlineData("do n := 0 if n == 1 release of write[2], read[1..N], read[1]")]
    public void A_transducer_releases_of_its_events_in_any_order_of_clauses(string clauses)
    {
        var model = ModelOf(With("release of write[2], read[1..N] if n == 1 do n := 0", clauses));
        var effects = model.Machines.Single(machine => machine.IsTransducer).Effects;

        Assert.Equal("read[1] read[2] write[2]", Names(model, effects[1].ReleasedEvents!));
        Assert.True(effects[1] is { Releases: false, Guard: not null, Assignments: [_] });
        Assert.True(effects[2] is { Releases: true, ReleasedEvents: null });
    }

    [Fact]
    public void Held_reads_a_slot_of_no_machine()
    {
        var check = Check("Unaware");
        var use = Assert.Single(check.AgainstCondition!.Held);

        Assert.Equal(["read[1] write[1]", "read[2] write[2]"], check.Secret.Held.Select(each => Names(Entries, each.Events)));
        Assert.Equal(("held(write[1])", new Bounds(0, 1)), (use.Location.Text, Entries.Slots[use.Slot]));
        Assert.True(check.AgainstCondition.Term is Negation { Operand: SlotEquals { Value: 1 } pin } && pin.Slot == use.Slot);
        Assert.DoesNotContain(use.Slot, Entries.Machines.SelectMany(machine => machine.Slots));
    }

    [Theory]
    [InlineData("Big(1)", "read[1]")]
    [InlineData("Big(1) and Big(2) and Big(1)", "read[1]", "read[2]")]
    [InlineData("Via and User[1].In", "read[1]")]
    [InlineData("count(i in 1..N: held(write[i])) == 1", "write[1]", "write[2]")]
    [InlineData("held(tick) == held(read[1])", "tick", "read[1]")]
    [InlineData("if held(tick) then User[1].In else User[2].In", "tick")]
    [InlineData("N > 2 and held(read[3]) or held(read[2..1])")]
    public void A_condition_lists_the_uses_that_it_reads(string condition, params string[] expected)
    {
        // The body is large enough to be cached, and the secret has used it already.
        var model = ModelOf(
            $"{Models.WithEntries} define Big(i) = held(read[i]) and all(k in 1..300: k > 0); secret Via = Big(1);"
                + $"check C: {condition} is opaque under Late;"
        );

        Assert.Equal(expected, model.Checks[^1].Secret.Held.Select(use => Names(model, use.Events)));
    }

    [Fact]
    public void A_deadline_names_its_events_with_their_indices()
    {
        var (prompt, slow) = (Check("Prompt[2]"), Check("Slow"));
        var deadline = prompt.Declaration.Notion.Deadline!;

        Assert.Equal(
            ("read[2] write[2]", 1, "logout[2]"),
            (Names(Entries, deadline.Events), deadline.Age, Names(Entries, deadline.Counted))
        );
        Assert.Equal("read[2], write[2] is published within 1 logout[2] under Own", prompt.Declaration.Claim(true));
        Assert.Equal("write[1] is not published within 2 tick to Clerk under Both", slow.Declaration.Claim(slow.Declaration.ExpectsOpaque));
        Assert.Equal(("read[2], write[2]", true), (prompt.Declaration.Secret, prompt.Declaration.ExpectsOpaque));
        Assert.Same(Constant.False, prompt.Secret.Term);
    }

    [Theory]
    [InlineData("Own", true, "Own[1] Own[2]")]
    [InlineData("Own[1..N], Late", true, "Own[1] Own[2] Late")]
    [InlineData("Late, Own[N + 1 - k]", false, "Late Own[1]")]
    [InlineData("Own[\"k\"..N]", false, "Own[2]")]
    public void The_checks_of_a_family_share_policies_that_use_no_index(string under, bool isShared, string ofLast)
    {
        var checks = ModelOf($"{Models.WithEntries} check C[k in 1..N]: User[k].In is opaque under {under};").Checks;

        Assert.Equal(isShared, ReferenceEquals(checks[^1].StatePolicies, checks[^2].StatePolicies));
        Assert.Equal(ofLast, string.Join(" ", checks[^1].StatePolicies.Select(policy => policy.Name)));
    }

    [Theory]
    [MemberData(nameof(Words))]
    public void Any_word_names_an_event_or_a_policy_in_the_new_places(string word)
    {
        var (operand, policy) = (word == "not" ? "\"not\"" : word, word == "true" ? "R" : word);
        var model = ModelOf(
            $$"""
            releasable other, {{word}};
            plant G { initial 0; 0 -> 0 on {{word}}; }
            transducer T { initial 0; 0 -> 0 on {{word}} release of {{word}} if true; }
            release {{policy}} of {{word}} after 1 {{word}} when G.0;
            check A: held({{operand}}) is opaque under {{policy}};
            check B: {{word}} is published within 1 {{word}} under {{policy}};
            check C: {{word}}, {{word}} is not published within 1 {{word}}, {{word}} under {{policy}};
            """
        );

        Assert.Equal($"{word} / 1 / {word}", Describe(model, model.Checks[0].StatePolicies[0].Scope));
        Assert.Equal([1], model.Machines[1].Effects[1].ReleasedEvents!);
        Assert.Equal([1], model.Checks[0].Secret.Held.Single().Events);
        Assert.All(model.Checks.Skip(1), check => Assert.True(check.Declaration.Notion.Deadline is { Events: [1], Counted: [1] }));
    }

    [Theory]
    [InlineData("define held(x) = x == 1; secret S = held(G.v);")]
    [InlineData("define held = G.v == 1; secret S = held;")]
    [InlineData("secret held = G.v == 1; secret published = held; secret within = published; secret S = within;")]
    [InlineData("const after = 1; release of when G.v == after; secret S = of;")]
    public void A_declared_name_wins(string declarations)
    {
        var model = ModelOf($"plant G {{ var v: 0..1 = any; initial 0; }} {declarations} check C: S is opaque;");

        Assert.Equal(2, model.Slots.Count);
        Assert.Equal([0, 1], Enumerable.Range(0, 2).Select(v => model.Checks[0].Secret.Term.Evaluate([0, v])));
    }

    private static string With(string old, string replacement) => Models.WithEntries.Replace(old, replacement, StringComparison.Ordinal);

    private static CompiledModel ModelOf(string text)
    {
        var compilation = Models.Compile(text);
        Assert.False(compilation.HasErrors, Models.Render(compilation.Diagnostics));
        return compilation.Model;
    }

    private static ModelCheck Check(string name) => Entries.Checks.Single(check => check.Declaration.Name == name);

    private static string Names(CompiledModel model, IEnumerable<int> events) =>
        string.Join(" ", events.Select(each => model.Events[each].Name));

    private static string Describe(CompiledModel model, ReleaseScope? scope) =>
        scope is null
            ? "whole log"
            : $"{(scope.Events is null ? "all" : Names(model, scope.Events))} / {scope.Age} / {Names(model, scope.Counted)}";
}
