using System.Diagnostics.CodeAnalysis;

namespace DirmLang.Syntax;

/// <summary>A comparison, or an operation on whole numbers of 32 bits.</summary>
[SuppressMessage("Naming", "CA1716", Justification = "No other word is as plain, and Visual Basic can bracket it.")]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Operator
{
    /// <summary><c>==</c>.</summary>
    Equal,

    /// <summary><c>!=</c>.</summary>
    NotEqual,

    /// <summary><c>&lt;</c>.</summary>
    Less,

    /// <summary><c>&lt;=</c>.</summary>
    LessOrEqual,

    /// <summary><c>&gt;</c>.</summary>
    Greater,

    /// <summary><c>&gt;=</c>.</summary>
    GreaterOrEqual,

    /// <summary><c>+</c>.</summary>
    Add,

    /// <summary><c>-</c>.</summary>
    Subtract,

    /// <summary><c>*</c>.</summary>
    Multiply,

    /// <summary><c>/</c>, which rounds down.</summary>
    Divide,

    /// <summary><c>%</c>, which has the divisor's sign.</summary>
    Remainder,

    /// <summary><c>min</c>.</summary>
    Minimum,

    /// <summary><c>max</c>.</summary>
    Maximum,

    /// <summary>How far two numbers are apart.</summary>
    Distance,
}

/// <summary>The operators that compare. They have the same numbers, which saved logs depend on.</summary>
internal enum Comparator
{
    Equal = Operator.Equal,
    NotEqual = Operator.NotEqual,
    Less = Operator.Less,
    LessOrEqual = Operator.LessOrEqual,
    Greater = Operator.Greater,
    GreaterOrEqual = Operator.GreaterOrEqual,
}

/// <summary>Likewise, those that calculate.</summary>
internal enum Operation
{
    Add = Operator.Add,
    Subtract = Operator.Subtract,
    Multiply = Operator.Multiply,
    Divide = Operator.Divide,
    Remainder = Operator.Remainder,
    Minimum = Operator.Minimum,
    Maximum = Operator.Maximum,
    Distance = Operator.Distance,
}
