using System.Numerics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Lowering;
using DirmLang.Model;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Finds by saturation all that lowering would learn of a product without deciding anything: its size, its first error, and what it leaves
/// unused.
/// </summary>
internal sealed class ReachableStates
{
    private readonly SymbolicViews firstViews;
    private readonly SymbolicProduct symbolic;
    private readonly Product product;
    private readonly Bdd bdd;
    private readonly Saturation forward;
    private readonly BddNode reachable;
    private readonly Tails tails;
    private readonly Dictionary<(EventLabels Labels, BddNode Release), BddNode> published = [];
    private (BigInteger Transitions, Coverage Coverage)? ofMachines;

    /// <summary>Finds the reachable states.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public ReachableStates(Product product, HubOrder order, Budget budget)
    {
        budget.Progress?.Report("while finding the reachable states");
        (this.product, Order, firstViews) = (product, order, SymbolicCheck.Encode(product, order, budget));
        (symbolic, bdd) = (firstViews.Product, firstViews.Product.Encoding.Bdd);
        forward = symbolic.Saturate(symbolic.Steps);
        reachable = forward.Close(symbolic.Initial);
        tails = new Tails(bdd, reachable);
        Count = new DiagramCounter(bdd, symbolic.Encoding.BitCount).States(reachable);
    }

    public HubOrder Order { get; }

    /// <summary>How many are reachable. It means nothing if the report has an error.</summary>
    public BigInteger Count { get; }

    /// <summary>Whether another product of the model has the same states.</summary>
    public bool Covers(Product other) => other.Checks[0].HasStatesOf(product.Checks[0]);

    /// <summary>For a product that this <see cref="Covers"/>. The counts and the warnings are those of its first check.</summary>
    /// <exception cref="OperationCanceledException">A limit was reached.</exception>
    public ReachabilityReport ReportOn(Product asked, Budget budget)
    {
        bdd.Budget = budget;
        budget.Progress?.Report("while inspecting the reachable states");
        var views = asked == product ? firstViews : new SymbolicViews(symbolic, asked.Checks[0]);
        return FindError(asked, views) is { } error ? new ReachabilityReport(null, null, error) : Describe(views);
    }

    private bool IsReached(BddNode states) => tails.Meet(states);

    /// <summary>Lowering itself words the error, once a run to it is known.</summary>
    private Diagnostic? FindError(Product asked, SymbolicViews views)
    {
        if (symbolic.FaultyStarts != Bdd.False)
        {
            return InitialStates.ErrorIn(asked, symbolic.Encoding.ValuesOf(symbolic.Encoding.Pick(symbolic.FaultyStarts)))
                ?? throw new InvalidOperationException("A faulty start did not replay as an error.");
        }

        if (symbolic.Initial == Bdd.False)
        {
            return EvaluationDiagnostics.NoStart(asked.Model.Initially!.Location);
        }

        var faults = (ofMachines is null ? symbolic.Faults : []).Concat(
            asked.Conditions.Select(condition => symbolic.Terms.Encode(condition.Term).Fails)
        );
        if (faults.Where(IsReached).Take(1).ToList() is not [var fault])
        {
            return null;
        }

        var run = new PathFinder(views).RunInto(fault, forward, symbolic.Saturate(symbolic.Steps, backward: true), reachable)!;
        return Lowerer.ErrorIn(asked, symbolic.Encoding.ValuesOf(run.End), run.Steps.ConvertAll(step => step.Event))
            ?? throw new InvalidOperationException("A fault did not replay as an error.");
    }

    private ReachabilityReport Describe(SymbolicViews views)
    {
        var counter = new DiagramCounter(bdd, symbolic.Encoding.BitCount);
        var (transitions, coverage) = ofMachines ??= DescribeMachines(counter);
        var counts = new StateCounts(Count, transitions, counter.States(bdd.And(reachable, views.Secret)));
        var (check, flag, releasing) = (views.Check, product.FlagOfCheck[0], Published(views));
        var alibis = check.AgainstCondition is { } cover ? symbolic.Where(cover) : bdd.Not(views.Secret);
        var ofCheck = new CheckCoverage
        {
            IsEverSecret = counts.SecretStates > 0,
            HasAlibi = IsReached(alibis),
            HasExposedSecret = IsReached(bdd.Except(views.Secret, alibis)),
            HasSecretStart = bdd.Meets(symbolic.Initial, views.Secret),
            HoldingPolicies = [.. check.StatePolicies.Where(policy => IsReached(symbolic.Where(policy)))],
            PublishingPolicies = [.. check.StatePolicies.Where(policy => bdd.Meets(releasing, symbolic.Where(policy)))],
            TransducersPublish = flag is null || bdd.Meets(releasing, symbolic.Encoding.Is(flag.Component, 1)),
        };
        return new ReachabilityReport(counts, new VacuityReport(product.Model, coverage, [ofCheck]));
    }

    private (BigInteger Transitions, Coverage Coverage) DescribeMachines(DiagramCounter counter)
    {
        var coverage = new Coverage(product);
        var transitions = counter.Transitions(reachable, symbolic.Steps, coverage.Happened);
        foreach (var family in product.Machines.GroupBy(machine => machine.Family))
        {
            Cover([.. family], coverage);
        }

        return (transitions, coverage);
    }

    private void Cover(List<Machine> members, Coverage coverage)
    {
        var reached = coverage.ReachedBy(members[0]);
        for (var state = 0; state < reached.Length; state++)
        {
            reached[state] = members.Exists(machine => IsReached(symbolic.At(machine, state)));
        }

        // One copy of a transition is enough to show that it is not dead, but each transducer must show for itself that it releases.
        var alive = new HashSet<int>();
        foreach (var machine in members)
        {
            var taken = coverage.TakenBy(machine);
            foreach (var edge in machine.Edges.Where(edge => edge.Effect > 0 && coverage.Happened[edge.Event]))
            {
                var effect = machine.Effects[edge.Effect];
                if (
                    !taken[edge.Effect]
                    && (effect.Releases || !alive.Contains(effect.Location.Start))
                    && IsReached(bdd.And(symbolic.Where(machine, edge), symbolic.Enabled[edge.Event]))
                )
                {
                    taken[edge.Effect] = true;
                    alive.Add(effect.Location.Start);
                }
            }
        }
    }

    /// <summary>The release states that some run enters with an unreleased event in the log.</summary>
    private BddNode Published(SymbolicViews views)
    {
        if (!views.CanRelease)
        {
            return Bdd.False;
        }

        if (!published.TryGetValue((views.Labels, views.Release), out var states))
        {
            published[(views.Labels, views.Release)] = states = FindPublished(views);
        }

        return states;
    }

    private BddNode FindPublished(SymbolicViews views)
    {
        var releasable = Enumerable.Range(0, views.Labels.Count).Where(each => views.Labels.KindOf(each) == EventKind.Releasable);
        var logged = bdd.And(symbolic.Saturate(releasable.Select(each => views.Steps[each])).Step(reachable), views.Holding);
        var holding = forward.Close(bdd.Except(logged, views.Release), bdd.Not(views.Release));
        return bdd.And(bdd.Or(logged, forward.Step(holding)), views.Release);
    }
}
