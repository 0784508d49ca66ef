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

    public static TermRange Of(Term term, Func<int, Bounds> boundsOf) => new Walk(boundsOf).Of(term);

    private static TermRange Truth(bool mayHold, bool mayNotHold, bool mayFail) => new(mayNotHold ? 0 : 1, mayHold ? 1 : 0, mayFail);

    private static TermRange Compare(TermRange left, Operator relation, TermRange right)
    {
        var (mayFail, overlap) = (left.MayFail || right.MayFail, left.Low <= right.High && right.Low <= left.High);
        var mayDiffer = left.Low < right.High || right.Low < left.High;
        return relation switch
        {
            Operator.Equal => Truth(overlap, mayDiffer, mayFail),
            Operator.NotEqual => Truth(mayDiffer, overlap, mayFail),
            Operator.Less => Truth(left.Low < right.High, left.High >= right.Low, mayFail),
            Operator.LessOrEqual => Truth(left.Low <= right.High, left.High > right.Low, mayFail),
            Operator.Greater => Compare(right, Operator.Less, left),
            _ => Compare(right, Operator.LessOrEqual, left),
        };
    }

    private static TermRange Calculate(TermRange left, Operator operation, TermRange right)
    {
        if (left.IsEmpty || right.IsEmpty)
        {
            return NoValue with { MayFail = true };
        }

        var mayDivideByZero = operation is Operator.Divide or Operator.Remainder && right.Low <= 0 && right.High >= 0;
        var largest = Math.Max(Math.Abs(left.Low), Math.Abs(left.High));
        var (low, high) = operation switch
        {
            Operator.Add => (left.Low + right.Low, left.High + right.High),
            Operator.Subtract => (left.Low - right.High, left.High - right.Low),
            Operator.Multiply => Corners((a, b) => a * b),
            Operator.Minimum => (Math.Min(left.Low, right.Low), Math.Min(left.High, right.High)),
            Operator.Maximum => (Math.Max(left.Low, right.Low), Math.Max(left.High, right.High)),
            Operator.Distance => (
                Math.Max(0, Math.Max(left.Low - right.High, right.Low - left.High)),
                Corners((a, b) => Math.Abs(a - b)).High
            ),
            Operator.Divide => mayDivideByZero ? (-largest, largest) : Corners(Quotient),
            _ when !mayDivideByZero && right.Low == right.High && Quotient(left.Low, right.Low) == Quotient(left.High, right.Low) =>
                Corners(Arithmetic.Remainder),
            _ => (Math.Min(0, right.Low + 1), Math.Max(0, right.High - 1)),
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

    private sealed class Walk(Func<int, Bounds> boundsOf)
    {
        private Dictionary<Term, TermRange>? named;

        public TermRange Of(Term term) =>
            term switch
            {
                Constant constant => new(constant.Value, constant.Value),
                SlotValue slot => OfSlot(slot.Slot),
                SlotEquals pin => Compare(OfSlot(pin.Slot), Operator.Equal, new(pin.Value, pin.Value)),
                NamedCondition condition => (named ??= []).TryGetValue(term, out var known) ? known : named[term] = Of(condition.Body),
                Negation negation when Of(negation.Operand) is var operand => new(1 - operand.High, 1 - operand.Low, operand.MayFail),
                Comparison comparison => Compare(Of(comparison.Left), comparison.Relation, Of(comparison.Right)),
                InSet set => Of(set),
                InRange range => Of(range),
                Junction junction => Of(junction),
                Arithmetic chain => Of(chain),
                Choice choice => Of(choice),
                _ => NoValue with { MayFail = true },
            };

        private TermRange OfSlot(int slot) => boundsOf(slot) is var bounds ? new TermRange(bounds.Low, bounds.High) : default;

        private TermRange Of(InSet set)
        {
            var (low, high, mayFail) = Of(set.Subject);
            var inside = set.Members.Count(member => member >= low && member <= high);
            return Truth(inside > 0, inside <= high - low, mayFail);
        }

        private TermRange Of(InRange range)
        {
            var subject = Of(range.Subject);
            var (above, below) = (
                Compare(Of(range.Low), Operator.LessOrEqual, subject),
                Compare(subject, Operator.LessOrEqual, Of(range.High))
            );
            return Truth(above.High > 0 && below.High > 0, above.Low <= 0 || below.Low <= 0, above.MayFail || below.MayFail);
        }

        private TermRange Of(Junction junction)
        {
            var (mayDecide, mayGoOn, mayFail) = (false, true, false);
            for (var i = 0; i < junction.Operands.Count && mayGoOn; i++)
            {
                var operand = Of(junction.Operands[i]);
                mayDecide |= junction.IsAnd ? operand.Low <= 0 : operand.High > 0;
                (mayGoOn, mayFail) = (junction.IsAnd ? operand.High > 0 : operand.Low <= 0, mayFail || operand.MayFail);
            }

            return junction.IsAnd ? Truth(mayGoOn, mayDecide, mayFail) : Truth(mayDecide, mayGoOn, mayFail);
        }

        private TermRange Of(Arithmetic chain)
        {
            var result = Of(chain.Operands[0]);
            for (var i = 0; i < chain.Operators.Count; i++)
            {
                result = Calculate(result, chain.Operators[i], Of(chain.Operands[i + 1]));
            }

            return result;
        }

        private TermRange Of(Choice choice)
        {
            var subject = Of(choice.Subject);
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
                var (low, high, mayFail) = Of(choice.Case(index));
                result =
                    low > high
                        ? result with
                        {
                            MayFail = true,
                        }
                        : new TermRange(Math.Min(result.Low, low), Math.Max(result.High, high), result.MayFail || mayFail);
            }
        }
    }
}
