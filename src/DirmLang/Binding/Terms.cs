using DirmLang.Syntax;

namespace DirmLang.Binding;

/// <summary>Builds terms in the form that is quickest to evaluate.</summary>
internal static class Terms
{
    private const int LongChain = 16;

    // A sparser set is hashed.
    private const int FlagsPerMember = 128;

    public static Term Not(Term operand) => operand switch
    {
        Constant constant => Constant.Of(constant.Value == 0),
        Negation negation => negation.Operand,
        _ => new Negation(operand),
    };

    public static Term Compare(Term left, Operator comparison, Term right) => (left, comparison, right) switch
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

        Term term;
        if (members.Count > 0 && members.Min() >= 0 && members.Max() is var largest && largest / FlagsPerMember < members.Count)
        {
            var flags = new bool[largest + 1];
            foreach (var member in members)
            {
                flags[member] = true;
            }

            term = new InFlags(subject, flags);
        }
        else
        {
            term = new InSet(subject, [.. members]);
        }

        return subject is Constant ? Fold(term) : term;
    }

    public static Term In(Term subject, Term low, Term high) =>
        (subject, low, high) is (Constant, Constant, Constant) ? Fold(new InRange(subject, low, high)) : new InRange(subject, low, high);

    /// <summary>The value of a term that reads no slot.</summary>
    public static Constant Fold(Term term) => new(term.Evaluate([]));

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
            else if (constant.Value != 0 != isAnd)
            {
                return canFail ? Chain(isAnd, [.. kept, constant]) : constant;
            }
        }

        return kept.Count <= LongChain || canFail ? Chain(isAnd, kept)
            : !isAnd ? Dispatched(kept)
            : kept.Count(operand => Not(operand).Pins.Count > 0) > LongChain ? Not(Dispatched(kept.ConvertAll(Not)))
            : Chain(isAnd, kept);
    }

    private static Term Chain(bool isAnd, List<Term> operands) => operands switch
    {
        [] => Constant.Of(isAnd),
        [var only] => only,
        _ => new Junction(isAnd, [.. operands]),
    };

    private static Term Dispatched(List<Term> alternatives)
    {
        var kept = new List<Term>();
        foreach (var group in alternatives.GroupBy(term => term.Pins is [var pin, ..] ? pin.Slot : -1))
        {
            if (group.Key < 0 || group.Count() <= LongChain)
            {
                kept.AddRange(group);
            }
            else
            {
                kept.Add(new Dispatch(group.Key, group.GroupBy(term => term.Pins[0].Value).ToDictionary(same => same.Key, same => Chain(isAnd: false, [.. same]))));
            }
        }

        return Chain(isAnd: false, kept);
    }
}
