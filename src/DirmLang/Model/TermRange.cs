using DirmLang.Syntax;

namespace DirmLang.Model;

/// <summary>
/// What is certain of a term when each slot is only known to lie in a range. Where it does not fail, its value lies between
/// <paramref name="Low"/> and <paramref name="High"/>; so one that always fails may have no value at all.
/// </summary>
internal readonly record struct TermRange(long Low, long High, bool MayFail = false)
{
    private static readonly TermRange NoValue = new(int.MaxValue, int.MinValue);

    public bool IsEmpty => Low > High;

    /// <summary>Whether it is a condition that never holds, and never fails.</summary>
    public bool IsFalse => High <= 0 && !MayFail;

    public Bounds Bounds => IsEmpty ? default : new Bounds((int)Low, (int)High);

    public static TermRange Of(Term term, Func<int, Bounds> boundsOf) => Finder(boundsOf).Walk(term);

    /// <summary>For many terms over the same ranges.</summary>
    public static TermVisitor<TermRange> Finder(Func<int, Bounds> boundsOf) => new Visitor(boundsOf);

    private static TermRange Truth(bool mayHold, bool mayNotHold, bool mayFail) => new(mayNotHold ? 0 : 1, mayHold ? 1 : 0, mayFail);

    private static TermRange Compare(TermRange left, Comparator relation, TermRange right)
    {
        var (mayFail, overlap) = (left.MayFail || right.MayFail, left.Low <= right.High && right.Low <= left.High);
        var mayDiffer = left.Low < right.High || right.Low < left.High;
        return relation switch
        {
            Comparator.Equal => Truth(overlap, mayDiffer, mayFail),
            Comparator.NotEqual => Truth(mayDiffer, overlap, mayFail),
            Comparator.Less => Truth(left.Low < right.High, left.High >= right.Low, mayFail),
            Comparator.LessOrEqual => Truth(left.Low <= right.High, left.High > right.Low, mayFail),
            Comparator.Greater => Compare(right, Comparator.Less, left),
            Comparator.GreaterOrEqual => Compare(right, Comparator.LessOrEqual, left),
        };
    }

    private static TermRange Calculate(TermRange left, Operation operation, TermRange right)
    {
        if (left.IsEmpty || right.IsEmpty)
        {
            return NoValue with { MayFail = true };
        }

        var mayDivideByZero = operation is Operation.Divide or Operation.Remainder && right.Low <= 0 && right.High >= 0;
        var largest = Math.Max(Math.Abs(left.Low), Math.Abs(left.High));
        var (low, high) = operation switch
        {
            Operation.Add => (left.Low + right.Low, left.High + right.High),
            Operation.Subtract => (left.Low - right.High, left.High - right.Low),
            Operation.Multiply => Corners((a, b) => a * b),
            Operation.Minimum => (Math.Min(left.Low, right.Low), Math.Min(left.High, right.High)),
            Operation.Maximum => (Math.Max(left.Low, right.Low), Math.Max(left.High, right.High)),
            Operation.Distance => (
                Math.Max(0, Math.Max(left.Low - right.High, right.Low - left.High)),
                Corners((a, b) => Math.Abs(a - b)).High
            ),
            Operation.Divide => mayDivideByZero ? (-largest, largest) : Corners(Quotient),
            Operation.Remainder
                when !mayDivideByZero && right.Low == right.High && Quotient(left.Low, right.Low) == Quotient(left.High, right.Low) =>
                Corners(Arithmetic.Remainder),
            Operation.Remainder => (Math.Min(0, right.Low + 1), Math.Max(0, right.High - 1)),
        };
        var mayFail = left.MayFail || right.MayFail || mayDivideByZero || low < int.MinValue || high > int.MaxValue;
        return new TermRange(Math.Max(low, int.MinValue), Math.Min(high, int.MaxValue), mayFail);

        static long Quotient(long dividend, long divisor) => (dividend - Arithmetic.Remainder(dividend, divisor)) / divisor;

        (long Low, long High) Corners(Func<long, long, long> apply)
        {
            long[] corners =
            [
                apply(left.Low, right.Low),
                apply(left.Low, right.High),
                apply(left.High, right.Low),
                apply(left.High, right.High),
            ];
            return (corners.Min(), corners.Max());
        }
    }

    private sealed class Visitor(Func<int, Bounds> boundsOf) : TermVisitor<TermRange>
    {
        public override TermRange Visit(Constant constant) => new(constant.Value, constant.Value);

        public override TermRange Visit(SlotValue slot) => OfSlot(slot.Slot);

        public override TermRange Visit(SlotEquals pin) => Compare(OfSlot(pin.Slot), Comparator.Equal, new(pin.Value, pin.Value));

        public override TermRange Visit(NamedCondition named) => Walk(named.Body);

        public override TermRange Visit(Negation negation) => Compare(Walk(negation.Operand), Comparator.Equal, new(0, 0));

        public override TermRange Visit(Comparison comparison) =>
            Compare(Walk(comparison.Left), comparison.Relation, Walk(comparison.Right));

        public override TermRange Visit(Failure failure) => NoValue with { MayFail = true };

        public override TermRange Visit(InSet set)
        {
            var (low, high, mayFail) = Walk(set.Subject);
            var inside = set.Members.Count(member => member >= low && member <= high);
            return Truth(inside > 0, inside <= high - low, mayFail);
        }

        public override TermRange Visit(InRange range)
        {
            var subject = Walk(range.Subject);
            var (above, below) = (
                Compare(Walk(range.Low), Comparator.LessOrEqual, subject),
                Compare(subject, Comparator.LessOrEqual, Walk(range.High))
            );
            return Truth(above.High > 0 && below.High > 0, above.Low <= 0 || below.Low <= 0, above.MayFail || below.MayFail);
        }

        public override TermRange Visit(Junction junction)
        {
            var (mayDecide, mayGoOn, mayFail) = (false, true, false);
            for (var i = 0; i < junction.Operands.Count && mayGoOn; i++)
            {
                var operand = Walk(junction.Operands[i]);
                mayDecide |= junction.IsAnd ? operand.Low <= 0 : operand.High > 0;
                (mayGoOn, mayFail) = (junction.IsAnd ? operand.High > 0 : operand.Low <= 0, mayFail || operand.MayFail);
            }

            return junction.IsAnd ? Truth(mayGoOn, mayDecide, mayFail) : Truth(mayDecide, mayGoOn, mayFail);
        }

        public override TermRange Visit(Arithmetic chain)
        {
            var result = Walk(chain.Operands[0]);
            for (var i = 0; i < chain.Operators.Count; i++)
            {
                result = Calculate(result, chain.Operators[i], Walk(chain.Operands[i + 1]));
            }

            return result;
        }

        public override TermRange Visit(Choice choice)
        {
            var subject = Walk(choice.Subject);
            var result = NoValue with { MayFail = subject.MayFail };
            var last = (long)choice.Low + choice.CaseCount - 1;
            for (var value = Math.Max(subject.Low, choice.Low); value <= Math.Min(subject.High, last - 1); value++)
            {
                Include(choice.IndexFor(value));
            }

            if (subject.Low < choice.Low || subject.High >= last)
            {
                Include(choice.CaseCount - 1);
            }

            return result;

            void Include(int index)
            {
                var (low, high, mayFail) = Walk(choice.Case(index));
                result =
                    low > high
                        ? result with
                        {
                            MayFail = true,
                        }
                        : new TermRange(Math.Min(result.Low, low), Math.Max(result.High, high), result.MayFail || mayFail);
            }
        }

        private TermRange OfSlot(int slot) => boundsOf(slot) is var bounds ? new TermRange(bounds.Low, bounds.High) : default;
    }
}
