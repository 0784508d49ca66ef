namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Takes the steps of one level very many times at once, by squaring their relations, so that a counter of n bits takes n rounds and not
/// 2^n.
/// </summary>
/// <remarks>
/// A <i>light</i> step writes too few bits to count far. Each other step is repeated with only light ones in between, which stays small
/// for adding a constant. All are also repeated together, for a count that takes several.
/// Each result is made of real steps whose sources are in bounds.
/// </remarks>
internal sealed class IterativeSquaring
{
    private readonly Thresholds thresholds;
    private readonly Bdd bdd;
    private readonly List<Relation> alone;
    private Relation together;
    private bool isTogetherGrowing = true;

    /// <param name="bdd">The store.</param>
    /// <param name="steps">The steps.</param>
    /// <param name="within">The bounds.</param>
    public IterativeSquaring(Bdd bdd, IReadOnlyList<Relation> steps, BddNode within)
    {
        (this.bdd, thresholds) = (bdd, bdd.Budget.Thresholds);
        var any = Either(steps);
        together = Keep(any with { Pairs = bdd.And(any.Pairs, within) });

        var isHeavy = steps
            .Select(step => step with { Pairs = bdd.And(step.Pairs, within) })
            .ToLookup(step => bdd.IsLargerThan(step.Written, thresholds.MostBitsOfLightStep));
        var between = Repeated([.. isHeavy[false]]);

        // Simple steps come first: once a counter has been through all its values, the others have no ragged sets to add.
        var simplest = isHeavy[true].OrderBy(step => bdd.NodesOf(step.Pairs).Count()).Take(thresholds.MostStepsSquaredAlone);
        alone = [.. simplest.SelectMany(step => SquaresOf(bdd.Then(step, between)))];
    }

    /// <summary>
    /// The repeated steps, in the order in which to take them. That of all steps together doubles with each call, while it stays small.
    /// </summary>
    public IEnumerable<Relation> Next()
    {
        if (isTogetherGrowing && IsSmall(together))
        {
            var longer = Keep(Either([together, bdd.Then(together, together)]));
            (isTogetherGrowing, together) = (longer != together, longer);
        }

        return IsSmall(together) ? alone.Append(together) : alone;
    }

    /// <summary>A step taken 1, 2, 4, … times; nothing if it cannot be repeated.</summary>
    private List<Relation> SquaresOf(Relation step)
    {
        List<Relation> squares = [];
        for (
            ;
            step.Pairs != Bdd.False && squares.Count < thresholds.MostSquarings && !squares.Contains(step) && IsSmall(step);
            step = bdd.Then(step, step)
        )
        {
            squares.Add(Keep(step));
        }

        return squares.Count > 1 ? squares : [];
    }

    /// <summary>Any number of some steps, or as many as a small diagram can say.</summary>
    private Relation Repeated(List<Relation> steps)
    {
        var none = new Relation(Bdd.True, Bdd.True);
        var (fewer, more) = (none, Either([none, .. steps]));
        while (more != fewer && IsSmall(more))
        {
            (fewer, more) = (more, bdd.Then(more, more));
        }

        return fewer;
    }

    private Relation Either(IReadOnlyList<Relation> steps)
    {
        var written = bdd.And(steps.Select(step => step.Written));
        return new Relation(bdd.Or(steps.Select(step => bdd.Widen(step, written).Pairs)), written);
    }

    private Relation Keep(Relation step) => new(bdd.Keep(step.Pairs), bdd.Keep(step.Written));

    private bool IsSmall(Relation step) => !bdd.IsLargerThan(step.Pairs, thresholds.MostNodesOfSquaredStep);
}
