using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Model;
using DirmLang.Observation;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// Proves opacity by a game on pairs of nodes, held as diagrams over two copies of the state. It finds alibis that depend on data, and
/// never meets an estimate. It cannot find a leak: losing the game proves nothing.
/// </summary>
/// <remarks>
/// The <i>real</i> copy makes any move, and the <i>alibi</i> answers each letter with silent moves and that same letter. A pair is
/// <i>good</i> while the alibi can keep answering and meets the notion's <i>demand</i>. The good pairs are a greatest fixed point, one for
/// each view. After a release the history may go on in either view, so the alibi needs an answer for each.
/// </remarks>
internal sealed class SimulationEngine(HubOrder order = HubOrder.Guessed) : IEngine
{
    public Answer Decide(Product product, Budget budget)
    {
        budget.Progress?.Report("while finding the reachable pairs");
        return new Game(product, order, budget) is var game && SharedCounters(product).Any(game.IsWon)
            ? new Answer
            {
                Verdict = Verdict.Opaque,
                Method = (Engine.Symbolic, "by a simulation between pairs of states as decision diagrams"),
            }
            : Answer.Inconclusive("the alibi could not follow step by step");
    }

    /// <summary>
    /// Sets of components on which to make the copies agree, the largest first. Where two counters may differ, the game finds which pairs
    /// lose one count at a time. Fewer pairs never make a lost game won.
    /// </summary>
    private static IEnumerable<List<int>> SharedCounters(Product product)
    {
        var wide = Enumerable
            .Range(0, product.Slots.Count)
            .Where(component => product.Ranges[component].Bits >= VariableOrder.WideBits)
            .ToList();
        var edges = product.Machines.SelectMany(machine =>
            machine.Edges.Select(edge => (edge.Event, machine.Effects[edge.Effect].Assignments))
        );
        var setUnseen = new HashSet<int>(
            edges
                .Where(edge => product.Model.EventLabels.KindOf(edge.Event) != EventKind.Observable)
                .SelectMany(edge => edge.Assignments)
                .Select(assignment => assignment.Variable.Slot)
        );
        List<int>[] choices = [wide, wide.FindAll(component => !setUnseen.Contains(product.Slots[component])), []];
        return choices.GroupBy(choice => choice.Count).Select(alike => alike.First());
    }

    /// <summary>A set of pairs for each view.</summary>
    private sealed class ByView(int high, int low)
    {
        private readonly int[] sets = [low, high];

        public IEnumerable<int> Sets => sets;

        public ref int this[bool high] => ref sets[high ? 1 : 0];
    }

    private sealed class Game
    {
        private readonly Budget budget;
        private readonly Bdd bdd;
        private readonly Notion notion;
        private readonly SymbolicViews real;
        private readonly SymbolicViews alibi;
        private readonly int alibiBits;
        private readonly int realNodes;

        /// <summary>The nodes through which the alibi may move silently, and those to which a letter may bring it.</summary>
        private readonly int alibiPaths,
            alibiArrivals;
        private readonly List<Duty> duties = [];
        private int pairs,
            rounds;

        public Game(Product product, HubOrder order, Budget budget)
        {
            (this.budget, bdd, notion) = (budget, SymbolicCheck.NewStore(product, budget), product.Checks[0].Declaration.Notion);
            var groups = VariableOrder.Of(product, order);
            SymbolicViews Copy(int copy) =>
                new(new SymbolicProduct(new StateEncoding(bdd, product, groups, copy, copies: 2), product), product.Checks[0]);
            (real, alibi) = (Copy(0), Copy(1));
            alibiBits = bdd.And(alibi.Product.Encoding.BitsOf(Enumerable.Range(0, product.Components.Count)), alibi.Holding);
            realNodes = Reachable(real);
            var alibiNodes = bdd.Shift(realNodes, alibi.Product.Encoding.VariableAt(0));
            alibiPaths = bdd.And(alibiNodes, notion.IsStrong ? alibi.OutsideSecret : alibi.NotPassing);
            alibiArrivals = bdd.Or(alibiPaths, bdd.And(alibiNodes, alibi.Passing));
            foreach (var high in Views)
            {
                foreach (var letter in real.LettersOf(high))
                {
                    var targets = real.Read(realNodes, letter);
                    duties.AddRange((Letters.Releases(letter) ? Views : [high]).Select(next => new Duty(high, letter, next, targets)));
                }
            }

            // A loss spreads backwards, and events tend to be declared in the order in which they happen.
            duties.Reverse();
            bdd.KeepAll();
        }

        private bool[] Views => real.CanRelease ? [false, true] : [false];

        /// <param name="shared">The components on which the copies must agree.</param>
        public bool IsWon(List<int> shared)
        {
            var bits = shared.SelectMany(component =>
                real.Product.Encoding.VariablesOf(component)
                    .Zip(alibi.Product.Encoding.VariablesOf(component), (own, other) => bdd.Same(bdd.Literal(own), bdd.Literal(other)))
            );
            pairs = bdd.Keep(bdd.And(bdd.And(realNodes, bdd.And(bits)), alibiArrivals));
            var anything = new ByView(Bdd.True, Bdd.True);
            switch (SymbolicCheck.KindOf(notion))
            {
                case NotionKind.Current:
                    // A history ends in the low view, and there the alibi must be able to leave the secret.
                    return Solve(new ByView(Bdd.True, CanExcuse(Bdd.True, high: false)), anything, real.Initial, alibi.Initial) is not null;
                case NotionKind.Initial:
                    return Solve(anything, anything, bdd.And(real.Initial, real.Secret), bdd.And(alibi.Initial, alibi.OutsideSecret))
                        is not null;
                case NotionKind.Steps or NotionKind.Forever:
                    // As any observation begins, the alibi must be able to leave the secret, and from there to follow for good.
                    var following = Solve(anything, anything, Bdd.False, Bdd.False)!;
                    var excused = new ByView(CanExcuse(following[true], high: true), CanExcuse(following[false], high: false));
                    return Solve(anything, excused, real.Initial, alibi.Initial) is not null;
                default:
                    // The alibi never enters the secret at all, which is enough for any number of steps.
                    return Solve(anything, anything, real.Initial, alibi.Initial) is not null;
            }
        }

        private int Reachable(SymbolicViews copy)
        {
            var states = copy.Product.Saturate(copy.Product.Steps).Close(copy.Product.Initial);
            return copy.CanRelease ? states : bdd.Except(states, copy.Holding);
        }

        /// <summary>
        /// The pairs in which the real node is not secret, or the alibi can silently get outside the secret and into some pairs.
        /// </summary>
        private int CanExcuse(int goal, bool high) =>
            bdd.Or(
                bdd.Not(real.Secret),
                alibi.Close(bdd.And(bdd.And(goal, alibiPaths), alibi.OutsideSecret), high, alibiPaths, isBackward: true)
            );

        /// <summary>The good pairs; null as soon as some real start has no good partner.</summary>
        /// <param name="always">The demand on every pair.</param>
        /// <param name="atOpenings">The demand on a pair with which an observation begins.</param>
        /// <param name="realStarts">The nodes in which the real run may start.</param>
        /// <param name="alibiStarts">Those in which the alibi may.</param>
        private ByView? Solve(ByView always, ByView atOpenings, int realStarts, int alibiStarts)
        {
            var good = new ByView(pairs, pairs);
            foreach (var high in Views)
            {
                Lose(good, high, bdd.Or(bdd.Except(pairs, always[high]), Escapes(high)));
            }

            // What each duty last had to answer into. While that stays the same, so does its outcome.
            var answered = Enumerable.Repeat(-1, duties.Count).ToArray();
            var hasChanged = true;
            while (hasChanged)
            {
                if (
                    Views.Any(high =>
                        bdd.Except(realStarts, bdd.Exists(bdd.And(bdd.And(good[high], alibiStarts), atOpenings[high]), alibiBits))
                        != Bdd.False
                    )
                )
                {
                    return null;
                }

                budget.Progress?.Report($"after {Figures.Count(rounds++, "round")}");
                hasChanged = false;
                for (var i = 0; i < duties.Count; i++)
                {
                    var (high, letter, nextHigh, targets) = duties[i];
                    var demand = Letters.ChangesObservation(real.Labels, letter) ? atOpenings[nextHigh] : Bdd.True;
                    var goal = bdd.And(bdd.And(good[nextHigh], targets), demand);
                    if (goal != answered[i])
                    {
                        answered[i] = goal;
                        var answerable = alibi.Close(
                            bdd.And(alibi.ReadBack(goal, letter), alibiArrivals),
                            high,
                            alibiPaths,
                            isBackward: true
                        );
                        hasChanged |= Lose(good, high, real.ReadBack(bdd.Except(targets, answerable), letter));
                    }

                    if (bdd.ShouldCollect)
                    {
                        bdd.Collect([.. good.Sets, .. atOpenings.Sets, .. answered.Where(set => set >= 0), realStarts, alibiStarts]);
                    }
                }
            }

            return good;
        }

        /// <summary>The pairs that a silent move of the real copy takes out of those allowed.</summary>
        private int Escapes(bool high) =>
            bdd.And(
                real.NotPassing,
                real.SilentSteps(high, isBackward: true)
                    .Step(bdd.Except(bdd.And(realNodes, real.NotPassing), bdd.Or(pairs, bdd.Not(alibiArrivals))))
            );

        /// <summary>
        /// The alibi stays put while the real copy moves silently, so a pair that leads to a lost one in that way is lost too.
        /// </summary>
        private bool Lose(ByView good, bool high, int lost)
        {
            lost = bdd.And(lost, good[high]);
            good[high] = lost == Bdd.False ? good[high] : bdd.Except(good[high], real.Close(lost, high, real.NotPassing, isBackward: true));
            return lost != Bdd.False;
        }

        /// <summary>
        /// A letter that the alibi must answer in one view, the view that follows, and the nodes to which it can bring the real copy.
        /// </summary>
        private sealed record Duty(bool High, int Letter, bool NextHigh, int Targets);
    }
}
