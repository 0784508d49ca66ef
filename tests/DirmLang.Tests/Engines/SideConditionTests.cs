using DirmLang.Automata;
using DirmLang.Engines.Modular;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Verification;
using Xunit.Abstractions;

namespace DirmLang.Tests.Engines;

/// <summary>Each part of a <see cref="FocusPlan"/> is needed, and the random models would notice its loss.</summary>
public sealed class SideConditionTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, Func<FocusPlan, FocusPlan>> Omissions = new()
    {
        ["observable steps that share nothing"] = plan =>
            plan with
            {
                Tags = [.. plan.Tags.Where(tags => tags is not { IsIndependent: true, Kind: EventKind.Observable })],
            },
        ["unobservable steps that are shared"] = plan =>
            plan with
            {
                Tags = [.. plan.Tags.Where(tags => !IsSharedUnseen(tags))],
                OwnEvents = [.. plan.OwnEvents, .. plan.Tags.Where(IsSharedUnseen).Select(tags => tags.Event)],
            },
        ["entries of the rest"] = OfTags((_, tags) => tags with { FillsLog = false }),
        ["releases by the rest"] = OfTags((_, tags) => tags with { MayRelease = false }),
        ["what the rest reads"] = OfTags((_, tags) => tags with { Probes = [] }),
        ["what the rest changes"] = OfTags((_, tags) => tags with { Changed = 0 }),
        ["which tags are no steps"] = OfTags((_, tags) => tags with { IsStep = true }),
        ["states other than the start, in a guard"] = OfTags((plan, tags) => tags with { Guard = Terms.And(tags.Guard, AtStart(plan)) }),
        ["other starts of the rest"] = plan => plan with { Starts = [.. plan.Starts.Select(start => start with { High = start.Low })] },
        ["initially"] = plan => plan with { Initially = Constant.True },
        ["operands that were cleared"] = plan => plan with { Secrets = [plan.Secrets[0]] },
    };

    private static readonly Dictionary<string, Func<FocusPlan, FocusPlan>> SelectiveOmissions = new()
    {
        ["clauses that read the focus"] = WithDependent(CountsOwnEvent),
        ["clauses that count an event of the focus"] = WithDependent(ReadsFocus),
        ["which clauses count a tag"] = OfTags((_, tags) => tags with { Log = new(tags.Log.Covering, [], tags.Log.MayBeReleasedUnseen) }),
        ["which clauses cover a tag"] = OfTags((_, tags) => tags with { Log = new([], tags.Log.Counting, tags.Log.MayBeReleasedUnseen) }),
        ["entries of the rest"] = OfTags((plan, tags) => plan.Clauses is null ? tags : tags with { FillsLog = false }),
        ["unobservable steps that share nothing"] = plan =>
            plan with
            {
                Tags = [.. plan.Tags.Where(tags => tags is not { IsIndependent: true, Kind: EventKind.Unobservable })],
            },
    };

    private static readonly Thresholds TwoFoci = new() { MostFoci = 2 };

    private static readonly Thresholds OneSmallFocus = new()
    {
        MostFoci = 1,
        MostFocusSearchWork = 1 << 16,
        MostRestrictedWork = 0,
    };

    // Each search starts where it is known to end soon, and goes on from there if the random models change.
    [Fact]
    public void Without_any_one_of_them_some_random_model_that_leaks_is_proved_opaque() =>
        AssertNoticed(Omissions, [1, 7, 21, 51, 55, 57, 58, 193, 194, 2252], seed => RandomSystem.Make(seed));

    [Fact]
    public void So_it_is_with_those_of_a_selective_release() =>
        AssertNoticed(SelectiveOmissions, [7, 22, 33], seed => RandomLogModel.Make(seed).Source);

    [Fact]
    public void A_release_is_no_step_if_another_clause_may_have_made_it_before()
    {
        // `g` comes out at once, but the focus holds it until `Late`. To count that as a step would push state 2 out of the window.
        var solved = SolvedCheck
            .Of(
                """
                observable a, b; releasable g; unobservable u;
                plant P { initial 0; 0 -> 1 on g; 1 -> 2 on a; 2 -> 3 on u; 3 -> 4 on a; 1 -> 5 on a; 5 -> 6 on u; 6 -> 7 on b; }
                plant Rest { initial 0; 0 -> 1 on g; }
                release AtOnce of g when true;
                release Late of g after 1 a when P in {3, 6};
                check C: P.2 is strongly opaque for 1 step under AtOnce, Late;
                """
            )
            .Single();

        Assert.Equal(Verdict.NotOpaque, solved.Expected.Verdict);
        Assert.False(IsProved(solved, plan => plan));
        Assert.True(IsProved(solved, OfTags((_, tags) => tags with { Log = new(tags.Log.Covering, tags.Log.Counting, false) })));
    }

    private void AssertNoticed(Dictionary<string, Func<FocusPlan, FocusPlan>> omissions, int[] known, Func<int, string> make)
    {
        var unnoticed = omissions.Keys.ToList();
        foreach (var seed in known.Concat(Enumerable.Range(0, 6000)).TakeWhile(_ => unnoticed.Count > 0))
        {
            var leaking = SolvedCheck.Of(make(seed)).Where(solved => solved.Expected.Verdict == Verdict.NotOpaque).ToList();
            if (unnoticed.RemoveAll(name => leaking.Exists(solved => IsProved(solved, omissions[name]))) > 0)
            {
                Assert.DoesNotContain(leaking, solved => IsProved(solved, plan => plan));
                output.WriteLine($"After seed {seed}, these are left: {string.Join("; ", unnoticed)}");
            }
        }

        Assert.Empty(unnoticed);
    }

    private static bool CountsOwnEvent(FocusPlan plan, int clause) => plan.OwnEvents.Any(each => plan.Clauses!.Rules.Counts(clause, each));

    private static bool ReadsFocus(FocusPlan plan, int clause) =>
        plan
            .Product.Wiring.MachinesIn([plan.Product.Checks[0].StatePolicies[clause].Term])
            .Intersect(plan.Machines.Select(each => each.Machine))
            .Any();

    /// <summary>Takes only some of the clauses that depend on the focus to do so.</summary>
    private static Func<FocusPlan, FocusPlan> WithDependent(Func<FocusPlan, int, bool> isDependent) =>
        OfTags(
            (plan, tags) =>
                plan.Clauses is { } clauses
                && (clauses with { Dependent = [.. clauses.Dependent.Where(clause => isDependent(plan, clause))] }).LogOf(tags.Event)
                    is var log
                    ? tags with
                    {
                        Log = log,
                        FillsLog = log.Covering.Length > 0,
                    }
                    : tags
        );

    private static bool IsSharedUnseen(TagClass tags) => tags is { Kind: EventKind.Unobservable, Shared.Count: > 0 };

    private static Func<FocusPlan, FocusPlan> OfTags(Func<FocusPlan, TagClass, TagClass> alter) =>
        plan => plan with { Tags = [.. plan.Tags.Select(tags => alter(plan, tags))] };

    private static Term AtStart(FocusPlan plan) =>
        Terms.In(new SlotValue(plan.Machines[0].Machine.Slot), plan.Machines[0].Machine.Family.Initial);

    private static bool IsProved(SolvedCheck solved, Func<FocusPlan, FocusPlan> alter) =>
        new ModularEngine { AlterPlan = alter }
            .Decide(solved.Product, ForcedThresholds.BudgetOf(solved.Product.Checks[0].Rules is null ? TwoFoci : OneSmallFocus))
            .Verdict == Verdict.Opaque;
}
