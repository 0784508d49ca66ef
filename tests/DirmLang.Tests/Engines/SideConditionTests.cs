using DirmLang.Automata;
using DirmLang.Engines.Modular;
using DirmLang.Model;
using DirmLang.Testing;
using DirmLang.Verification;

namespace DirmLang.Tests.Engines;

/// <summary>Each part of a <see cref="FocusPlan"/> is needed, and the random models would notice its loss.</summary>
public sealed class SideConditionTests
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

    [Fact]
    public void Without_any_one_of_them_some_random_model_that_leaks_is_proved_opaque()
    {
        // The search starts where it is known to end soon, and goes on from there if the random models change.
        int[] known = [1, 7, 21, 51, 55, 57, 58, 193, 194, 2252];
        var unnoticed = Omissions.Keys.ToList();
        foreach (var seed in known.Concat(Enumerable.Range(0, 6000)).TakeWhile(_ => unnoticed.Count > 0))
        {
            var leaking = SolvedCheck.Of(RandomSystem.Make(seed)).Where(solved => solved.Expected.Verdict == Verdict.NotOpaque).ToList();
            if (unnoticed.RemoveAll(name => leaking.Exists(solved => IsProved(solved, Omissions[name]))) > 0)
            {
                Assert.DoesNotContain(leaking, solved => IsProved(solved, plan => plan));
            }
        }

        Assert.Empty(unnoticed);
    }

    private static bool IsSharedUnseen(TagClass tags) => tags is { Kind: EventKind.Unobservable, Shared.Count: > 0 };

    private static Func<FocusPlan, FocusPlan> OfTags(Func<FocusPlan, TagClass, TagClass> alter) =>
        plan => plan with { Tags = [.. plan.Tags.Select(tags => alter(plan, tags))] };

    private static Term AtStart(FocusPlan plan) =>
        Terms.In(new SlotValue(plan.Machines[0].Machine.Slot), plan.Machines[0].Machine.Family.Initial);

    private static bool IsProved(SolvedCheck solved, Func<FocusPlan, FocusPlan> alter) =>
        new ModularEngine { AlterPlan = alter }
            .Decide(solved.Product, ForcedThresholds.BudgetOf(new Thresholds { MostFoci = 2 }))
            .Verdict == Verdict.Opaque;
}
