using DirmLang.Diagnostics;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Model;

/// <summary>A chain of arithmetic, from the left. Division rounds down, so a remainder has the divisor's sign.</summary>
internal sealed class Arithmetic : Term
{
    private readonly Term[] operands;
    private readonly Operation[] operators;
    private readonly Location location;

    public Arithmetic(Term[] operands, Operation[] operators, Location location)
        : base(operands, canFail: true) => (this.operands, this.operators, this.location) = (operands, operators, location);

    public override IReadOnlyList<Term> Operands => operands;

    /// <summary>One fewer than the operands.</summary>
    public IReadOnlyList<Operation> Operators => operators;

    public override Term With(Term[] operands) => new Arithmetic(operands, operators, location);

    /// <summary>A chain at the same place, of any number of operands and one operator.</summary>
    public Arithmetic With(Term[] operands, Operation between) => new(operands, [.. operands.Skip(1).Select(_ => between)], location);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values)
    {
        long result = operands[0].Evaluate(values);
        for (var i = 0; i < operators.Length; i++)
        {
            long operand = operands[i + 1].Evaluate(values);
            result = operators[i] switch
            {
                Operation.Add => result + operand,
                Operation.Subtract => result - operand,
                Operation.Multiply => result * operand,
                Operation.Minimum => Math.Min(result, operand),
                Operation.Maximum => Math.Max(result, operand),
                Operation.Distance => Math.Abs(result - operand),
                Operation.Divide or Operation.Remainder when operand == 0 => throw new DiagnosticException(
                    EvaluationDiagnostics.DivisionByZero(location)
                ),
                Operation.Divide => (result - Remainder(result, operand)) / operand,
                Operation.Remainder => Remainder(result, operand),
            };
            if (result != (int)result)
            {
                throw new DiagnosticException(EvaluationDiagnostics.Overflow(location, Phrases.Number(result)));
            }
        }

        return (int)result;
    }

    public static long Remainder(long dividend, long divisor)
    {
        var rest = dividend % divisor;
        var hasWrongSign = rest != 0 && (rest < 0) != (divisor < 0);
        return hasWrongSign ? rest + divisor : rest;
    }
}
