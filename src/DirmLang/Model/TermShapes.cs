namespace DirmLang.Model;

/// <summary>Numbers terms and effects so that two have one number only if they are written alike over the same slots.</summary>
internal sealed class TermShapes : TermVisitor<string>
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<Term, int> ofTerms = [];

    // A long chain is usually made afresh for one focus, and remembering it would hold on to them all.
    public int Of(Term term) => term is Junction ? Number(term) : OfOperand(term);

    public int Of(Effect effect) =>
        Number(
            $"if {Of(effect.Guard ?? Constant.True)} do "
                + $"{string.Join(",", effect.Assignments.Select(each => $"{each.Variable.Slot}:={Of(each.Value)}"))} {effect.Releases}"
        );

    public override string Visit(Constant constant) => $"constant {constant.Value}";

    public override string Visit(SlotValue slot) => $"slot {slot.Slot}";

    public override string Visit(SlotEquals pin) => $"slot {pin.Slot} is {pin.Value}";

    public override string Visit(InSet set) => $"in {string.Join(",", set.Members)}";

    public override string Visit(InRange range) => "between";

    public override string Visit(Negation negation) => "not";

    public override string Visit(Junction junction) => junction.IsAnd ? "and" : "or";

    public override string Visit(NamedCondition named) => "named";

    public override string Visit(Comparison comparison) => $"compare {(int)comparison.Relation}";

    public override string Visit(Arithmetic chain) => $"calculate {string.Join(",", chain.Operators.Select(each => (int)each))}";

    public override string Visit(Choice choice) => $"choose from {choice.Low}";

    public override string Visit(Failure failure) => "fail";

    private int OfOperand(Term term) => ofTerms.TryGetValue(term, out var known) ? known : ofTerms[term] = Number(term);

    private int Number(Term term) => Number($"{term.Accept(this)}({string.Join(",", term.Operands.Select(OfOperand))})");

    private int Number(string text) => numbers.TryGetValue(text, out var number) ? number : numbers[text] = numbers.Count;
}
