using System.Numerics;

namespace DirmLang.Engines.Symbolic;

/// <summary>Counts states and transitions exactly. It remembers diagrams, so it must not outlive a collection.</summary>
/// <remarks>
/// Each figure is a count over all the bits. A bit that a diagram skips then needs no correction, and a node is the mean of its
/// branches. Each bit halves a figure at most once, so all stay whole.
/// </remarks>
/// <param name="bdd">The store.</param>
/// <param name="bitCount">How many bits a state has, at least those that any set or step names.</param>
internal sealed class DiagramCounter(Bdd bdd, int bitCount)
{
    private readonly BigInteger everything = BigInteger.One << bitCount;
    private readonly Dictionary<BddNode, BigInteger> states = [];
    private readonly Dictionary<(BddNode Set, Relation Step), BigInteger> ofOneStep = [];
    private readonly Dictionary<(BddNode Set, int Step), BigInteger> ofLaterSteps = [];

    public BigInteger States(BddNode set)
    {
        if (set <= Bdd.True)
        {
            return set == Bdd.True ? everything : BigInteger.Zero;
        }

        if (!states.TryGetValue(set, out var count))
        {
            Tick();
            var (low, high) = bdd.Split(set, bdd.Top(set));
            states[set] = count = (States(low) + States(high)) >> 1;
        }

        return count;
    }

    /// <summary>The pairs of a state of the set and a successor, summed over the steps.</summary>
    /// <param name="set">The sources.</param>
    /// <param name="steps">The steps.</param>
    /// <param name="isTaken">By step, is set for those that have any pair.</param>
    public BigInteger Transitions(BddNode set, IReadOnlyList<Relation> steps, bool[] isTaken)
    {
        var groups = Enumerable
            .Range(0, steps.Count)
            .Where(step => steps[step].Pairs != Bdd.False)
            .GroupBy(step => bdd.Top(steps[step]))
            .OrderBy(group => group.Key)
            .ToList();
        return From(set, 0);

        // As in saturation, a step is counted on the sub-diagrams at its top.
        BigInteger From(BddNode part, int index)
        {
            if (part == Bdd.False || index == groups.Count)
            {
                return BigInteger.Zero;
            }

            if (ofLaterSteps.TryGetValue((part, index), out var count))
            {
                return count;
            }

            Tick();
            if (bdd.Top(part) < groups[index].Key)
            {
                var (low, high) = bdd.Split(part, bdd.Top(part));
                return ofLaterSteps[(part, index)] = (From(low, index) + From(high, index)) >> 1;
            }

            foreach (var step in groups[index])
            {
                var pairs = Pairs(part, steps[step]);
                (count, isTaken[step]) = (count + pairs, isTaken[step] || !pairs.IsZero);
            }

            return ofLaterSteps[(part, index)] = count + From(part, index + 1);
        }
    }

    private BigInteger Pairs(BddNode set, Relation step)
    {
        if (set == Bdd.False || step.Pairs == Bdd.False || step is (Bdd.True, Bdd.True))
        {
            return step.Pairs == Bdd.False ? BigInteger.Zero : States(set);
        }

        if (ofOneStep.TryGetValue((set, step), out var count))
        {
            return count;
        }

        Tick();
        var top = BitOrder.Upper(bdd.Top(set), bdd.Top(step));
        var (set0, set1) = bdd.Split(set, top);
        var (from0, from1) = bdd.Split(step.Pairs, top);
        return ofOneStep[(set, step)] = (PairsFrom(set0, from0, step.Written, top) + PairsFrom(set1, from1, step.Written, top)) >> 1;
    }

    /// <summary>A bit has been given its old value. If it is written, each new value makes pairs of its own.</summary>
    private BigInteger PairsFrom(BddNode set, BddNode pairs, BddNode written, Bit bit)
    {
        if (bdd.Top(written) != bit)
        {
            return Pairs(set, new Relation(pairs, written));
        }

        var (rest, (to0, to1)) = (bdd.Split(written, bit).High, bdd.Split(pairs, bit + 1));
        return Pairs(set, new Relation(to0, rest)) + Pairs(set, new Relation(to1, rest));
    }

    private void Tick()
    {
        const int BytesPerEntry = 80;
        bdd.Tick();
        bdd.Budget.Check(bdd.Bytes + ((long)(states.Count + ofOneStep.Count + ofLaterSteps.Count) * (BytesPerEntry + (bitCount / 8))));
    }
}
