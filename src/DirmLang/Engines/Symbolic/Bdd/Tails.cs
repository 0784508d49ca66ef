namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Tells whether a set meets each of many others that concern few machines. The <i>tail</i> at a variable is the set with all earlier
/// variables set free. A question that starts there has the same answer on the tail, and need not walk through the machines above.
/// </summary>
/// <remarks>It remembers diagrams, so it must not outlive a collection.</remarks>
internal sealed class Tails(Bdd bdd, BddNode set)
{
    /// <summary>In order. Each is the tail at every variable from just below the last one's top down to its own.</summary>
    private readonly List<BddNode> tails = [set];
    private readonly List<Bit> tops = [bdd.Top(set)];

    public bool Meet(BddNode other)
    {
        var top = other <= Bdd.True ? default : bdd.Top(other);
        while (tops[^1] < top)
        {
            var (low, high) = bdd.Split(tails[^1], tops[^1]);
            tails.Add(bdd.Or(low, high));
            tops.Add(bdd.Top(tails[^1]));
        }

        var index = tops.BinarySearch(top);
        return bdd.Meets(tails[index < 0 ? ~index : index], other);
    }
}
