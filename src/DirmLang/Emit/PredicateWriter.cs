using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>Writes a set of lowered states as a predicate over the machines and variables of the model that they came from.</summary>
internal static class PredicateWriter
{
    /// <summary>A sign is an operator, and the digits of this number alone would overflow.</summary>
    private const string LeastNumber = "-2147483647 - 1";

    /// <summary>
    /// A predicate that holds in exactly these of the reachable states; what it says of others is arbitrary. It is null if a member
    /// and a non-member differ only in a release flag, which the model cannot name.
    /// </summary>
    public static string? Write(Plant plant, StateSet members)
    {
        if (members.Count == 0 || members.Count == plant.StateCount)
        {
            return members.Count == 0 ? "false" : "true";
        }

        // A decision tree, written as its paths to members: a flat `or`, so that it never nests.
        var alternatives = new List<string>();
        var mixed = new Queue<(string Conditions, IReadOnlyList<int> States)>();
        mixed.Enqueue(("", [.. Enumerable.Range(0, plant.StateCount)]));
        while (mixed.Count > 0)
        {
            var (conditions, states) = mixed.Dequeue();
            if (BestSplit(plant.Labels, members, states) is not var (component, parts))
            {
                return null;
            }

            var whole = parts.Where(part => part.All(members.Contains)).Select(part => part.Key).ToList();
            if (whole.Count > 0)
            {
                alternatives.Add(conditions + Condition(component, whole));
            }

            foreach (var part in parts.Where(part => IsMixed(part, members)))
            {
                mixed.Enqueue(($"{conditions}{Condition(component, [part.Key])} and ", [.. part]));
            }
        }

        return string.Join(alternatives.Sum(alternative => alternative.Length) > 80 ? "\n    or " : " or ", alternatives);
    }

    private static bool IsMixed(IEnumerable<int> states, StateSet members) => states.Any(members.Contains) && !states.All(members.Contains);

    /// <summary>The component whose values leave the parts least mixed, by Gini impurity.</summary>
    private static (StateComponent Component, List<IGrouping<int, int>> Parts)? BestSplit(
        StateLabels labels,
        StateSet members,
        IReadOnlyList<int> states
    )
    {
        (StateComponent, List<IGrouping<int, int>>)? best = null;
        var least = double.MaxValue;
        for (var i = 0; i < labels.Components.Count && least > 0; i++)
        {
            var parts = states.GroupBy(state => labels.ValueOf(state, i)).OrderBy(part => part.Key).ToList();
            var impurity = parts.Sum(part =>
                part.Count(members.Contains) is var inside ? (double)inside * (part.Count() - inside) / part.Count() : 0
            );
            if (labels.Components[i].Owner != ComponentOwner.ReleaseFlag && parts.Count > 1 && impurity < least)
            {
                (best, least) = ((labels.Components[i], parts), impurity);
            }
        }

        return best;
    }

    private static string Condition(StateComponent component, List<int> values)
    {
        var machine = Names.SpellIndexed(component.Machine);
        var spelled = values.ConvertAll(value =>
            component.Type == ComponentType.Named ? Names.SpellState(component.Format(value))
            : value == int.MinValue ? LeastNumber
            : component.Format(value)
        );
        if (component.Variable is null)
        {
            return values.Count == 1 ? $"{machine}.{spelled[0]}" : $"{machine} in {{{string.Join(", ", spelled)}}}";
        }

        var variable = $"{machine}.{component.SpeltVariable}";
        spelled = component.Type == ComponentType.Named ? values.ConvertAll(value => Names.Spell(component.Format(value))) : spelled;
        return component.Type == ComponentType.Truth ? (values[0] != 0 ? variable : $"not {variable}")
            : values.Count == 1 ? $"{variable} == {spelled[0]}"
            : values[0] < 0 ? $"({string.Join(" or ", spelled.Select(value => $"{variable} == {value}"))})"
            : $"{variable} in {{{string.Join(", ", spelled)}}}";
    }
}
