using DirmLang.Diagnostics;

namespace DirmLang.Model;

/// <summary>
/// What <c>if</c> and a subscript that reads variables come to: the first case if the subject is <see cref="Low"/>, the second if it is
/// one more, and so on. The last case stands for every other value. Only the chosen one is evaluated.
/// </summary>
internal sealed class Choice : Term
{
    private readonly Term[] operands;

    /// <param name="operands">The subject, and then at least one case.</param>
    /// <param name="low">The subject's value for the first case.</param>
    public Choice(Term[] operands, int low)
        : base(operands) => (this.operands, Low) = (operands, low);

    public Term Subject => operands[0];

    public int Low { get; }

    public int CaseCount => operands.Length - 1;

    public override IReadOnlyList<Term> Operands => operands;

    public Term Case(int index) => operands[index + 1];

    public int IndexFor(long value) => value >= Low && value - Low < CaseCount ? (int)(value - Low) : CaseCount - 1;

    public override Term With(Term[] operands) => new Choice(operands, Low);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) => Case(IndexFor(Subject.Evaluate(values))).Evaluate(values);
}

/// <summary>A term that is an error wherever it is evaluated, such as a member that does not exist.</summary>
/// <param name="details">The values that the message names.</param>
/// <param name="explain">Words the error.</param>
internal sealed class Failure(Term[] details, Func<int[], Diagnostic> explain) : Term(details, canFail: true)
{
    public override IReadOnlyList<Term> Operands => details;

    public override Term With(Term[] operands) => new Failure(operands, explain);

    public override T Accept<T>(TermVisitor<T> visitor) => visitor.Visit(this);

    public override int Evaluate(int[] values) =>
        throw new DiagnosticException(explain([.. details.Select(each => each.Evaluate(values))]));
}
