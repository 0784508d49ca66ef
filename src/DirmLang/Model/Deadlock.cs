namespace DirmLang.Model;

/// <summary>Spells out the condition <c>deadlock</c>, so that no engine need know of it.</summary>
internal static class Deadlock
{
    /// <summary>It tries the plants of an event in the order of a step, so it evaluates no guard that a step would not.</summary>
    public static Term Of(IReadOnlyList<Machine> plants, int eventCount, IReadOnlyList<Bounds> slots)
    {
        var leaders = new EventLeaders(plants, eventCount, slots);
        var needs = Enumerable.Range(0, eventCount).Select(_ => new List<Term>()).ToList();
        for (var i = 0; i < plants.Count; i++)
        {
            var (plant, edgesOn) = (plants[i], plants[i].Edges.ToLookup(edge => edge.Event));
            foreach (var each in leaders.Alphabets[i])
            {
                needs[each].Insert(leaders[each] == plant ? 0 : needs[each].Count, CanTakeOne(plant, edgesOn[each]));
            }
        }

        return Terms.Not(Terms.Join(isAnd: false, [.. needs.Where(all => all.Count > 0).Select(all => Terms.Join(isAnd: true, all))]));
    }

    private static Term CanTakeOne(Machine plant, IEnumerable<Edge> edges) =>
        Terms.Join(
            isAnd: false,
            [
                .. edges
                    .GroupBy(edge => plant.Effects[edge.Effect].Guard ?? Constant.True, edge => edge.Source)
                    .Select(sources => Terms.And(Terms.In(new SlotValue(plant.Slot), [.. sources.Distinct()]), sources.Key)),
            ]
        );
}
