using DirmLang.Diagnostics;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// A compiled expression: names are resolved to slots, quantifiers are expanded and constants are folded. It is evaluated over the
/// values of a state's slots. Truth is 0 or 1, and a state or a member of an enumeration is its index.
/// </summary>
internal abstract class Term(int depth = 0, bool canFail = false)
{
    /// <summary>How deep evaluation recurses.</summary>
    public int Depth => depth;

    /// <summary>Whether it does arithmetic. Terms that do not may be evaluated in any order, or not at all.</summary>
    public bool CanFail => canFail;

    /// <summary>Equalities without which it is false, and cannot fail.</summary>
    public virtual IReadOnlyList<SlotEquals> Pins => [];

    /// <exception cref="DiagnosticException">It overflows or divides by zero.</exception>
    public abstract int Evaluate(int[] values);
}

internal sealed class Constant(int value) : Term
{
    public static Constant False { get; } = new(0);

    public static Constant True { get; } = new(1);

    public int Value => value;

    public static Constant Of(bool truth) => truth ? True : False;

    public override int Evaluate(int[] values) => value;
}

internal sealed class SlotValue(int slot) : Term
{
    public int Slot => slot;

    public override int Evaluate(int[] values) => values[slot];
}

internal sealed class SlotEquals(int slot, int value) : Term
{
    public int Slot => slot;

    public int Value => value;

    public override IReadOnlyList<SlotEquals> Pins => [this];

    public override int Evaluate(int[] values) => values[slot] == value ? 1 : 0;
}

internal sealed class InSet(Term subject, HashSet<int> members) : Term(subject.Depth + 1, subject.CanFail)
{
    public override int Evaluate(int[] values) => members.Contains(subject.Evaluate(values)) ? 1 : 0;
}

/// <summary>A set of small numbers, such as states, as a flag for each.</summary>
internal sealed class InFlags(Term subject, bool[] flags) : Term(subject.Depth + 1, subject.CanFail)
{
    public override int Evaluate(int[] values) => subject.Evaluate(values) is var value && (uint)value < flags.Length && flags[value] ? 1 : 0;
}

internal sealed class InRange(Term subject, Term low, Term high)
    : Term(Math.Max(subject.Depth, Math.Max(low.Depth, high.Depth)) + 1, subject.CanFail || low.CanFail || high.CanFail)
{
    public override int Evaluate(int[] values) => subject.Evaluate(values) is var value && value >= low.Evaluate(values) && value <= high.Evaluate(values) ? 1 : 0;
}

internal sealed class Negation(Term operand) : Term(operand.Depth + 1, operand.CanFail)
{
    public Term Operand => operand;

    public override int Evaluate(int[] values) => operand.Evaluate(values) ^ 1;
}

/// <summary>A chain of <c>and</c> or of <c>or</c>, evaluated from the left until its value is known.</summary>
internal sealed class Junction(bool isAnd, Term[] operands) : Term(operands.Max(operand => operand.Depth) + 1, operands.Any(operand => operand.CanFail))
{
    private readonly int decisive = isAnd ? 0 : 1;

    public override IReadOnlyList<SlotEquals> Pins { get; } = isAnd ? [.. operands.TakeWhile(operand => !operand.CanFail).OfType<SlotEquals>()] : [];

    public bool IsAnd => decisive == 0;

    public IReadOnlyList<Term> Operands => operands;

    public override int Evaluate(int[] values)
    {
        foreach (var operand in operands)
        {
            if (operand.Evaluate(values) == decisive)
            {
                return decisive;
            }
        }

        return decisive ^ 1;
    }
}

/// <summary>A long <c>or</c> whose operands each pin one slot, so that only those for its value need be tried.</summary>
internal sealed class Dispatch(int slot, Dictionary<int, Term> cases) : Term(cases.Values.Max(term => term.Depth) + 1)
{
    public override int Evaluate(int[] values) => cases.TryGetValue(values[slot], out var term) ? term.Evaluate(values) : 0;
}

/// <summary>A predicate that others refer to. It is evaluated once in a state: its scratch slot holds 0, or its value plus one.</summary>
internal sealed class Shared(Term predicate, int slot) : Term(predicate.Depth, predicate.CanFail)
{
    public override int Evaluate(int[] values) => (values[slot] != 0 ? values[slot] : values[slot] = predicate.Evaluate(values) + 1) - 1;
}

internal sealed class Comparison(Term left, Operator comparison, Term right) : Term(Math.Max(left.Depth, right.Depth) + 1, left.CanFail || right.CanFail)
{
    public override int Evaluate(int[] values)
    {
        var (a, b) = (left.Evaluate(values), right.Evaluate(values));
        var holds = comparison switch
        {
            Operator.Equal => a == b,
            Operator.NotEqual => a != b,
            Operator.Less => a < b,
            Operator.LessOrEqual => a <= b,
            Operator.Greater => a > b,
            _ => a >= b,
        };
        return holds ? 1 : 0;
    }
}

/// <summary>A chain of arithmetic, from the left. Division rounds down, so a remainder has the divisor's sign.</summary>
internal sealed class Arithmetic(Term[] operands, Operator[] operators, Location location) : Term(operands.Max(operand => operand.Depth) + 1, canFail: true)
{
    public override int Evaluate(int[] values)
    {
        long result = operands[0].Evaluate(values);
        for (var i = 0; i < operators.Length; i++)
        {
            long operand = operands[i + 1].Evaluate(values);
            result = operators[i] switch
            {
                Operator.Add => result + operand,
                Operator.Subtract => result - operand,
                Operator.Multiply => result * operand,
                _ when operand == 0 => throw new DiagnosticException(LoweringDiagnostics.DivisionByZero(location)),
                Operator.Divide => (result - Remainder(result, operand)) / operand,
                _ => Remainder(result, operand),
            };
            if (result != (int)result)
            {
                throw new DiagnosticException(LoweringDiagnostics.Overflow(location, Phrases.Number(result)));
            }
        }

        return (int)result;
    }

    private static long Remainder(long dividend, long divisor) => dividend % divisor is var rest && rest != 0 && (rest ^ divisor) < 0 ? rest + divisor : rest;
}
