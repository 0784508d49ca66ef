using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Who takes part in each event. One plant leads it: the one in which it is least often enabled. A state's successors are found
/// from the edges of the leaders, so the work follows the transitions that exist and not the size of the alphabet.
/// </summary>
internal sealed class Synchronisation
{
    private readonly Machine?[] leaderOf;
    private readonly TermOptimizer optimizer;

    public Synchronisation(Product product, TermOptimizer optimizer)
    {
        var (model, plants, transducers) = (product.Model, product.Plants, product.Transducers);
        this.optimizer = optimizer;
        leaderOf = new Machine?[model.Events.Count];
        var leastShare = new double[model.Events.Count];
        var shares = new double[model.Events.Count];
        var alphabets = plants.Select(plant =>
        {
            var alphabet = Measure(plant, model, shares);
            foreach (var each in alphabet)
            {
                if (leaderOf[each] is null || shares[each] < leastShare[each])
                {
                    (leaderOf[each], leastShare[each]) = (plant, shares[each]);
                }

                shares[each] = 0;
            }

            return alphabet;
        }).ToList();

        Followers = new List<EdgeIndex>?[model.Events.Count];
        for (var i = 0; i < plants.Count; i++)
        {
            var plant = plants[i];
            var followed = alphabets[i].FindAll(each => leaderOf[each] != plant);
            Register(Followers, plant, followed, each => leaderOf[each] != plant);
            if (followed.Count < alphabets[i].Count)
            {
                Leaders.Add(new EdgeIndex(plant, optimizer, each => leaderOf[each] == plant, byEvent: false));
            }
        }

        Watchers = new List<EdgeIndex>?[model.Events.Count];
        foreach (var transducer in transducers)
        {
            Register(Watchers, transducer, [.. transducer.Edges.Select(edge => edge.Event).Distinct()], _ => true);
        }
    }

    /// <summary>For each plant that leads any event, its edges on those events.</summary>
    public List<EdgeIndex> Leaders { get; } = [];

    /// <summary>For each event, the other plants that must take it.</summary>
    public List<EdgeIndex>?[] Followers { get; }

    /// <summary>For each event, the transducers that have an edge on it.</summary>
    public List<EdgeIndex>?[] Watchers { get; }

    public IEnumerable<EdgeIndex> All => Leaders.Concat(Followers.Concat(Watchers).SelectMany(indices => indices ?? []).Distinct());

    private void Register(List<EdgeIndex>?[] byEvent, Machine machine, List<int> events, Func<int, bool> includes)
    {
        EdgeIndex? index = null;
        foreach (var each in events)
        {
            (byEvent[each] ??= []).Add(index ??= new EdgeIndex(machine, optimizer, includes, byEvent: true));
        }
    }

    /// <summary>Returns a plant's alphabet, and leaves for each of its events a positive guess at the share of states that enable it.</summary>
    private static List<int> Measure(Machine plant, CompiledModel model, double[] shares)
    {
        var alphabet = new List<int>();
        var weights = plant.Effects
            .Select(effect => TermOptimizer.PinsOf(effect.Guard).Aggregate(1.0 / plant.Family.States.Count, (share, pin) => share / model.Slots[pin.Slot].Count))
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
