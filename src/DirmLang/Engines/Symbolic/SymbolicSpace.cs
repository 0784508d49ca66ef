using System.Numerics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Observation;
using DirmLang.Tracing;

namespace DirmLang.Engines.Symbolic;

/// <summary>The states of a check as diagrams, for replaying runs and logs at any size. It takes over the store of its views.</summary>
/// <remarks>The store keeps each diagram that it has handed out while that is in use, and frees the rest now and then.</remarks>
internal sealed class SymbolicSpace : StateSpace
{
    private readonly SymbolicViews views;
    private readonly Bdd bdd;
    private readonly StateEncoding encoding;
    private readonly BddNode otherThanPlants;
    private readonly int plantBitCount;
    private bool isListable;

    public SymbolicSpace(SymbolicViews views)
        : base(views.Check.Declaration, views.Labels, new(views.Product.Product.Components))
    {
        (this.views, encoding, bdd) = (views, views.Product.Encoding, views.Product.Encoding.Bdd);
        otherThanPlants = encoding.BitsOf(Enumerable.Range(0, Notation.Components.Count).Skip(Notation.OfPlants.Length));
        plantBitCount = Notation.OfPlants.Sum(part => views.Product.Product.Ranges[part].Bits);
        bdd.KeepAll();
    }

    /// <summary>Whether nothing has shown that no term fails. A set in which one does is then a <see cref="ProblemException"/>.</summary>
    public bool MayHaveFaults { get; init; }

    internal override LogRules Rules => field ??= views.Check.Rules ?? LogRules.OfWholeLog(Labels, Check);

    internal override StateGroup Initial => Make(() => views.Product.Initial);

    internal override IEnumerable<int> SecretComponents =>
        bdd.NodesOf(views.Secret).Select(node => encoding.ComponentOf(bdd.Top(node))).Distinct();

    /// <summary>The unobservable steps between states. Few readers need them.</summary>
    private Saturation Silent
    {
        get
        {
            if (field is null)
            {
                field = views.Product.Saturate(views.SilentEvents(high: true).Select(each => views.Product.Steps[each]));
                bdd.KeepAll();
            }

            return field;
        }
    }

    /// <summary>Readies it for a reader outside the engine that made it.</summary>
    /// <param name="budget">Bounds all further work on it.</param>
    /// <param name="counts">The size of the product, if that is known.</param>
    public void HandOver(Budget budget, StateCounts? counts) =>
        (bdd.Budget, isListable) = (budget, counts?.States <= budget.Limits.MaxStates);

    public ModelState StateOf(bool[] row) => new(Notation, encoding.ValuesOf(row), encoding.Contains(views.Secret, row));

    public List<ModelStep> StepsOf(RowRun run) =>
        run.Steps.ConvertAll(step => new ModelStep(step.Event, Events[step.Event], StateOf(step.Row)));

    internal override Intruder NewIntruder() => new(Check.Notion, views.NewMoves(nodes => HandOut(nodes, [.. nodes.Diagrams])));

    internal override StateGroup StatesOf(NodeSet nodes) => Make(() => bdd.Exists(bdd.Or(((IDiagramNodes)nodes).Diagrams), views.Holding));

    private Group Make(Func<BddNode> work)
    {
        var group = new Group(this, bdd.Deeply(work));
        HandOut(group, [group.Diagram]);
        return group;
    }

    /// <summary>No operation is under way here, so every diagram in use has an owner.</summary>
    private void HandOut(object owner, BddNode[] diagrams)
    {
        if (MayHaveFaults && bdd.Deeply(() => diagrams.Where(views.HasFault).Select(views.ErrorIn).FirstOrDefault()) is { } error)
        {
            throw new ProblemException(Problem.From(error));
        }

        bdd.KeepFor(owner, diagrams);
        bdd.Collect();
    }

    private sealed class Group(SymbolicSpace space, BddNode diagram) : StateGroup
    {
        private readonly Bdd bdd = space.bdd;
        private readonly StateEncoding encoding = space.encoding;
        private BigInteger? count;

        public BddNode Diagram => diagram;

        public override BigInteger Count =>
            count ??= bdd.Deeply(() => new DiagramCounter(bdd, space.plantBitCount).States(bdd.Exists(diagram, space.otherThanPlants)));

        public override bool IsListable => space.isListable;

        public override IEnumerable<ModelState> Members =>
            Listed(place => encoding.ComponentOf(encoding.VariableAt(place)) < space.Notation.OfPlants.Length);

        public override ModelState? Only => IsSingle ? space.StateOf(encoding.Pick(diagram)) : null;

        internal override bool IsEmpty => diagram == Bdd.False;

        /// <summary>A single state is a path that tests every bit.</summary>
        internal override bool IsSingle
        {
            get
            {
                var (node, tested) = (diagram, 0);
                while (node > Bdd.True && bdd.Split(node, bdd.Top(node)) is var (low, high) && (low == Bdd.False || high == Bdd.False))
                {
                    (node, tested) = (low == Bdd.False ? high : low, tested + 1);
                }

                return node == Bdd.True && tested == encoding.BitCount;
            }
        }

        internal override IEnumerable<ModelState> WithTransducers => Listed(_ => true);

        internal override StateGroup Successors(int eventIndex) =>
            space.Make(() => bdd.Image(diagram, space.views.Product.Steps[eventIndex]));

        internal override StateGroup SilentSuccessors() => space.Make(() => space.Silent.Step(diagram));

        internal override StateGroup Silently(bool avoidsRelease) =>
            space.Make(() => space.Silent.Close(diagram, avoidsRelease ? bdd.Not(space.views.Release) : Bdd.True));

        internal override StateGroup Union(StateGroup other) => space.Make(() => bdd.Or(diagram, ((Group)other).Diagram));

        internal override StateGroup Intersect(StateGroup other) => Within(() => ((Group)other).Diagram);

        internal override StateGroup Leading(int eventIndex, StateGroup into) =>
            Within(() => bdd.Image(((Group)into).Diagram, space.views.Product.Steps[eventIndex], backward: true));

        internal override IEnumerable<int> EnabledEvents() =>
            bdd.Deeply(() =>
                Enumerable.Range(0, space.Events.Count).Where(each => bdd.Meets(diagram, space.views.Product.Enabled[each])).ToList()
            );

        internal override StateGroup Having(IReadOnlyList<IReadOnlyList<StateTerm>> terms) =>
            Within(() => bdd.And(terms.Select(any => bdd.Or(any.Select(term => encoding.Is(term.Component, term.Value))))));

        internal override StateGroup WhereSecret(bool isSecret) =>
            Within(() => isSecret ? space.views.Secret : bdd.Not(space.views.Secret));

        internal override StateGroup WhereClause(int clause, bool holds) =>
            Within(() => holds ? space.views.Clauses[clause] : bdd.Not(space.views.Clauses[clause]));

        /// <summary>A bit varies if some path skips it, or if paths take it both ways.</summary>
        internal override IEnumerable<int> VaryingComponents()
        {
            var (isLow, isHigh, skipsTo) = (new bool[encoding.BitCount], new bool[encoding.BitCount], new int[encoding.BitCount + 1]);
            int PlaceOf(BddNode node) => node == Bdd.False ? 0 : Math.Min(encoding.BitCount, encoding.PlaceOf(bdd.Top(node)));
            skipsTo[0] = PlaceOf(diagram);
            foreach (var node in bdd.NodesOf(diagram))
            {
                var (place, (low, high)) = (PlaceOf(node), bdd.Split(node, bdd.Top(node)));
                isLow[place] |= low != Bdd.False;
                isHigh[place] |= high != Bdd.False;
                skipsTo[place + 1] = Math.Max(skipsTo[place + 1], Math.Max(PlaceOf(low), PlaceOf(high)));
            }

            var varying = new SortedSet<int>();
            for (int place = 0, skippedUpTo = 0; place < encoding.BitCount; place++)
            {
                skippedUpTo = Math.Max(skippedUpTo, skipsTo[place]);
                if (place < skippedUpTo || (isLow[place] && isHigh[place]))
                {
                    varying.Add(encoding.ComponentOf(encoding.VariableAt(place)));
                }
            }

            return varying;
        }

        private Group Within(Func<BddNode> set) => space.Make(() => bdd.And(diagram, set()));

        /// <summary>A state for each way to fill some places.</summary>
        private IEnumerable<ModelState> Listed(Func<int, bool> tellsApart)
        {
            var rest = this;
            while (!rest.IsEmpty)
            {
                var (before, row) = (rest, encoding.Pick(rest.Diagram));
                yield return space.StateOf(row);
                rest = space.Make(() =>
                    bdd.Except(before.Diagram, encoding.SetOf(row, place => place < encoding.BitCount && tellsApart(place)))
                );
            }
        }
    }
}
