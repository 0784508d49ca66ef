namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Takes many steps at once, in one direction. The steps are grouped by their <i>level</i>, the first part of the state that they
/// touch. A step leaves all above its level alone, so it is taken on the sub-diagrams there, and costs nothing for the parts above.
/// </summary>
/// <remarks>
/// <see cref="Close(BddNode, BddNode)"/> is saturation (Ciardo, Lüttgen and Siminiceanu, 2001), with the constraint of Zhao and Ciardo
/// (2009): a sub-diagram is closed under all lower levels before and after its own level's steps are taken.
/// </remarks>
internal sealed class Saturation
{
    private readonly Bdd bdd;
    private readonly bool backward;
    private readonly Level[] levels;
    private readonly int closeOperation;
    private readonly int stepOperation;

    /// <param name="bdd">The store.</param>
    /// <param name="steps">The steps.</param>
    /// <param name="levelOf">The first variable of the part to which a variable belongs.</param>
    /// <param name="backward">Whether to take them from their targets to their sources.</param>
    public Saturation(Bdd bdd, IEnumerable<Relation> steps, Func<Bit, Bit> levelOf, bool backward)
    {
        (this.bdd, this.backward) = (bdd, backward);
        levels =
        [
            .. steps
                .Where(step => step.Pairs != Bdd.False && step.Written != Bdd.True)
                .GroupBy(step => levelOf(bdd.Top(step)))
                .OrderBy(level => level.Key)
                .Select(level => new Level(level.Key, [.. level], [.. level.GroupBy(step => step.Written).SelectMany(Merged)])),
        ];
        (closeOperation, stepOperation) = (bdd.NewOperations(levels.Length), bdd.NewOperations(levels.Length));
    }

    /// <summary>A set, and all that any number of steps reach from it without leaving <paramref name="within"/>.</summary>
    public BddNode Close(BddNode set, BddNode within = Bdd.True) => Close(set, within, 0);

    /// <summary>What exactly one step reaches. A step that writes nothing is left out.</summary>
    public BddNode Step(BddNode set) => Step(set, 0);

    /// <summary>Steps that write the same bits become one, as long as that does not make it much larger than they are together.</summary>
    private IEnumerable<Relation> Merged(IGrouping<BddNode, Relation> steps)
    {
        var (merged, size) = (Bdd.False, 0);
        foreach (var step in steps)
        {
            var (both, own) = (bdd.Or(merged, step.Pairs), bdd.NodesOf(step.Pairs).Count());
            size += own;

            // Measuring takes as long as the diagram is large, so a step that is small beside it is measured only now and then.
            var isMeasured = size - own < 16 * own || (size - own) / 1024 != size / 1024;
            if (merged != Bdd.False && isMeasured && bdd.IsLargerThan(both, 2 * size))
            {
                yield return new Relation(bdd.Keep(merged), steps.Key);
                (both, size) = (step.Pairs, own);
            }

            merged = both;
        }

        yield return new Relation(bdd.Keep(merged), steps.Key);
    }

    private BddNode Close(BddNode set, BddNode within, int index)
    {
        if (set <= Bdd.True || index == levels.Length)
        {
            return set;
        }

        if (bdd.TryRecall(closeOperation + index, set, within, Bdd.False, out var closed))
        {
            return closed;
        }

        var top = BitOrder.Upper(bdd.Top(set), bdd.Top(within));
        if (top < levels[index].Top)
        {
            var (set0, set1) = bdd.Split(set, top);
            var (within0, within1) = bdd.Split(within, top);
            closed = bdd.Rebuild(set, top, Close(set0, within0, index), Close(set1, within1, index));
        }
        else
        {
            closed = Settle(set, within, index);
        }

        bdd.Remember(closeOperation + index, closed, within, Bdd.False, closed);
        return bdd.Remember(closeOperation + index, set, within, Bdd.False, closed);
    }

    private BddNode Settle(BddNode set, BddNode within, int index)
    {
        var level = levels[index];
        for (var round = 0; ; round++)
        {
            var before = set = Close(set, within, index + 1);
            foreach (var step in level.Steps)
            {
                set = bdd.Or(set, bdd.And(bdd.Image(set, step, backward), within));
            }

            if (set == before)
            {
                return set;
            }

            foreach (
                var repeated in round < (level.Squarings.ContainsKey(within) ? 0 : bdd.Budget.Thresholds.RoundsBeforeSquaring)
                    ? []
                    : SquaringOf(level, within).Next()
            )
            {
                set = bdd.Or(set, bdd.And(bdd.Image(set, repeated, backward), within));
            }
        }
    }

    private IterativeSquaring SquaringOf(Level level, BddNode within) =>
        level.Squarings.TryGetValue(within, out var known)
            ? known
            : level.Squarings[bdd.Keep(within)] = new IterativeSquaring(bdd, level.Unmerged, within);

    private BddNode Step(BddNode set, int index)
    {
        if (set == Bdd.False || index == levels.Length)
        {
            return Bdd.False;
        }

        if (bdd.TryRecall(stepOperation + index, set, Bdd.False, Bdd.False, out var next))
        {
            return next;
        }

        var top = bdd.Top(set);
        if (top < levels[index].Top)
        {
            var (set0, set1) = bdd.Split(set, top);
            next = bdd.Node(top, Step(set0, index), Step(set1, index));
        }
        else
        {
            next = Step(set, index + 1);
            foreach (var step in levels[index].Steps)
            {
                next = bdd.Or(next, bdd.Image(set, step, backward));
            }
        }

        return bdd.Remember(stepOperation + index, set, Bdd.False, Bdd.False, next);
    }

    private sealed record Level(Bit Top, Relation[] Unmerged, Relation[] Steps)
    {
        /// <summary>By their bounds.</summary>
        public Dictionary<BddNode, IterativeSquaring> Squarings { get; } = [];
    }
}
