using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Engines.Symbolic;

/// <summary>A term in every state at once.</summary>
/// <param name="Number">Its value. It means nothing where the term fails.</param>
/// <param name="Fails">Where evaluating it, from the left and no further than need be, is an error.</param>
internal readonly record struct EncodedTerm(SymbolicNumber Number, BddNode Fails)
{
    /// <summary>For a condition, where it holds.</summary>
    public BddNode Holds => Number[0];
}

/// <summary>Turns terms into diagrams. The tests hold it against <see cref="Term.Evaluate"/>.</summary>
internal sealed class TermEncoder : TermVisitor<EncodedTerm>
{
    private readonly Bdd bdd;
    private readonly StateEncoding encoding;
    private readonly Product product;
    private readonly WordArithmetic words;
    private readonly int[] componentOfSlot;
    private readonly Dictionary<Term, EncodedTerm> known = [];

    public TermEncoder(StateEncoding encoding, Product product)
    {
        (bdd, this.encoding, this.product, words) = (encoding.Bdd, encoding, product, new WordArithmetic(encoding.Bdd));
        componentOfSlot = new int[product.Model.Slots.Count];
        for (var component = 0; component < product.Slots.Count; component++)
        {
            componentOfSlot[product.Slots[component]] = component;
        }
    }

    public int ComponentOf(int slot) => componentOfSlot[slot];

    public EncodedTerm Encode(Term term) => known.TryGetValue(term, out var encoded) ? encoded : known[term] = Walk(term);

    /// <summary>That the variable has the value after the step, and where the assignment fails or leaves the range.</summary>
    public (BddNode Pairs, BddNode Fails) Encode(Assignment assignment)
    {
        var ((value, fails), (low, high)) = (Encode(assignment.Value), assignment.Variable.Bounds);
        var code = words.Subtract(value, WordArithmetic.Constant(low));
        var bits = encoding
            .VariablesOf(ComponentOf(assignment.Variable.Slot))
            .Select((variable, bit) => bdd.Same(bdd.Literal(variable + 1), code[bit]));
        fails = bdd.Or(fails, words.IsOutside(value, low, high));
        return (bdd.Except(bdd.And(bits), fails), fails);
    }

    /// <summary>That the bits of a component stand for a value of its range.</summary>
    public BddNode HasValue(int component)
    {
        var range = product.Ranges[component];
        return bdd.Not(words.IsOutside(CodeOf(component) with { High = (1L << range.Bits) - 1 }, 0, range.Count - 1));
    }

    private static EncodedTerm Truth(BddNode holds, BddNode fails = Bdd.False) => new(new SymbolicNumber([holds, Bdd.False], 0, 1), fails);

    private SymbolicNumber CodeOf(int component) =>
        new(
            [.. encoding.VariablesOf(component).Select(variable => bdd.Literal(variable)), Bdd.False],
            0,
            product.Ranges[component].Count - 1
        );

    private SymbolicNumber ValueOf(int component) =>
        product.Ranges[component].Low is not 0 and var low ? words.Add(CodeOf(component), WordArithmetic.Constant(low)) : CodeOf(component);

    public override EncodedTerm Visit(Constant constant) => new(WordArithmetic.Constant(constant.Value), Bdd.False);

    public override EncodedTerm Visit(SlotValue slot) => new(ValueOf(ComponentOf(slot.Slot)), Bdd.False);

    public override EncodedTerm Visit(SlotEquals pin) => Truth(encoding.Is(ComponentOf(pin.Slot), pin.Value));

    public override EncodedTerm Visit(NamedCondition named) => Encode(named.Body);

    public override EncodedTerm Visit(Failure failure) => new(WordArithmetic.Constant(0), Bdd.True);

    public override EncodedTerm Visit(Negation negation)
    {
        var operand = Walk(negation.Operand);
        return Truth(bdd.Not(operand.Holds), operand.Fails);
    }

    public override EncodedTerm Visit(Junction junction)
    {
        EncodedTerm[] operands = [.. junction.Operands.Select(Walk)];
        var fails = Bdd.False;
        for (var i = operands.Length - 1; i >= 0; i--)
        {
            fails = bdd.Or(operands[i].Fails, junction.IsAnd ? bdd.And(fails, operands[i].Holds) : bdd.Except(fails, operands[i].Holds));
        }

        var truths = operands.Select(operand => operand.Holds);
        return Truth(junction.IsAnd ? bdd.And(truths) : bdd.Or(truths), fails);
    }

    public override EncodedTerm Visit(Comparison comparison)
    {
        var ((left, leftFails), (right, rightFails)) = (Walk(comparison.Left), Walk(comparison.Right));
        var holds = comparison.Relation switch
        {
            Comparator.Equal => words.Equal(left, right),
            Comparator.NotEqual => bdd.Not(words.Equal(left, right)),
            Comparator.Less => words.Less(left, right),
            Comparator.LessOrEqual => bdd.Not(words.Less(right, left)),
            Comparator.Greater => words.Less(right, left),
            Comparator.GreaterOrEqual => bdd.Not(words.Less(left, right)),
        };
        return Truth(holds, bdd.Or(leftFails, rightFails));
    }

    public override EncodedTerm Visit(InSet set)
    {
        if (set.Subject is SlotValue slot)
        {
            return Truth(bdd.Or(set.Members.Select(member => encoding.Is(ComponentOf(slot.Slot), member))));
        }

        var (subject, fails) = Walk(set.Subject);
        return Truth(bdd.Or(set.Members.Select(member => words.Equal(subject, WordArithmetic.Constant(member)))), fails);
    }

    public override EncodedTerm Visit(InRange range)
    {
        var (subject, low, high) = (Walk(range.Subject), Walk(range.Low), Walk(range.High));
        var isBelow = words.Less(subject.Number, low.Number);
        return Truth(
            bdd.Not(bdd.Or(isBelow, words.Less(high.Number, subject.Number))),
            bdd.Or([subject.Fails, low.Fails, bdd.Except(high.Fails, isBelow)])
        );
    }

    public override EncodedTerm Visit(Choice choice)
    {
        var subject = Walk(choice.Subject);
        var where = Enumerable
            .Range(0, choice.CaseCount - 1)
            .Select(index => words.Equal(subject.Number, WordArithmetic.Constant((long)choice.Low + index)))
            .ToList();
        where.Add(bdd.Not(bdd.Or(where)));

        var cases = where.Select((states, index) => (Where: states, Term: Walk(choice.Case(index)))).ToList();
        var values = cases.FindAll(each => each.Term.Fails != Bdd.True);
        var number = WordArithmetic.Within(
            values.Select(each => each.Term.Number.Low).DefaultIfEmpty().Min(),
            values.Select(each => each.Term.Number.High).DefaultIfEmpty().Max(),
            bit => bdd.Or(values.Select(each => bdd.And(each.Where, each.Term.Number[bit])))
        );
        return new EncodedTerm(number, bdd.Or(cases.Select(each => bdd.And(each.Where, each.Term.Fails)).Append(subject.Fails)));
    }

    public override EncodedTerm Visit(Arithmetic chain)
    {
        EncodedTerm[] operands = [.. chain.Operands.Select(Walk)];
        if (chain.Operators.All(each => each == Operation.Add) && operands.Sum(each => each.Number.Magnitude) <= int.MaxValue)
        {
            return new EncodedTerm(words.Sum([.. operands.Select(each => each.Number)]), bdd.Or(operands.Select(each => each.Fails)));
        }

        var (result, fails) = operands[0];
        for (var i = 0; i < chain.Operators.Count; i++)
        {
            var (operand, operandFails) = operands[i + 1];
            var divides = chain.Operators[i] is Operation.Divide or Operation.Remainder;
            var exact = chain.Operators[i] switch
            {
                Operation.Add => words.Add(result, operand),
                Operation.Subtract => words.Subtract(result, operand),
                Operation.Multiply => words.Multiply(result, operand),
                Operation.Minimum => words.Minimum(result, operand),
                Operation.Maximum => words.Maximum(result, operand),
                Operation.Distance => words.Magnitude(words.Subtract(result, operand)),
                Operation.Divide => words.Divide(result, operand).Quotient,
                Operation.Remainder => words.Divide(result, operand).Remainder,
            };
            var byZero = divides ? words.Equal(operand, WordArithmetic.Constant(0)) : Bdd.False;
            fails = bdd.Or([fails, operandFails, byZero, words.IsOutside(exact, int.MinValue, int.MaxValue)]);
            result = WordArithmetic.Within(Clamp(exact.Low), Clamp(exact.High), bit => exact[bit]);
        }

        return new EncodedTerm(result, fails);

        static long Clamp(long value) => Math.Max(int.MinValue, Math.Min(int.MaxValue, value));
    }
}
