namespace DirmLang.Model;

/// <summary>
/// Picks for each event the plant in which it is least often enabled. That plant's guards are evaluated first, and those of the others
/// only if it can take the event. So the choice decides whether a guard that would fail is an error, and all engines must share it.
/// </summary>
internal sealed class EventLeaders
{
    private readonly Machine?[] leaderOf;

    public EventLeaders(Product product)
        : this(product.Plants, product.Model.Events.Count, product.Model.Slots) { }

    public EventLeaders(IReadOnlyList<Machine> plants, int eventCount, IReadOnlyList<Bounds> slots)
    {
        leaderOf = new Machine?[eventCount];
        var leastShare = new double[leaderOf.Length];
        var shares = new double[leaderOf.Length];
        Alphabets =
        [
            .. plants.Select(plant =>
            {
                var alphabet = Measure(plant, slots, shares);
                foreach (var each in alphabet)
                {
                    if (leaderOf[each] is null || shares[each] < leastShare[each])
                    {
                        (leaderOf[each], leastShare[each]) = (plant, shares[each]);
                    }

                    shares[each] = 0;
                }

                return alphabet;
            }),
        ];
    }

    /// <summary>The alphabet of each plant.</summary>
    public IReadOnlyList<List<int>> Alphabets { get; }

    /// <summary>Null for an event that is in no alphabet.</summary>
    public Machine? this[int eventIndex] => leaderOf[eventIndex];

    /// <summary>
    /// Returns a plant's alphabet, and leaves for each of its events a positive guess at the share of states that enable it.
    /// </summary>
    private static List<int> Measure(Machine plant, IReadOnlyList<Bounds> slots, double[] shares)
    {
        var alphabet = new List<int>();
        var weights = plant
            .Effects.Select(effect =>
                Terms.PinsOf(effect.Guard).Aggregate(1.0 / plant.Family.States.Count, (share, pin) => share / slots[pin.Slot].Count)
            )
            .ToArray();
        foreach (var each in plant.Alphabet)
        {
            Add(each, 0);
        }

        foreach (var edge in plant.Edges)
        {
            Add(edge.Event, weights[edge.Effect]);
        }

        return alphabet;

        void Add(int each, double share)
        {
            if (shares[each] == 0)
            {
                alphabet.Add(each);
            }

            shares[each] += Math.Max(share, 1e-30);
        }
    }
}
