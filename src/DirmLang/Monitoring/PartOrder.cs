using DirmLang.Automata;
using DirmLang.Model;

namespace DirmLang.Monitoring;

/// <summary>The parts of a product in the order of their names, and each named value as its place among those of its part.</summary>
internal sealed class PartOrder
{
    private readonly int[] partOfSlot;
    private readonly int[]?[] ranks;

    public PartOrder(Product product)
    {
        var components = Of(product.Components);
        var initial = product
            .Machines.SelectMany(machine =>
                machine
                    .Variables.Select(variable => (IEnumerable<Bounds>)[variable.Initial])
                    .Prepend(machine.Family.Initial.Select(state => new Bounds(state, state)))
            )
            .ToList();

        // The members of a family share their states.
        var sorted = new Dictionary<IReadOnlyList<string>, (int[] Ranks, string[] Names)>();
        var parts = new List<StructurePart>();
        (partOfSlot, ranks) = (new int[product.Model.Slots.Count], new int[components.Count][]);
        foreach (var index in components)
        {
            var (component, range, part) = (product.Components[index], product.Ranges[index], parts.Count);
            if (!sorted.TryGetValue(component.ValueNames, out var names))
            {
                sorted[component.ValueNames] = names = (
                    Ranks(component.ValueNames),
                    [.. component.ValueNames.OrderBy(name => name, StringComparer.Ordinal)]
                );
            }

            (partOfSlot[product.Slots[index]], ranks[part]) = (part, component.Type == ComponentType.Named ? names.Ranks : null);
            var starts = initial[index]
                .Select(each => each.Count == 1 ? (Rank(part, each.Low), Rank(part, each.Low)) : (each.Low, each.High));
            parts.Add(
                new StructurePart(
                    component,
                    index,
                    range.Low,
                    range.High,
                    component.Type == ComponentType.Truth ? ["false", "true"] : names.Names,
                    [.. starts.OrderBy(each => each)]
                )
            );
        }

        Parts = parts;
    }

    public IReadOnlyList<StructurePart> Parts { get; }

    /// <summary>The plants' components and then the transducers', each by name.</summary>
    public static IReadOnlyList<int> Of(IReadOnlyList<StateComponent> components) =>
        [
            .. Enumerable
                .Range(0, components.Count)
                .Where(index => components[index].Owner != ComponentOwner.ReleaseFlag)
                .OrderBy(index => components[index].Owner)
                .ThenBy(index => components[index].Machine, StringComparer.Ordinal)
                .ThenBy(index => components[index].Variable, StringComparer.Ordinal),
        ];

    /// <summary>Each name's place in ordinal order.</summary>
    public static int[] Ranks(IReadOnlyList<string> names)
    {
        var (places, sorted) = (Enumerable.Range(0, names.Count).ToArray(), names.ToArray());
        Array.Sort(sorted, places, StringComparer.Ordinal);
        var ranks = new int[names.Count];
        for (var rank = 0; rank < places.Length; rank++)
        {
            ranks[places[rank]] = rank;
        }

        return ranks;
    }

    public int PartOf(int slot) => partOfSlot[slot];

    public int Rank(int part, int value) => ranks[part]?[value] ?? value;
}
