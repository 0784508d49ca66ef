using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>A condition taken apart into terms on the state alone, and the text of <c>held</c> and the connectives around them.</summary>
internal sealed class PartedCondition
{
    /// <summary>Terms share their operands, and text cannot.</summary>
    private const int MostPieces = 1000;
    private const int MostDepth = 32;

    private readonly Dictionary<int, string> heldBySlot;
    private readonly List<string> texts = [""];
    private readonly List<Term> stateTerms = [];
    private int pieces;

    private PartedCondition(Condition condition, IReadOnlyList<PlantEvent> events) =>
        heldBySlot = condition
            .Held.Distinct()
            .ToDictionary(
                use => use.Slot,
                use => $"held({string.Join(", ", use.Events.Select(each => Names.SpellIndexed(events[each].Name)))})"
            );

    /// <summary>One more than <see cref="StateTerms"/>.</summary>
    public IReadOnlyList<string> Texts => texts;

    public IReadOnlyList<Term> StateTerms => stateTerms;

    /// <summary>Null if it is too large, computes with <c>held</c>, or has a part that may fail where the others do not guard it.</summary>
    public static PartedCondition? Of(Condition condition, IReadOnlyList<PlantEvent> events)
    {
        var parted = new PartedCondition(condition, events);
        return !(condition.Held.Count > 0 && condition.Term.CanFail) && parted.Add(condition.Term, depth: 0) ? parted : null;
    }

    private bool ReadsLog(Term term) => Wiring.SlotsIn([term]).Any(heldBySlot.ContainsKey);

    private bool Add(Term term, int depth)
    {
        if (++pieces > MostPieces || depth > MostDepth)
        {
            return false;
        }

        if (!ReadsLog(term))
        {
            stateTerms.Add(term);
            texts.Add("");
            return true;
        }

        switch (term)
        {
            case SlotEquals { Value: 0 or 1 } pin:
                Append(pin.Value == 0 ? $"not {heldBySlot[pin.Slot]}" : heldBySlot[pin.Slot]);
                return true;
            case NamedCondition named:
                return Add(named.Body, depth);
            case Negation:
                Append("not ");
                return Add(term.Operands[0], depth + 1);
            case Junction junction:
                return AddJunction(junction, depth);
            default:
                return false;
        }
    }

    private bool AddJunction(Junction junction, int depth)
    {
        var readsLog = junction.Operands.ToLookup(ReadsLog);
        List<Term> operands = readsLog.Contains(false) ? [Terms.Join(junction.IsAnd, [.. readsLog[false]])] : [];
        operands.AddRange(readsLog[true]);
        Append(depth > 0 ? "(" : "");
        for (var i = 0; i < operands.Count; i++)
        {
            Append(
                i == 0 ? ""
                : junction.IsAnd ? " and "
                : " or "
            );
            if (!Add(operands[i], depth + 1))
            {
                return false;
            }
        }

        Append(depth > 0 ? ")" : "");
        return true;
    }

    private void Append(string text) => texts[^1] += text;
}
