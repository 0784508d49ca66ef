using System.Globalization;
using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Testing;

/// <summary>
/// Makes a lowered check from a list of transitions, without the compiler. Its plant is G, and states keep their numbers as names.
/// </summary>
public sealed class CheckBuilder(IReadOnlyList<PlantEvent> events)
{
    public List<int> Initial { get; } = [];

    public List<(int Source, int Event, int Target)> Transitions { get; } = [];

    public HashSet<int> Release { get; } = [];

    public HashSet<int> Secret { get; } = [];

    /// <summary>The states after <c>against</c>, if the check has that.</summary>
    public HashSet<int>? Cover { get; set; }

    public LoweredCheck Build(Notion notion)
    {
        var outgoing = Transitions.ToLookup(transition => transition.Source);
        var reached = Initial.Distinct().ToList();
        var numbers = reached.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[] initial = [.. numbers.Values];
        var builder = new PlantBuilder();
        for (var state = 0; state < reached.Count; state++)
        {
            foreach (var (_, eventIndex, target) in outgoing[reached[state]])
            {
                if (numbers.TryAdd(target, reached.Count))
                {
                    reached.Add(target);
                }

                builder.Add(eventIndex, numbers[target]);
            }

            builder.EndState();
        }

        var labels = StateLabels.OfNames("G", [.. reached.Select(state => state.ToString(CultureInfo.InvariantCulture))]);
        var declaration = new CheckDeclaration(
            "C",
            "S",
            ["R"],
            notion,
            ExpectsOpaque: true,
            new Location(new SourceText("model.dirm", ""), 0, 0)
        )
        {
            Against = Cover is null ? null : "T",
        };
        return new LoweredCheck(declaration, builder.Build(new EventLabels(events), initial, labels), Renumber(Release), Renumber(Secret))
        {
            Cover = Cover is null ? null : Renumber(Cover),
        };

        StateSet Renumber(HashSet<int> states) =>
            StateSet.Of(reached.Count, states.Where(numbers.ContainsKey).Select(state => numbers[state]));
    }
}
