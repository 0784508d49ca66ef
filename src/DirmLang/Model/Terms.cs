using DirmLang.Syntax;

namespace DirmLang.Model;

/// <summary>Builds terms in their simplest form, with constants folded.</summary>
internal static class Terms
{
    public static Term Not(Term operand) =>
        operand switch
        {
            Constant constant => Constant.Of(constant.Value == 0),
            Negation negation => negation.Operand,
            _ => new Negation(operand),
        };

    public static Term Compare(Term left, Operator comparison, Term right) =>
        (left, comparison, right) switch
        {
            (Constant, _, Constant) => Fold(new Comparison(left, comparison, right)),
            (_, Operator.NotEqual, _) => Not(Compare(left, Operator.Equal, right)),
            (SlotValue slot, Operator.Equal, Constant constant) => new SlotEquals(slot.Slot, constant.Value),
            (Constant constant, Operator.Equal, SlotValue slot) => new SlotEquals(slot.Slot, constant.Value),
            _ => new Comparison(left, comparison, right),
        };

    public static Term In(Term subject, IReadOnlyList<int> members)
    {
        if (members is [var only])
        {
            return Compare(subject, Operator.Equal, new Constant(only));
        }

        var term = new InSet(subject, [.. members.Distinct().OrderBy(member => member)]);
        return subject is Constant ? Fold(term) : term;
    }

    public static Term In(Term subject, Term low, Term high) =>
        (subject, low, high) is (Constant, Constant, Constant) ? Fold(new InRange(subject, low, high)) : new InRange(subject, low, high);

    /// <summary>The value of a term that reads no slot.</summary>
    public static Constant Fold(Term term) => new(term.Evaluate([]));

    /// <summary>Whether an operand settles a chain of <c>and</c>, or of <c>or</c>, whatever follows it.</summary>
    public static bool Decides(Term operand, bool isAnd) => operand is Constant { Value: var value } && (isAnd ? value == 0 : value != 0);

    public static Term Join(bool isAnd, IReadOnlyList<Term> operands)
    {
        var kept = new List<Term>();
        var canFail = false;
        foreach (var operand in operands)
        {
            canFail |= operand.CanFail;
            if (operand is Junction nested && nested.IsAnd == isAnd)
            {
                kept.AddRange(nested.Operands);
            }
            else if (operand is not Constant constant)
            {
                kept.Add(operand);
            }
            else if (Decides(constant, isAnd))
            {
                return canFail ? Chain(isAnd, [.. kept, constant]) : constant;
            }
        }

        return Chain(isAnd, kept);
    }

    /// <summary>The operands as they are, with nothing folded.</summary>
    public static Term Chain(bool isAnd, List<Term> operands) =>
        operands switch
        {
            [] => Constant.Of(isAnd),
            [var only] => only,
            _ => new Junction(isAnd, [.. operands]),
        };
}
