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
    private bool hasStates;

    /// <summary>Holds at least every reachable state from which the secret or a fault can be reached.</summary>
    public BddNode States { get; private set; } = Bdd.True;

    /// <summary>Null until it is found, and if there is none.</summary>
    public RowRun? Run { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Tries for twice as long as the last time.</summary>
    public void TryAgain()
    {
        hasStates =
            hasStates
            || bdd.TryWithin(allowance, () => FindStates(Bdd.True))
            || bdd.TryWithin(allowance, () => FindStates(forward.Close(views.Product.Initial)));
        IsDone =
            hasStates
            && bdd.TryWithin(allowance, () =>
                Run = bdd.Meets(views.Initial, States) ? new PathFinder(views).RunInto(views.Secret, forward, backward, States) : null
            );
        allowance *= 2;
    }

    private void FindStates(BddNode within) =>
        States = bdd.Keep(backward.Close(bdd.And(bdd.Or(views.Faults.Append(views.Secret)), within), within));
}
