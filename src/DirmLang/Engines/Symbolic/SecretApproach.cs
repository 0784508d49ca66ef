namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Finds the states from which the secret can be reached, and one run that reaches it. Both only speed a search of estimates up, and
/// either may be too hard. So they are tried for a while at a time, with the reachable states as bounds and without.
/// </summary>
internal sealed class SecretApproach(SymbolicViews views)
{
    private readonly Bdd bdd = views.Product.Encoding.Bdd;
    private readonly Saturation forward = views.Product.Saturate(views.Product.Steps);
    private readonly Saturation backward = views.Product.Saturate(views.Product.Steps, backward: true);
    private long allowance = Math.Max(1, views.Product.Encoding.Bdd.Budget.Thresholds.FirstApproachWork);
    private BddNode? toSecret;
    private bool hasRun;

    /// <summary>Holds at least every reachable state from which the secret or a fault can be reached.</summary>
    public BddNode States { get; private set; } = Bdd.True;

    /// <summary>Null but after the try that finds one.</summary>
    public RowRun? Run { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Tries for twice as long as the last time. The faults come last, since a leak needs none of them.</summary>
    public void TryAgain()
    {
        if (hasRun)
        {
            Run = null;
            (States, IsDone) = LeadingTo(bdd.Or(views.Faults)) is { } toFaults
                ? (bdd.Keep(bdd.Or(toSecret!.Value, toFaults)), true)
                : (States, false);
        }
        else if ((toSecret ??= LeadingTo(views.Secret)) is { } states)
        {
            States = views.Faults.Count == 0 ? states : States;
            hasRun = bdd.TryWithin(allowance, () =>
                Run = bdd.Meets(views.Initial, states) ? new PathFinder(views).RunInto(views.Secret, forward, backward, states) : null
            );
            IsDone = hasRun && views.Faults.Count == 0;
        }

        allowance *= 2;
    }

    /// <summary>At least the reachable states from which a goal can be reached; null if that takes too long.</summary>
    private BddNode? LeadingTo(BddNode goal)
    {
        BddNode? found = null;
        void Find(BddNode within) => found = bdd.Keep(backward.Close(bdd.And(goal, within), within));
        return bdd.TryWithin(allowance, () => Find(Bdd.True)) || bdd.TryWithin(allowance, () => Find(forward.Close(views.Product.Initial)))
            ? found
            : null;
    }
}
