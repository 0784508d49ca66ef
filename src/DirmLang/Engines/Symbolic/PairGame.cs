using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Observation;
using DirmLang.Text;

namespace DirmLang.Engines.Symbolic;

/// <summary>The simulation game on pairs of nodes, held as diagrams over two copies of the state.</summary>
/// <remarks>
/// The <i>real</i> copy makes any move, and the <i>alibi</i> answers each letter with silent moves and that same letter. A pair is
/// <i>good</i> while the alibi can keep answering and meets the notion's <i>demand</i>. The good pairs are a greatest fixed point, one for
/// each view. After a release the history may go on in either view, so the alibi needs an answer for each.
/// Those that are good with no demand are the <i>following</i> pairs. Under a weak notion they do not depend on the secret.
/// </remarks>
internal sealed class PairGame
{
    private readonly Bdd bdd;
    private readonly SymbolicViews real;
    private readonly SymbolicViews alibi;
    private readonly BddNode alibiBits;
    private readonly BddNode realNodes;
    private readonly bool hasFault;

    /// <summary>The nodes through which the alibi may move silently, and those to which a letter may bring it.</summary>
    private readonly BddNode alibiPaths,
        alibiArrivals;
    private readonly List<SimulationObligation> obligations = [];
    private readonly HashSet<int> changingSlots;

    /// <summary>By the pairs that the game is played on.</summary>
    private readonly Dictionary<BddNode, ByView> following = [];
    private BddNode pairs;
    private int rounds;

    public PairGame(Product product, HubOrder order, Budget budget)
    {
        bdd = SymbolicCheck.NewStore(product, budget);
        var isStrong = product.Checks[0].Declaration.Notion.IsStrong;
        var groups = VariableOrder.Of(product, order, budget.Thresholds);
        SymbolicViews Copy(int copy) =>
            new(new SymbolicProduct(new StateEncoding(bdd, product, groups, copy, copies: 2), product), product.Checks[0]);
        (real, alibi) = (Copy(0), Copy(1));
        alibiBits = bdd.And(alibi.Product.Encoding.BitsOf(Enumerable.Range(0, product.Components.Count)), alibi.Holding);
        realNodes = Reachable(real);
        hasFault = real.HasFault(realNodes);
        var alibiNodes = bdd.Shift(realNodes, (int)alibi.Product.Encoding.VariableAt(0));
        alibiPaths = bdd.And(alibiNodes, isStrong ? alibi.Alibis : alibi.NotPassing);
        alibiArrivals = bdd.Or(alibiPaths, bdd.And(alibiNodes, alibi.Passing));
        foreach (var high in Views)
        {
            foreach (var letter in real.LettersOf(high))
            {
                var targets = real.Read(realNodes, letter);
                obligations.AddRange(
                    (letter.Releases ? Views : [high]).Select(next => new SimulationObligation(high, letter, next, targets))
                );
            }
        }

        // A loss spreads backwards, and events tend to be declared in the order in which they happen.
        obligations.Reverse();
        changingSlots = [.. product.Machines.SelectMany(machine => machine.ChangingSlots)];
        bdd.KeepAll();
    }

    private static ByView Anything => new(Bdd.True, Bdd.True);

    private bool[] Views => real.CanRelease ? [false, true] : [false];

    /// <summary>Whether it is also the game of another check.</summary>
    public bool Serves(ModelCheck check) =>
        (check.Labels, check.Declaration.Notion.IsStrong, real.Check.Declaration.Notion.IsStrong) == (real.Labels, false, false)
        && check.HasStatesOf(real.Check)
        && check.HasPoliciesOf(real.Check);

    /// <summary>A game in which a term fails is never won, since it lacks the steps that follow.</summary>
    /// <param name="product">The game's own, or one whose check it <see cref="Serves"/>.</param>
    /// <param name="shared">The components on which the copies must agree.</param>
    /// <param name="budget">The limits.</param>
    public bool IsWon(Product product, List<int> shared, Budget budget)
    {
        var check = product.Checks[0];
        bdd.Budget = budget;
        var bits = shared.SelectMany(component =>
            real.Product.Encoding.VariablesOf(component)
                .Zip(alibi.Product.Encoding.VariablesOf(component), (own, other) => bdd.Same(bdd.Literal(own), bdd.Literal(other)))
        );
        pairs = bdd.Keep(bdd.And(bdd.And(realNodes, bdd.And(bits)), alibiArrivals));

        // The copies' own encoders remember diagrams, and would not notice a collection.
        var terms = new TermEncoder(real.Product.Encoding, product);
        if (hasFault || SymbolicViews.FaultsOf(check, terms).Any(fault => bdd.Meets(realNodes, fault)))
        {
            return false;
        }

        var secret = bdd.Keep(bdd.And(real.SecretAndAlibis(check, terms).Secret, real.NotPassing));
        var cover = bdd.Keep(alibi.SecretAndAlibis(check, new TermEncoder(alibi.Product.Encoding, product)).Alibis);
        var isSettledAtStart = !Wiring
            .SlotsIn([check.Secret.Term, check.AgainstCondition?.Term ?? Constant.True])
            .Any(changingSlots.Contains);
        var (rule, hasSiblings) = (check.Declaration.Notion.Rule.Simplified, check.Declaration.Family is not null);
        if (rule.AvoidsSecret)
        {
            // The alibi never enters the secret at all, which is enough for any number of steps.
            return Solve(Anything, Anything, real.Initial, alibi.Initial) is not null;
        }

        var known = hasSiblings || (rule.IsPerObservation && !isSettledAtStart) ? Following() : null;
        if (rule.Stretch == Stretch.Start || isSettledAtStart)
        {
            var (realStarts, alibiStarts) = (bdd.And(real.Initial, secret), bdd.And(alibi.Initial, cover));
            return known is null
                ? Solve(Anything, Anything, realStarts, alibiStarts) is not null
                : HavePartners(known, Anything, realStarts, alibiStarts);
        }

        if (rule.Stretch == Stretch.End)
        {
            // A history ends in the low view, and there the alibi must be able to reach a state that is one.
            var (high, low) = (known?[true] ?? Bdd.True, known?[false] ?? Bdd.True);
            return Solve(new ByView(high, bdd.And(low, CanExcuse(secret, cover, high: false))), Anything, real.Initial, alibi.Initial)
                is not null;
        }

        // From such a state it must also follow for good. Without `against`, a run that is not secret as an observation begins is its own
        // alibi.
        ByView excused = new(
            CanExcuse(secret, bdd.And(cover, known![true]), high: true),
            CanExcuse(secret, bdd.And(cover, known[false]), high: false)
        );
        return (
            check.AgainstCondition is null
                ? Solve(known, excused, real.Initial, alibi.Initial)
                : Solve(excused, Anything, real.Initial, alibi.Initial)
        )
            is not null;
    }

    private BddNode Reachable(SymbolicViews copy)
    {
        var states = copy.Product.Saturate(copy.Product.Steps).Close(copy.Product.Initial);
        return copy.CanRelease ? states : bdd.Except(states, copy.Holding);
    }

    private ByView Following()
    {
        if (!following.TryGetValue(pairs, out var known))
        {
            following[pairs] = known = Solve(Anything, Anything, Bdd.False, Bdd.False)!;
            known.Sets.ToList().ForEach(set => bdd.Keep(set));
        }

        return known;
    }

    /// <summary>The pairs in which the real node is not secret, or the alibi can silently get into some pairs.</summary>
    private BddNode CanExcuse(BddNode secret, BddNode goal, bool high) =>
        bdd.Or(bdd.Not(secret), alibi.Close(bdd.And(goal, alibiPaths), high, alibiPaths, isBackward: true));

    private bool HavePartners(ByView good, ByView atOpenings, BddNode realStarts, BddNode alibiStarts) =>
        Views.All(high =>
            bdd.Except(realStarts, bdd.Exists(bdd.And(bdd.And(good[high], alibiStarts), atOpenings[high]), alibiBits)) == Bdd.False
        );

    /// <summary>The good pairs; null as soon as some real start has no good partner.</summary>
    /// <param name="always">The demand on every pair.</param>
    /// <param name="atOpenings">The demand on a pair with which an observation begins.</param>
    /// <param name="realStarts">The nodes in which the real run may start.</param>
    /// <param name="alibiStarts">Those in which the alibi may.</param>
    private ByView? Solve(ByView always, ByView atOpenings, BddNode realStarts, BddNode alibiStarts)
    {
        var good = new ByView(pairs, pairs);
        using Roots goodRoots = new(bdd, good.Sets),
            demands = new(bdd, atOpenings.Sets),
            starts = new(bdd, realStarts, alibiStarts);
        foreach (var high in Views)
        {
            Lose(good, high, bdd.Or(bdd.Except(pairs, always[high]), Escapes(high)));
        }

        // What each obligation last had to answer into. While that stays the same, so does its outcome.
        using var answered = new Roots(bdd, new BddNode[obligations.Count]);
        for (var (hasChanged, isFirst) = (true, true); hasChanged; isFirst = false)
        {
            if (!HavePartners(good, atOpenings, realStarts, alibiStarts))
            {
                return null;
            }

            bdd.Budget.Progress?.Report($"after {Figures.Count(rounds++, "round")}");
            hasChanged = false;
            for (var i = 0; i < obligations.Count; i++)
            {
                var (high, letter, nextHigh, targets) = obligations[i];
                var demand = letter.BeginsObservation ? atOpenings[nextHigh] : Bdd.True;
                var goal = bdd.And(bdd.And(good[nextHigh], targets), demand);
                if (isFirst || goal != answered[i])
                {
                    answered[i] = goal;
                    var answerable = alibi.Close(bdd.And(alibi.ReadBack(goal, letter), alibiArrivals), high, alibiPaths, isBackward: true);
                    hasChanged |= Lose(good, high, real.ReadBack(bdd.Except(targets, answerable), letter));
                }

                bdd.Collect();
            }
        }

        return good;
    }

    /// <summary>The pairs that a silent move of the real copy takes out of those allowed.</summary>
    private BddNode Escapes(bool high) =>
        bdd.And(
            real.NotPassing,
            real.SilentSteps(high, isBackward: true)
                .Step(bdd.Except(bdd.And(realNodes, real.NotPassing), bdd.Or(pairs, bdd.Not(alibiArrivals))))
        );

    /// <summary>
    /// The alibi stays put while the real copy moves silently, so a pair that leads to a lost one in that way is lost too.
    /// </summary>
    private bool Lose(ByView good, bool high, BddNode lost)
    {
        lost = bdd.And(lost, good[high]);
        good[high] = lost == Bdd.False ? good[high] : bdd.Except(good[high], real.Close(lost, high, real.NotPassing, isBackward: true));
        return lost != Bdd.False;
    }

    /// <summary>
    /// A letter that the alibi must answer in one view, the view that follows, and the nodes to which it can bring the real copy.
    /// </summary>
    private sealed record SimulationObligation(bool High, Letter Letter, bool NextHigh, BddNode Targets);

    /// <summary>A set of pairs for each view.</summary>
    private sealed class ByView(BddNode high, BddNode low)
    {
        public BddNode[] Sets { get; } = [low, high];

        public ref BddNode this[bool high] => ref Sets[high ? 1 : 0];
    }
}
