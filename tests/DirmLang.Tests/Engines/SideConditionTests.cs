using DirmLang.Budgets;
using DirmLang.Engines.Modular;
using DirmLang.Verification;
using Xunit.Abstractions;

namespace DirmLang.Tests.Engines;

public sealed class SideConditionTests(ITestOutputHelper output)
{
    [Fact]
    public void Without_any_one_of_them_some_random_model_that_leaks_is_proved_opaque()
    {
        var unmissed = Enum.GetValues<SideCondition>().Where(condition => condition != SideCondition.None).ToList();
        for (var seed = 0; seed < 3000 && unmissed.Count > 0; seed++)
        {
            var leaking = SolvedCheck.Of(RandomSystem.Make(seed)).Where(solved => solved.Expected.Verdict == Verdict.NotOpaque).ToList();
            foreach (var waived in unmissed.FindAll(waived => leaking.Exists(solved => IsProvedWithout(waived, solved))))
            {
                output.WriteLine($"{waived} is first missed at seed {seed}");
                unmissed.Remove(waived);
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
