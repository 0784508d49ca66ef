using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Syntax;

namespace DirmLang.Monitoring;

/// <summary>Turns terms into formulas: slots become parts, and a named value becomes its place in the ordinal order of the names.</summary>
internal sealed class FormulaBuilder(CompiledModel model, PartOrder order)
{
    private readonly Dictionary<string, Formula> byShape = [];
    private readonly Dictionary<(Term Term, int? NamedBy), Formula> byTerm = [];
    private readonly Dictionary<Term, int?> namesOfChoice = [];
    private readonly TermVisitor<TermRange> ranges = TermRange.Finder(slot => model.Slots[slot]);

    /// <param name="term">The term.</param>
    /// <param name="namedBy">The part whose named values its constants stand for, if any.</param>
    public Formula Of(Term term, int? namedBy = null)
    {
        if (!byTerm.TryGetValue((term, namedBy), out var formula))
        {
            byTerm[(term, namedBy)] = formula = term.Accept(new Converter(this, namedBy));
        }

        return formula;
    }

    /// <summary>The value that a term gives to a slot.</summary>
    public Formula For(int slot, Term term) => Of(term, NamesOf(new SlotValue(slot)));

    private static bool IsCommutative(Formula formula) =>
        formula.Kind is FormulaKind.And or FormulaKind.Or
        || (formula.Kind == FormulaKind.Calculation && formula.Operators.All(each => each == Operator.Add));

    private Formula Part(SlotValue slot) => Intern(new Formula(FormulaKind.Part, []) { Part = order.PartOf(slot.Slot) }, slot);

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
            Choice choice => namesOfChoice.TryGetValue(choice, out var known)
                ? known
                : namesOfChoice[choice] = choice.Operands.Skip(1).Select(NamesOf).FirstOrDefault(part => part is not null),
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
        formula.MayFail = term.CanFail && ranges.Walk(term).MayFail;
        formula.Id = byShape.Count;
        return byShape[shape] = formula;
    }

    private sealed class Converter(FormulaBuilder builder, int? namedBy) : TermVisitor<Formula>
    {
        public override Formula Visit(Constant constant) => builder.Number(constant.Value, namedBy);

        public override Formula Visit(SlotValue slot) => builder.Part(slot);

        public override Formula Visit(SlotEquals pin) =>
            Visit(new Comparison(new SlotValue(pin.Slot), Comparator.Equal, new Constant(pin.Value)));

        public override Formula Visit(NamedCondition named) => builder.Of(named.Body);

        public override Formula Visit(Negation negation) => Over(FormulaKind.Not, negation, []);

        public override Formula Visit(Junction junction) => Over(junction.IsAnd ? FormulaKind.And : FormulaKind.Or, junction, []);

        public override Formula Visit(Arithmetic chain) =>
            Over(FormulaKind.Calculation, chain, [.. chain.Operators.Select(each => (Operator)each)]);

        public override Formula Visit(Failure failure) => builder.Intern(new Formula(FormulaKind.Fault, []), failure);

        public override Formula Visit(Comparison comparison) =>
            Over(
                FormulaKind.Comparison,
                comparison,
                [(Operator)comparison.Relation],
                builder.NamesOf(comparison.Left) ?? builder.NamesOf(comparison.Right)
            );

        public override Formula Visit(InRange range)
        {
            var above = new Comparison(range.Subject, Comparator.GreaterOrEqual, range.Low);
            return Visit(new Junction(isAnd: true, [above, new Comparison(range.Subject, Comparator.LessOrEqual, range.High)]));
        }

        public override Formula Visit(InSet set)
        {
            var names = builder.NamesOf(set.Subject);
            var members = set.Members.Select(member => builder.Number(member, names)).OrderBy(member => member.Value);
            return builder.Intern(new Formula(FormulaKind.OneOf, [builder.Of(set.Subject, names), .. members]), set);
        }

        public override Formula Visit(Choice choice)
        {
            Formula[] operands = [builder.Of(choice.Subject), .. choice.Operands.Skip(1).Select(each => builder.Of(each, namedBy))];
            return builder.Intern(new Formula(FormulaKind.Choice, operands) { Value = choice.Low }, choice);
        }

        private Formula Over(FormulaKind kind, Term term, Operator[] operators, int? names = null) =>
            builder.Intern(new Formula(kind, [.. term.Operands.Select(each => builder.Of(each, names))]) { Operators = operators }, term);
    }
}
