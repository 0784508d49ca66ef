using DirmLang.Diagnostics;
using DirmLang.Syntax;

namespace DirmLang.Model;

/// <summary>
/// An expression of a compiled model: names are resolved to slots, quantifiers are expanded and constants are folded.
/// Truth is 0 or 1, and a state or a member of an enumeration is its index. Every form shows its operands.
/// </summary>
internal abstract class Term
{
    private const int MostUnremembered = 64;

    protected Term() { }

    protected Term(ReadOnlySpan<Term> operands, bool canFail = false)
    {
        var size = 1L;
        foreach (var operand in operands)
        {
            (Depth, size, canFail) = (
                Math.Max(Depth, operand.Depth + 1),
                size + (operand.IsRemembered ? 1 : operand.Size),
                canFail || operand.CanFail
            );
        }

        (Size, CanFail) = ((int)Math.Min(size, int.MaxValue), canFail);
    }

    /// <summary>For a term that stands for another, and that a walk passes through only once.</summary>
    protected Term(int depth, bool canFail) => (Depth, CanFail) = (depth, canFail);

    /// <summary>How many terms a walk over it meets, if it goes into none that <see cref="IsRemembered"/>.</summary>
    public int Size { get; } = 1;

    /// <summary>
    /// Terms share operands, as the uses of a define do, and unfolding them could take exponential time. A walk takes linear time if it
    /// remembers its results for just these.
    /// </summary>
    public bool IsRemembered => Size > MostUnremembered || this is NamedCondition;

    /// <summary>How deep a walk over it recurses.</summary>
    public int Depth { get; }

    /// <summary>
    /// Whether it does arithmetic, or has a subscript that may name nothing. Terms that do not may be evaluated in any order, or not at
    /// all.
    /// </summary>
    public bool CanFail { get; }

    public virtual IReadOnlyList<Term> Operands => [];

    /// <summary>The same form over as many other operands.</summary>
    public virtual Term With(Term[] operands) => this;

    public abstract T Accept<T>(TermVisitor<T> visitor);

    /// <summary>What the term means: its value, given that of each slot. It remembers nothing.</summary>
    /// <exception cref="DiagnosticException">It overflows, divides by zero or is a <see cref="Failure"/>.</exception>
    public abstract int Evaluate(int[] values);
}

internal sealed class Constant(int value) : Term
{
    public static Constant False { get; } = new(0);

    public static Constant True { get; } = new(1);

    public int Value => value;

    public static Constant Of(bool truth) => truth ? True : False;

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) => value;
}

internal sealed class SlotValue(int slot) : Term
{
    public int Slot => slot;

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) => values[slot];
}

internal sealed class SlotEquals(int slot, int value) : Term
{
    public int Slot => slot;

    public int Value => value;

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) => values[slot] == value ? 1 : 0;
}

/// <param name="subject">A number.</param>
/// <param name="members">Distinct numbers, in ascending order.</param>
internal sealed class InSet(Term subject, int[] members) : Term([subject])
{
    /// <summary>By value, for a set as large and dense as the marked states of a file.</summary>
    private readonly bool[]? table = TableOf(members);

    public Term Subject => subject;

    public IReadOnlyList<int> Members => members;

    public override IReadOnlyList<Term> Operands => [subject];

    public override Term With(Term[] operands) => new InSet(operands[0], members);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values)
    {
        var value = subject.Evaluate(values);
        var isMember = table is null ? Array.BinarySearch(members, value) >= 0 : (uint)value < (uint)table.Length && table[value];
        return isMember ? 1 : 0;
    }

    private static bool[]? TableOf(int[] members)
    {
        var table = members is [>= 0, .., var last] && members.Length > 64 && last / 64 < members.Length ? new bool[last + 1] : null;
        for (var i = 0; table is not null && i < members.Length; i++)
        {
            table[members[i]] = true;
        }

        return table;
    }
}

/// <summary>The upper end is evaluated only if the subject reaches the lower one.</summary>
internal sealed class InRange(Term subject, Term low, Term high) : Term([subject, low, high])
{
    public Term Subject => subject;

    public Term Low => low;

    public Term High => high;

    public override IReadOnlyList<Term> Operands => [subject, low, high];

    public override Term With(Term[] operands) => new InRange(operands[0], operands[1], operands[2]);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values)
    {
        var value = subject.Evaluate(values);
        return value >= low.Evaluate(values) && value <= high.Evaluate(values) ? 1 : 0;
    }
}

internal sealed class Negation(Term operand) : Term([operand])
{
    public Term Operand => operand;

    public override IReadOnlyList<Term> Operands => [operand];

    public override Term With(Term[] operands) => new Negation(operands[0]);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) => operand.Evaluate(values) ^ 1;
}

/// <summary>A chain of <c>and</c> or of <c>or</c>, evaluated from the left until its value is known.</summary>
internal sealed class Junction : Term
{
    private readonly int decisive;
    private readonly Term[] operands;

    public Junction(bool isAnd, Term[] operands)
        : base(operands) => (decisive, this.operands) = (isAnd ? 0 : 1, operands);

    public bool IsAnd => decisive == 0;

    public override IReadOnlyList<Term> Operands => operands;

    public override Term With(Term[] operands) => new Junction(IsAnd, operands);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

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

/// <summary>A secret or a policy that another refers to. All its uses are one object.</summary>
internal sealed class NamedCondition(Term body) : Term(body.Depth, body.CanFail)
{
    public Term Body => body;

    public override IReadOnlyList<Term> Operands => [body];

    public override Term With(Term[] operands) => new NamedCondition(operands[0]);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) => body.Evaluate(values);
}

internal sealed class Comparison(Term left, Comparator relation, Term right) : Term([left, right])
{
    public Term Left => left;

    public Comparator Relation => relation;

    public Term Right => right;

    public override IReadOnlyList<Term> Operands => [left, right];

    public override Term With(Term[] operands) => new Comparison(operands[0], relation, operands[1]);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values)
    {
        var (a, b) = (left.Evaluate(values), right.Evaluate(values));
        var holds = relation switch
        {
            Comparator.Equal => a == b,
            Comparator.NotEqual => a != b,
            Comparator.Less => a < b,
            Comparator.LessOrEqual => a <= b,
            Comparator.Greater => a > b,
            Comparator.GreaterOrEqual => a >= b,
        };
        return holds ? 1 : 0;
    }
}
