using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Text;

namespace DirmLang.Drawing.Graphs;

/// <summary>Says what each policy releases, under release by key or by age. The nodes say only where.</summary>
internal static class PolicyNotes
{
    private const int MostPolicies = 8;
    private const int MostEvents = 6;

    /// <summary>
    /// The clauses that a state is marked with. One without a condition would mark them all, and a transducer's stays true after its step.
    /// </summary>
    public static IEnumerable<int> ClausesOfStates(LoweredCheck check)
    {
        var transducers = check
            .Plant.Labels.Components.Where(part => part.Owner == ComponentOwner.Transducer)
            .ToLookup(part => part.Machine);
        return check.Log?.Rules is { } rules
            ? rules.UsedClauses.Where(clause =>
                !rules.Clauses[clause].IsUnconditional && !transducers.Contains(rules.Clauses[clause].Policy)
            )
            : [];
    }

    public static IEnumerable<string> Of(LoweredCheck check)
    {
        if (check.Log?.Rules is not { } rules)
        {
            yield break;
        }

        string Events(IEnumerable<int> events) =>
            Labels.Abridge([.. events], MostEvents, each => Names.SpellIndexed(rules.Labels.Events[each].Name));

        var inStates = new HashSet<int>(ClausesOfStates(check));
        foreach (var clause in rules.UsedClauses.Take(MostPolicies))
        {
            var (policy, (covered, age, counted), isUnconditional) = rules.Clauses[clause];
            var what = covered is null ? "every entry" : Events(covered.Where(each => rules.ClassOf(each) >= 0));
            var when = age == 0 ? "" : $" after {Figures.Number(age)} {(counted.Count > 1 ? "of " : "")}{Events(counted)}";
            var where =
                isUnconditional ? "in any state"
                : inStates.Contains(clause) ? "in the states that name it"
                : "on some of its transitions";
            yield return $"{Names.SpellIndexed(policy)} releases {what}{when}, {where}.";
        }

        if (rules.UsedClauses.Count > MostPolicies)
        {
            yield return $"Only {MostPolicies} of {Figures.Number(rules.UsedClauses.Count)} policies are described.";
        }
    }
}
