using DirmLang.Model;

namespace DirmLang.Engines.Modular;

/// <summary>Numbers terms and effects so that two have one number only if they are written alike over the same slots.</summary>
internal sealed class TermShapes
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<Term, int> ofTerms = [];

    public int Of(Term term)
    {
        if (ofTerms.TryGetValue(term, out var known))
        {
            return known;
        }

        var head = term switch
        {
            Constant constant => $"constant {constant.Value}",
            SlotValue slot => $"slot {slot.Slot}",
            SlotEquals pin => $"slot {pin.Slot} is {pin.Value}",
            InSet set => $"in {string.Join(",", set.Members)}",
            Junction junction => junction.IsAnd ? "and" : "or",
            Comparison comparison => $"compare {(int)comparison.Relation}",
            Arithmetic chain => $"calculate {string.Join(",", chain.Operators.Select(each => (int)each))}",
            Choice choice => $"choose from {choice.Low}",
            Failure => "fail",
            InRange => "between",
            Negation => "not",
            NamedCondition => "named",
            _ => throw new ArgumentException("A term has no known form.", nameof(term)),
        };

        // A long chain is usually made afresh for one focus, and remembering it would hold on to them all.
        var number = Number($"{head}({string.Join(",", term.Operands.Select(Of))})");
        return term is Junction ? number : ofTerms[term] = number;
    }

    public int Of(Effect effect) =>
        Number(
            $"if {Of(effect.Guard ?? Constant.True)} do "
                + $"{string.Join(",", effect.Assignments.Select(each => $"{each.Variable.Slot}:={Of(each.Value)}"))} {effect.Releases}"
        );

    private int Number(string text) => numbers.TryGetValue(text, out var number) ? number : numbers[text] = numbers.Count;
}
