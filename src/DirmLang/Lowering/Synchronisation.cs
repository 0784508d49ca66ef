using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Who takes part in each event. One plant <see cref="EventLeaders">leads</see> it. A state's successors are found
/// from the edges of the leaders, so the work follows the transitions that exist and not the size of the alphabet.
/// </summary>
internal sealed class Synchronisation
{
    private readonly TermOptimizer optimizer;

    public Synchronisation(Product product, TermOptimizer optimizer)
    {
        var (model, plants, transducers) = (product.Model, product.Plants, product.Transducers);
        this.optimizer = optimizer;
        var leaderOf = new EventLeaders(product);
        Followers = new List<EdgeIndex>?[model.Events.Count];
        for (var i = 0; i < plants.Count; i++)
        {
            var plant = plants[i];
            var followed = leaderOf.Alphabets[i].FindAll(each => leaderOf[each] != plant);
            Register(Followers, plant, followed, each => leaderOf[each] != plant);
            if (followed.Count < leaderOf.Alphabets[i].Count)
            {
                Leaders.Add(new EdgeIndex(plant, optimizer, each => leaderOf[each] == plant, byEvent: false));
            }
        }

        Watchers = new List<EdgeIndex>?[model.Events.Count];
        foreach (var transducer in transducers)
        {
            Register(
                transducer.Family.IsMonitor ? Followers : Watchers,
                transducer,
                [.. transducer.Edges.Select(edge => edge.Event).Distinct()],
                _ => true
            );
        }
    }

    /// <summary>For each plant that leads any event, its edges on those events.</summary>
    public List<EdgeIndex> Leaders { get; } = [];

    /// <summary>For each event, the other plants that must take it, and then its monitors.</summary>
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
}
