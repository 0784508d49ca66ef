using DirmLang.Budgets;
using DirmLang.Engines.Modular;
using DirmLang.Testing;
using DirmLang.Verification;

namespace DirmLang.Tests.Engines;

public sealed class SideConditionTests
{
    [Fact]
    public void Without_any_one_of_them_some_random_model_that_leaks_is_proved_opaque()
    {
        // The search starts where it is known to end soon, and goes on from there if the random models change.
        const int SeedWithTags = 1250;
        var unmissed = Enum.GetValues<SideCondition>().Where(condition => condition != SideCondition.None).ToList();
        foreach (var seed in Enumerable.Range(0, 3000).Prepend(SeedWithTags).TakeWhile(_ => unmissed.Count > 0))
        {
            var leaking = SolvedCheck.Of(RandomSystem.Make(seed)).Where(solved => solved.Expected.Verdict == Verdict.NotOpaque).ToList();
            if (unmissed.RemoveAll(waived => leaking.Exists(solved => IsProvedWithout(waived, solved))) > 0)
            {
                Assert.DoesNotContain(leaking, solved => IsProvedWithout(SideCondition.None, solved));
            }
        }

        Assert.Empty(unmissed);
    }

    private static bool IsProvedWithout(SideCondition waived, SolvedCheck solved) =>
        new ModularEngine { Waived = waived, MostGrowth = waived == SideCondition.DisjunctsStayCleared ? 2 : 0 }
            .Decide(solved.Product, new Budget())
            .Verdict == Verdict.Opaque;
}
