using DirmLang.Syntax;

namespace DirmLang.Monitoring;

/// <summary>The forms of a <see cref="Formula"/>. Truth is 1, and falsehood 0.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FormulaKind
{
    /// <summary>Its <see cref="Formula.Value"/>.</summary>
    Number,

    /// <summary>The value that its <see cref="Formula.Part"/> has.</summary>
    Part,

    /// <summary>The opposite of its operand.</summary>
    Not,

    /// <summary>Whether all its operands hold. They are evaluated from the left, until one does not.</summary>
    And,

    /// <summary>Whether some operand holds. They are evaluated from the left, until one does.</summary>
    Or,

    /// <summary>Two operands, compared by its one operator.</summary>
    Comparison,

    /// <summary>Its operands, joined from the left by its operators. Overflow and division by zero are faults.</summary>
    Calculation,

    /// <summary>Whether its first operand is among the others, which are numbers in ascending order.</summary>
    OneOf,

    /// <summary>
    /// The second operand if the first is its <see cref="Formula.Value"/>, the third if it is one more, and so on. The last stands for
    /// every other value. Only the chosen one is evaluated.
    /// </summary>
    Choice,

    /// <summary>A fault, such as a subscript that names no member.</summary>
    Fault,
}

/// <summary>
/// An expression of a <see cref="ModelStructure"/>. Within one structure, formulas that are written alike are one object.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Formula
{
    internal Formula(FormulaKind kind, IReadOnlyList<Formula> operands) => (Kind, Operands) = (kind, operands);

    /// <summary>Its form.</summary>
    public FormulaKind Kind { get; }

    /// <summary>See <see cref="FormulaKind"/>.</summary>
    public IReadOnlyList<Formula> Operands { get; }

    /// <summary>Those between its operands.</summary>
    public IReadOnlyList<Operator> Operators { get; internal init; } = [];

    /// <summary>See <see cref="FormulaKind"/>.</summary>
    public int Value { get; internal init; }

    /// <summary>An index into <see cref="ModelStructure.Parts"/>. A number has one if it stands for a named value of that part.</summary>
    public int? Part { get; internal init; }

    /// <summary>False if it is sure to have a value whenever each part is within its range.</summary>
    public bool MayFail { get; internal set; }

    internal int Id { get; set; }

    /// <summary>It goes by names, and so does not depend on the order of declarations.</summary>
    internal ulong Hash { get; set; }
}
