using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Observation;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// The two <see cref="Views"/> of a check, on sets of nodes and in both directions. A <i>node</i> is a state with the bit that says
/// whether the log holds an unreleased event. It is <i>passing</i> if it holds one in a release state, and its only move is then the
/// release.
/// </summary>
/// <remarks>
/// Where nothing can ever be released, the bit stays 0 and the high view is empty. A set may also depend on the variables of another copy,
/// which every operation leaves alone. All that this holds is made at once or kept, so that a collection leaves it whole.
/// </remarks>
internal sealed class SymbolicViews
{
    private readonly Bdd bdd;
    private readonly Relation emptyLog;
    private readonly Dictionary<(bool High, bool IsBackward), Saturation> silent = [];

    /// <param name="product">The machines.</param>
    /// <param name="check">The product's check, or one with the same states.</param>
    /// <param name="withheld">For the histories of a selective check, the variables of its withheld entries.</param>
    public SymbolicViews(SymbolicProduct product, ModelCheck check, IReadOnlyList<TrackedEntry?>? withheld = null)
    {
        (Product, bdd, Labels) = (product, product.Encoding.Bdd, check.Labels);
        Check = check;
        var (flag, holdingVariable) = (product.Product.FlagOfCheck[0], product.Encoding.HoldingVariable);

        Clauses = check.Rules is null
            ? [bdd.Or(check.StatePolicies.Select(product.Where).Append(flag is null ? Bdd.False : product.Encoding.Is(flag.Component, 1)))]
            : [.. check.StatePolicies.Select(product.Where)];
        Release = check.Rules is null ? Clauses[0] : Bdd.False;
        CanRelease = Labels.HasReleasable && Release != Bdd.False;
        Holding = bdd.Literal(holdingVariable);
        Passing = CanRelease ? bdd.And(Holding, Release) : Bdd.False;
        NotPassing = bdd.Not(Passing);
        (Secret, Alibis) = SecretAndAlibis(check, product.Terms);
        Faults = [.. product.Faults.Concat(FaultsOf(check, product.Terms)).Where(states => states != Bdd.False)];
        Initial = bdd.Except(product.Initial, Holding);
        emptyLog = new Relation(bdd.Literal(holdingVariable + 1, false), Holding);
        Steps =
        [
            .. product.Steps.Select(
                (step, each) =>
                    CanRelease && Labels.KindOf(each) == EventKind.Releasable
                        ? new Relation(bdd.And(step.Pairs, bdd.Literal(holdingVariable + 1)), bdd.And(step.Written, Holding))
                        : step
            ),
        ];
        Log = withheld is null ? null : new SymbolicLog(this, withheld);
    }

    /// <summary>Null unless the histories of a selective check were asked for.</summary>
    public SymbolicLog? Log { get; }

    public SymbolicProduct Product { get; }

    public ModelCheck Check { get; }

    public EventLabels Labels { get; }

    public bool CanRelease { get; }

    /// <summary>The secret states, whatever the log holds.</summary>
    public BddNode Secret { get; }

    /// <summary>Where the whole log is released. It is empty under selective release, which is for <see cref="SymbolicLog"/>.</summary>
    public BddNode Release { get; }

    /// <summary>By clause, where its condition holds. A release of the whole log is one clause.</summary>
    public IReadOnlyList<BddNode> Clauses { get; }

    public BddNode Holding { get; }

    public BddNode Passing { get; }

    public BddNode NotPassing { get; }

    /// <summary>The nodes that are real states, and alibis.</summary>
    public BddNode Alibis { get; }

    public BddNode Initial { get; }

    /// <summary>The faults of the product, and the states in which a condition of the check fails.</summary>
    public IReadOnlyList<BddNode> Faults { get; }

    /// <summary>By event, the steps between nodes, before any release that they cause.</summary>
    public IReadOnlyList<Relation> Steps { get; }

    /// <param name="made">Is told of each set that is handed out, so that a collection can keep it.</param>
    public INodeMoves NewMoves(Action<IDiagramNodes>? made = null) =>
        Log is null ? new SymbolicMoves(this, made) : new SymbolicLogMoves(Log, made);

    public static IEnumerable<BddNode> FaultsOf(ModelCheck check, TermEncoder terms) =>
        check.Conditions.Select(condition => terms.Encode(condition.Term).Fails);

    /// <summary>Whether a term fails at the start or in one of some nodes. Nothing may then be concluded from them.</summary>
    public bool HasFault(BddNode nodes) => Product.FaultyStarts != Bdd.False || Faults.Any(new Tails(bdd, nodes).Meet);

    /// <summary>The error of nodes that <see cref="HasFault"/>, in lowering's words.</summary>
    public Diagnostic ErrorIn(BddNode nodes)
    {
        var (encoding, asked) = (Product.Encoding, Product.Product.For(Check));
        int[] ValuesIn(BddNode states) => encoding.ValuesOf(encoding.Pick(states));
        return Product.FaultyStarts != Bdd.False
            ? InitialStates.ErrorIn(asked, ValuesIn(Product.FaultyStarts))!
            : Lowerer.ErrorIn(asked, ValuesIn(bdd.And(nodes, Faults.First(fault => bdd.Meets(nodes, fault)))), events: null)!;
    }

    /// <summary>Like <see cref="Secret"/> and <see cref="Alibis"/>, for any check with the same states and policies.</summary>
    public (BddNode Secret, BddNode Alibis) SecretAndAlibis(ModelCheck check, TermEncoder terms)
    {
        var secret = terms.Encode(check.Secret.Term).Holds;
        return (
            secret,
            check.AgainstCondition is { } cover ? bdd.And(NotPassing, terms.Encode(cover.Term).Holds) : bdd.Except(NotPassing, secret)
        );
    }

    /// <summary>The letters of a view that some step has, in the order of the events.</summary>
    public IEnumerable<Letter> LettersOf(bool high)
    {
        var labels = Enumerable
            .Range(0, Labels.Count)
            .Where(each => Steps[each].Pairs != Bdd.False)
            .Select(Labels.LabelOf)
            .Distinct()
            .ToList();
        var observable = labels.FindAll(label => Labels.KindOf(label) == EventKind.Observable);
        return !high
            ? observable.Select(Letter.Seen)
            :
            [
                .. labels.Where(label => Labels.KindOf(label) != EventKind.Unobservable).Select(label => Letter.Plain(Labels, label)),
                .. observable.Select(label => Letter.Release(label)),
                Letter.BareRelease,
            ];
    }

    /// <summary>The events that a view does not notice, unless they release the log.</summary>
    public IEnumerable<int> SilentEvents(bool high) =>
        Enumerable
            .Range(0, Labels.Count)
            .Where(each => Labels.KindOf(each) == EventKind.Unobservable || (!high && Labels.KindOf(each) == EventKind.Releasable));

    /// <summary>The events of which a letter may be what is seen.</summary>
    public IEnumerable<int> EventsOf(Letter letter)
    {
        if (letter == Letter.BareRelease)
        {
            return SilentEvents(high: true);
        }

        var events = new List<int>();
        for (var each = letter.Label; each >= 0; each = Labels.NextAlike(each))
        {
            events.Add(each);
        }

        return events;
    }

    public Saturation SilentSteps(bool high, bool isBackward) =>
        silent.TryGetValue((high, isBackward), out var known)
            ? known
            : silent[(high, isBackward)] = Product.Saturate(
                (high && !CanRelease ? [] : SilentEvents(high)).Select(each => Steps[each]),
                isBackward
            );

    /// <summary>The nodes, and all that they reach or are reached from without the view noticing.</summary>
    /// <param name="nodes">Where to start.</param>
    /// <param name="high">The view.</param>
    /// <param name="within">The nodes that a silent path may hold. None of them may be passing.</param>
    /// <param name="isBackward">The direction.</param>
    public BddNode Close(BddNode nodes, bool high, BddNode within, bool isBackward = false) =>
        bdd.Or(nodes, SilentSteps(high, isBackward).Close(bdd.And(nodes, within), within));

    /// <summary>Where one letter leads, before any silent move. The low view's letters are the plain observable ones.</summary>
    public BddNode Read(BddNode nodes, Letter letter)
    {
        var arrivals = Step(bdd.Except(nodes, Passing), letter, isBackward: false);
        if (!letter.Releases)
        {
            return letter.BeginsObservation ? bdd.Except(arrivals, Passing) : arrivals;
        }

        return bdd.Image(bdd.And(letter == Letter.BareRelease ? bdd.Or(arrivals, nodes) : arrivals, Passing), emptyLog);
    }

    /// <summary>The nodes from which one letter leads into a set.</summary>
    public BddNode ReadBack(BddNode nodes, Letter letter)
    {
        var arrivals =
            letter.Releases ? bdd.And(bdd.Image(nodes, emptyLog, backward: true), Passing)
            : letter.BeginsObservation ? bdd.Except(nodes, Passing)
            : nodes;
        var sources = bdd.Except(Step(arrivals, letter, isBackward: true), Passing);
        return letter == Letter.BareRelease ? bdd.Or(sources, arrivals) : sources;
    }

    private BddNode Step(BddNode nodes, Letter letter, bool isBackward) =>
        letter == Letter.BareRelease
            ? SilentSteps(high: true, isBackward).Step(nodes)
            : bdd.Or(EventsOf(letter).Select(each => bdd.Image(nodes, Steps[each], isBackward)));
}
