using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Monitoring;

/// <summary>Turns terms into formulas: slots become parts, and a named value becomes its place in the ordinal order of the names.</summary>
internal sealed class FormulaBuilder(CompiledModel model, PartOrder order)
{
    private readonly Dictionary<string, Formula> byShape = [];
    private readonly Dictionary<(Term Term, int? NamedBy), Formula> byTerm = [];

    /// <param name="term">The term.</param>
    /// <param name="namedBy">The part whose named values its constants stand for, if any.</param>
    public Formula Of(Term term, int? namedBy = null)
    {
        if (!byTerm.TryGetValue((term, namedBy), out var formula))
        {
            byTerm[(term, namedBy)] = formula = Convert(term, namedBy);
        }

        return formula;
    }

    /// <summary>The value that a term gives to a slot.</summary>
    public Formula For(int slot, Term term) => Of(term, NamesOf(new SlotValue(slot)));

    private static bool IsCommutative(Formula formula) =>
        formula.Kind is FormulaKind.And or FormulaKind.Or
        || (formula.Kind == FormulaKind.Calculation && formula.Operators.All(each => each == Operator.Add));

    private Formula Convert(Term term, int? namedBy)
    {
        switch (term)
        {
            case Constant constant:
                return Number(constant.Value, namedBy);
            case SlotValue slot:
                return Intern(new Formula(FormulaKind.Part, []) { Part = order.PartOf(slot.Slot) }, term);
            case SlotEquals pin:
                return Convert(new Comparison(new SlotValue(pin.Slot), Operator.Equal, new Constant(pin.Value)), null);
            case NamedCondition named:
                return Of(named.Body);
            case InRange range:
                Term[] ends =
                [
                    new Comparison(range.Subject, Operator.GreaterOrEqual, range.Low),
                    new Comparison(range.Subject, Operator.LessOrEqual, range.High),
                ];
                return Convert(new Junction(isAnd: true, ends), null);
            case Comparison comparison:
                namedBy = NamesOf(comparison.Left) ?? NamesOf(comparison.Right);
                return Intern(
                    new Formula(FormulaKind.Comparison, [Of(comparison.Left, namedBy), Of(comparison.Right, namedBy)])
                    {
                        Operators = [comparison.Relation],
                    },
                    term
                );
            case InSet set:
                var members = set.Members.Select(member => Number(member, NamesOf(set.Subject))).OrderBy(member => member.Value);
                return Intern(new Formula(FormulaKind.OneOf, [Of(set.Subject, NamesOf(set.Subject)), .. members]), term);
            case Choice choice:
                return Intern(
                    new Formula(FormulaKind.Choice, [Of(choice.Subject), .. choice.Operands.Skip(1).Select(each => Of(each, namedBy))])
                    {
                        Value = choice.Low,
                    },
                    term
                );
            case Failure:
                return Intern(new Formula(FormulaKind.Fault, []), term);
        }

        var kind = term switch
        {
            Negation => FormulaKind.Not,
            Junction junction => junction.IsAnd ? FormulaKind.And : FormulaKind.Or,
            _ => FormulaKind.Calculation,
        };
        return Intern(
            new Formula(kind, [.. term.Operands.Select(each => Of(each))]) { Operators = (term as Arithmetic)?.Operators ?? [] },
            term
        );
    }

    private Formula Number(int value, int? namedBy) =>
        Intern(
            new Formula(FormulaKind.Number, []) { Value = namedBy is { } part ? order.Rank(part, value) : value, Part = namedBy },
            Constant.False
        );

    /// <summary>A part whose named values a term has.</summary>
    private int? NamesOf(Term term) =>
        term switch
        {
            SlotValue slot when order.Parts[order.PartOf(slot.Slot)].Component.Type == ComponentType.Named => order.PartOf(slot.Slot),
            Choice choice => choice.Operands.Skip(1).Select(NamesOf).FirstOrDefault(part => part is not null),
            _ => null,
        };

    private Formula Intern(Formula formula, Term term)
    {
        var shape =
            $"{(int)formula.Kind} {formula.Value} {formula.Part} {string.Concat(formula.Operators.Select(each => (char)('a' + each)))} "
            + string.Join(",", formula.Operands.Select(operand => operand.Id));
        if (byShape.TryGetValue(shape, out var known))
        {
            return known;
        }

        var hashes = formula.Operands.Select(operand => operand.Hash).ToList();
        var ordered =
            IsCommutative(formula) ? 0
            : formula.Kind == FormulaKind.OneOf ? 1
            : hashes.Count;
        var hasher = new Hasher().Add((int)formula.Kind).AddInOrder(hashes.Take(ordered)).AddInAnyOrder(hashes.Skip(ordered));
        hasher.AddInOrder(formula.Operators.Select(each => (ulong)each));
        formula.Hash = (
            formula.Part is not { } part ? hasher.Add(formula.Value)
            : formula.Kind == FormulaKind.Part ? hasher.Add(order.Parts[part].Component.Name)
            : hasher.Add(order.Parts[part].ValueNames[formula.Value])
        ).Value;
        formula.MayFail = term.CanFail && TermRange.Of(term, slot => model.Slots[slot]).MayFail;
        formula.Id = byShape.Count;
        return byShape[shape] = formula;
    }
}
