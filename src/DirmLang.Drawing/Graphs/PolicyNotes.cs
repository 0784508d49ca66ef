using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Text;

namespace DirmLang.Drawing.Graphs;

/// <summary>Says what each policy releases, under release by key or by age. The nodes say only where.</summary>
internal static class PolicyNotes
{
    private const int MostPolicies = 8;
    private const int MostEvents = 6;

    public static IEnumerable<string> Of(LoweredCheck check)
    {
        if (check.Log?.Rules is not { } rules)
        {
            yield break;
        }

        string Events(IEnumerable<int> events) =>
            Labels.Abridge([.. events], MostEvents, each => Names.SpellIndexed(rules.Labels.Events[each].Name));

        foreach (
            var (policy, (covered, age, counted), isUnconditional) in rules
                .UsedClauses.Take(MostPolicies)
                .Select(each => rules.Clauses[each])
        )
        {
            var what = covered is null ? "every entry" : Events(covered.Where(each => rules.ClassOf(each) >= 0));
            var when = age == 0 ? "" : $" after {Figures.Number(age)} {(counted.Count > 1 ? "of " : "")}{Events(counted)}";
            var where = isUnconditional ? "in any state" : "in the states that name it";
            yield return $"{Names.SpellIndexed(policy)} releases {what}{when}, {where}.";
        }

        if (rules.UsedClauses.Count > MostPolicies)
        {
            yield return $"Only {MostPolicies} of {Figures.Number(rules.UsedClauses.Count)} policies are described.";
        }
    }
}
