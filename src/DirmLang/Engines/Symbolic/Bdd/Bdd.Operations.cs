namespace DirmLang.Engines.Symbolic;

/// <summary>
/// A step between states. A state's bits are even variables, and the odd variable below each is its value after the step.
/// </summary>
/// <param name="Pairs">Over the bits that the step reads, and the new values of those that it writes.</param>
/// <param name="Written">The conjunction of the bits that it writes. All others keep their values, and cost nothing.</param>
internal readonly record struct Relation(BddNode Pairs, BddNode Written);

// The operations on diagrams.
internal sealed partial class Bdd
{
    private int operationCount = (int)Operation.Compose + 1;

    private enum Operation
    {
        And = 1,
        Or,
        Except,
        Xor,
        Meets,
        Image,
        Preimage,
        Shift,
        Compose,
    }

    /// <summary>Reserves numbers for a caller's own cached operations, and returns the first.</summary>
    public int NewOperations(int number) => (operationCount += number) - number;

    public BddNode And(BddNode first, BddNode second) => Apply(Operation.And, first, second);

    public BddNode Or(BddNode first, BddNode second) => Apply(Operation.Or, first, second);

    public BddNode Except(BddNode first, BddNode second) => Apply(Operation.Except, first, second);

    public BddNode Xor(BddNode first, BddNode second) => Apply(Operation.Xor, first, second);

    public BddNode Not(BddNode diagram) => Xor(diagram, True);

    public BddNode Same(BddNode first, BddNode second) => Not(Xor(first, second));

    public BddNode Choose(BddNode condition, BddNode ifTrue, BddNode ifFalse) =>
        ifTrue == ifFalse ? ifTrue : Or(And(condition, ifTrue), Except(ifFalse, condition));

    public BddNode And(IEnumerable<BddNode> diagrams) => Fold(Operation.And, [True, .. diagrams]);

    public BddNode Or(IEnumerable<BddNode> diagrams) => Fold(Operation.Or, [False, .. diagrams]);

    /// <summary>Whether two sets have a member in common. It makes no node.</summary>
    public bool Meets(BddNode first, BddNode second)
    {
        if (first <= True || second <= True || first == second)
        {
            return first != False && second != False;
        }

        if (!TryRecall((int)Operation.Meets, first, second, False, out var result))
        {
            var top = BitOrder.Upper(Top(first), Top(second));
            var ((first0, first1), (second0, second1)) = (Split(first, top), Split(second, top));
            result = Remember((int)Operation.Meets, first, second, False, Meets(first0, second0) || Meets(first1, second1) ? True : False);
        }

        return result == True;
    }

    /// <summary>The set with some bits, given as their conjunction, set free.</summary>
    public BddNode Exists(BddNode set, BddNode bits) => Step(Operation.Image, set, True, bits);

    /// <summary>The states to which a step leads from a set, or those from which it leads into the set.</summary>
    public BddNode Image(BddNode set, Relation step, bool backward = false) =>
        Step(backward ? Operation.Preimage : Operation.Image, set, step.Pairs, step.Written);

    /// <summary>The same function of the variables that lie some way further down.</summary>
    public BddNode Shift(BddNode diagram, int distance)
    {
        var known = diagram;
        if (diagram <= True || TryRecall((int)Operation.Shift, diagram, (BddNode)distance, False, out known))
        {
            return known;
        }

        var (variable, low, high) = nodes[(int)diagram];
        return Remember(
            (int)Operation.Shift,
            diagram,
            (BddNode)distance,
            False,
            Node(variable + distance, Shift(low, distance), Shift(high, distance))
        );
    }

    /// <summary>The first bit that a step reads or writes.</summary>
    public Bit Top(Relation step) => BitOrder.Upper(Top(step.Pairs).BeforeStep(), Top(step.Written));

    /// <summary>One step and then another, as one.</summary>
    public Relation Then(Relation first, Relation second)
    {
        var written = And(first.Written, second.Written);
        return new Relation(Compose(Widen(first, written).Pairs, Widen(second, written).Pairs, written), written);
    }

    /// <summary>The same step, as one that writes more bits.</summary>
    public Relation Widen(Relation step, BddNode written)
    {
        var more = NodesOf(written).Select(Top).Except(NodesOf(step.Written).Select(Top));
        return new Relation(And(step.Pairs, And(more.Select(bit => Same(Literal(bit), Literal(bit + 1))))), written);
    }

    /// <summary>Pairwise, so that many operands on different variables take time n log n in any order.</summary>
    private BddNode Fold(Operation operation, List<BddNode> diagrams)
    {
        for (var gap = 1; gap < diagrams.Count; gap *= 2)
        {
            for (var i = 0; i + gap < diagrams.Count; i += 2 * gap)
            {
                diagrams[i] = Apply(operation, diagrams[i], diagrams[i + gap]);
            }
        }

        return diagrams[0];
    }

    private BddNode Apply(Operation operation, BddNode first, BddNode second)
    {
        if (operation != Operation.Except && first > second)
        {
            (first, second) = (second, first);
        }

        switch (operation)
        {
            case Operation.And when first <= True || first == second:
                return first == False ? False : second;
            case Operation.Or when first <= True || first == second:
                return first == True ? True : second;
            case Operation.Except when first == False || second <= True || first == second:
                return second == False ? first : False;
            case Operation.Xor when first == False || first == second:
                return first == second ? False : second;
        }

        if (TryRecall((int)operation, first, second, False, out var known))
        {
            return known;
        }

        var top = BitOrder.Upper(Top(first), Top(second));
        var (first0, first1) = Split(first, top);
        var (second0, second1) = Split(second, top);
        var (low, high) = (Apply(operation, first0, second0), Apply(operation, first1, second1));
        return Remember((int)operation, first, second, False, low == first0 && high == first1 ? first : Rebuild(second, top, low, high));
    }

    private BddNode Step(Operation direction, BddNode set, BddNode pairs, BddNode written)
    {
        if (set == False || pairs == False)
        {
            return False;
        }

        if (written == True || (set == True && pairs == True))
        {
            return And(set, pairs);
        }

        if (TryRecall((int)direction, set, pairs, written, out var known))
        {
            return known;
        }

        var top = BitOrder.Upper(Top(set), Top(new Relation(pairs, written)));
        var (set0, set1) = Split(set, top);
        var (from0, from1) = Split(pairs, top);
        BddNode low,
            high;
        if (Top(written) != top)
        {
            (low, high) = (Step(direction, set0, from0, written), Step(direction, set1, from1, written));
        }
        else
        {
            var rest = nodes[(int)written].High;
            var (stays0, rises) = Split(from0, top + 1);
            var (falls, stays1) = Split(from1, top + 1);
            var (into0, into1) = direction == Operation.Image ? (falls, rises) : (rises, falls);
            low = Or(Step(direction, set0, stays0, rest), Step(direction, set1, into0, rest));
            high = Or(Step(direction, set0, into1, rest), Step(direction, set1, stays1, rest));
        }

        return Remember((int)direction, set, pairs, written, Rebuild(set, top, low, high));
    }

    private BddNode Compose(BddNode first, BddNode second, BddNode written)
    {
        if (first == False || second == False || written == True)
        {
            return And(first, second);
        }

        if (TryRecall((int)Operation.Compose, first, second, written, out var known))
        {
            return known;
        }

        var top = BitOrder.Upper(Top(new Relation(first, written)), Top(second).BeforeStep());
        var (first0, first1) = Split(first, top);
        var (second0, second1) = Split(second, top);
        var result =
            Top(written) == top
                ? Node(top, ComposeFrom(first0, second0, second1, written), ComposeFrom(first1, second0, second1, written))
                : Node(top, Compose(first0, second0, written), Compose(first1, second1, written));
        return Remember((int)Operation.Compose, first, second, written, result);
    }

    /// <summary>The top written bit has one value before the first step, either in between, and a new one after the second.</summary>
    private BddNode ComposeFrom(BddNode first, BddNode secondFrom0, BddNode secondFrom1, BddNode written)
    {
        var (after, rest) = (Top(written) + 1, nodes[(int)written].High);
        var (to0, to1) = Split(first, after);
        var (stays0, rises) = Split(secondFrom0, after);
        var (falls, stays1) = Split(secondFrom1, after);
        return Node(
            after,
            Or(Compose(to0, stays0, rest), Compose(to1, falls, rest)),
            Or(Compose(to0, rises, rest), Compose(to1, stays1, rest))
        );
    }
}
