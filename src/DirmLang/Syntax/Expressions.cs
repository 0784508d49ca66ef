using DirmLang.Text;

namespace DirmLang.Syntax;

internal enum Quantifier
{
    Any,
    All,
    Count,
    Sum,

    /// <summary>A loop, which repeats transitions as the others do an expression.</summary>
    For,
}

internal abstract record ExpressionSyntax(Location Location);

internal sealed record NumberSyntax(Location Location) : ExpressionSyntax(Location);

internal sealed record TruthSyntax(Location Location, bool Value) : ExpressionSyntax(Location);

/// <summary><c>x</c>, <c>Door[i]</c>, <c>Door[i].Open</c> or <c>Table.coin[i]</c>.</summary>
internal sealed record ReferenceSyntax(Location Location, IndexedName Target, IndexedName? Member) : ExpressionSyntax(Location);

internal sealed record NotSyntax(Location Location, ExpressionSyntax Operand) : ExpressionSyntax(Location);

internal sealed record MinusSyntax(Location Location, ExpressionSyntax Operand) : ExpressionSyntax(Location);

/// <summary>A whole chain of <c>and</c>, or of <c>or</c>.</summary>
internal sealed record JunctionSyntax(Location Location, bool IsAnd, IReadOnlyList<ExpressionSyntax> Operands) : ExpressionSyntax(Location);

/// <summary>A whole chain of operators that bind equally; there is one operator fewer than there are operands.</summary>
internal sealed record ArithmeticSyntax(Location Location, IReadOnlyList<ExpressionSyntax> Operands, IReadOnlyList<Operation> Operators)
    : ExpressionSyntax(Location);

internal sealed record ComparisonSyntax(Location Location, ExpressionSyntax Left, Comparator Operator, ExpressionSyntax Right)
    : ExpressionSyntax(Location);

internal sealed record InSetSyntax(Location Location, ExpressionSyntax Subject, IReadOnlyList<Name> Members) : ExpressionSyntax(Location);

internal sealed record InRangeSyntax(Location Location, ExpressionSyntax Subject, ExpressionSyntax Low, ExpressionSyntax High)
    : ExpressionSyntax(Location);

internal sealed record MarkedSyntax(Location Location, ExpressionSyntax Subject) : ExpressionSyntax(Location);

internal sealed record QuantifierSyntax(Location Location, Quantifier Kind, IReadOnlyList<RangeSyntax> Indices, ExpressionSyntax Body)
    : ExpressionSyntax(Location);

internal sealed record ConditionalSyntax(Location Location, ExpressionSyntax Condition, ExpressionSyntax IfTrue, ExpressionSyntax IfFalse)
    : ExpressionSyntax(Location);

/// <summary>A function or a <c>define</c>, with its arguments.</summary>
internal sealed record CallSyntax(Location Location, Name Name, IReadOnlyList<ExpressionSyntax> Arguments) : ExpressionSyntax(Location);

/// <summary>The values of a table or an array, in square brackets. It stands nowhere else.</summary>
internal sealed record ListSyntax(Location Location, IReadOnlyList<ExpressionSyntax> Items) : ExpressionSyntax(Location);

/// <summary><c>low..high</c>, or a single value. As a subscript, it may name an index.</summary>
internal sealed record RangeSyntax(Location Location, ExpressionSyntax Low, ExpressionSyntax? High, Name? Index = null);

/// <summary>A name with its subscripts, if any: <c>walk</c>, <c>scan[i]</c> or <c>move[1..N, 1..N]</c>.</summary>
internal sealed record IndexedName(Location Location, Name Name, IReadOnlyList<RangeSyntax> Subscripts);
