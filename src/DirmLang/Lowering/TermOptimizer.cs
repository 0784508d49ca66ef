using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Rewrites terms so that they are quick to evaluate in millions of states. Most stay as they are. The results are for evaluation
/// alone, over an array that has <see cref="ScratchSlots"/> more entries after the model's slots. At each new state those
/// must be cleared, or the first of them raised by one.
/// </summary>
internal sealed class TermOptimizer(int slotCount, Thresholds thresholds) : TermVisitor<Term>
{
    public Thresholds Thresholds => thresholds;

    public int ScratchSlots { get; private set; } = 1;

    /// <summary>The value of a term in one state, in linear time however it shares its operands.</summary>
    public int Evaluate(Term term, int[] values) => Optimize(term).Evaluate([.. values, .. new int[ScratchSlots]]);

    public Term Optimize(Term term) => Unwrapped(Walk(term));

    public override Term Visit(Constant constant) => constant;

    public override Term Visit(SlotValue slot) => slot;

    public override Term Visit(SlotEquals pin) => pin;

    public override Term Visit(NamedCondition named) => Walk(named.Body);

    public override Term Visit(InSet set) =>
        set.Members is [>= 0, .., var largest] && largest < (long)thresholds.MostFlagsPerMember * set.Members.Count
            ? new InFlags(set, Walk(set.Subject))
            : WithOptimizedOperands(set);

    public override Term Visit(Junction junction) =>
        !junction.CanFail && junction.Operands.Count > thresholds.LongestPlainChain
            ? Shortened((Junction)WithOptimizedOperands(junction))
            : WithOptimizedOperands(junction);

    public override Term Visit(InRange range) => WithOptimizedOperands(range);

    public override Term Visit(Negation negation) => WithOptimizedOperands(negation);

    public override Term Visit(Comparison comparison) => WithOptimizedOperands(comparison);

    public override Term Visit(Arithmetic chain) => WithOptimizedOperands(chain);

    public override Term Visit(Choice choice) => WithOptimizedOperands(choice);

    public override Term Visit(Failure failure) => WithOptimizedOperands(failure);

    protected override Term Remember(Term result) =>
        result switch
        {
            Remembered => result,

            // A long `and` finds its pins under negations.
            Negation negation => new Negation(Remember(negation.Operand)),
            _ => new Remembered(result, slotCount, (ScratchSlots += 2) - 2),
        };

    private static Term Unwrapped(Term term) => term is Remembered remembered ? remembered.Body : term;

    private static SlotEquals? PinOf(Term term) => Terms.PinsOf(Unwrapped(term)).FirstOrDefault();

    private Term Shortened(Junction chain) =>
        !chain.IsAnd ? Dispatched(chain.Operands)
        : chain.Operands.Count(operand => PinOf(Terms.Not(operand)) is not null) > thresholds.LongestPlainChain
            ? Terms.Not(Dispatched(chain.Operands.Select(Terms.Not)))
        : chain;

    private Term Dispatched(IEnumerable<Term> alternatives)
    {
        var kept = new List<Term>();
        foreach (var group in alternatives.Select(term => (Term: term, Pin: PinOf(term))).GroupBy(each => each.Pin?.Slot))
        {
            if (group.Key is not { } slot || group.Count() <= thresholds.LongestPlainChain)
            {
                kept.AddRange(group.Select(each => each.Term));
                continue;
            }

            var byValue = group.GroupBy(each => each.Pin!.Value, each => each.Term);
            kept.Add(new Dispatch(slot, byValue.ToDictionary(same => same.Key, same => Terms.Chain(isAnd: false, [.. same]))));
        }

        return Terms.Chain(isAnd: false, kept);
    }

    private Term WithOptimizedOperands(Term term)
    {
        var operands = term.Operands;
        Term[]? changed = null;
        for (var i = 0; i < operands.Count; i++)
        {
            if (Walk(operands[i]) is var quick && quick != operands[i])
            {
                (changed ??= [.. operands])[i] = quick;
            }
        }

        return changed is null ? term : term.With(changed);
    }

    private abstract class EvaluatedOnly(int depth, bool canFail) : Term(depth, canFail)
    {
        public override T Accept<T>(TermVisitor<T> visitor) => throw new InvalidOperationException("An optimized term has no form.");
    }

    /// <summary>A set of small numbers, such as states, as a flag for each.</summary>
    private sealed class InFlags : EvaluatedOnly
    {
        private readonly Term subject;
        private readonly bool[] flags;

        public InFlags(InSet set, Term subject)
            : base(set.Depth, set.CanFail)
        {
            (this.subject, flags) = (subject, new bool[set.Members[^1] + 1]);
            foreach (var member in set.Members)
            {
                flags[member] = true;
            }
        }

        public override int Evaluate(int[] values) =>
            subject.Evaluate(values) is var value && (uint)value < flags.Length && flags[value] ? 1 : 0;
    }

    /// <summary>A long <c>or</c> whose operands each pin one slot, so that only those for its value need be tried.</summary>
    private sealed class Dispatch(int slot, Dictionary<int, Term> cases) : EvaluatedOnly(depth: 0, canFail: false)
    {
        public override int Evaluate(int[] values) => cases.TryGetValue(values[slot], out var term) ? term.Evaluate(values) : 0;
    }

    /// <summary>A term that is evaluated at most once in a state. Its two scratch slots say in which, and with what result.</summary>
    private sealed class Remembered(Term body, int firstScratch, int offset) : EvaluatedOnly(body.Depth, body.CanFail)
    {
        public Term Body => body;

        public override int Evaluate(int[] values)
        {
            var (slot, state) = (firstScratch + offset, values[firstScratch] + 1);
            if (values[slot] != state)
            {
                (values[slot + 1], values[slot]) = (body.Evaluate(values), state);
            }

            return values[slot + 1];
        }
    }
}
