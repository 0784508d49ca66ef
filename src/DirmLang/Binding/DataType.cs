using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>The type of an expression: a number, a truth value or an enumeration.</summary>
internal sealed class DataType
{
    private readonly string? description;

    public DataType(NameTable members, IReadOnlyList<Symbol> symbols) => (Members, Symbols) = (members, symbols);

    private DataType(string description) => this.description = description;

    public static DataType Number { get; } = new("a number");

    public static DataType Truth { get; } = new("a condition");

    /// <summary>That of a member of an empty table. It never has a value.</summary>
    public static DataType NumberOrTruth { get; } = new("a number or a condition");

    /// <summary>
    /// Stands for an expression whose fault is already reported. It fits anywhere, so that one mistake gives one message.
    /// </summary>
    public static DataType Error { get; } = new("an error");

    /// <summary>The members of an enumeration; null for any other type.</summary>
    public NameTable? Members { get; }

    public IReadOnlyList<Symbol> Symbols { get; } = [];

    /// <summary>Enumerations fit each other when they list the same members in the same order.</summary>
    public bool Fits(DataType other) =>
        this == other
        || this == Error
        || other == Error
        || (Members is null && other.Members is null && (this == NumberOrTruth || other == NumberOrTruth))
        || (Members is not null && other.Members is not null && Members.SequenceEqual(other.Members));

    public override string ToString() => description ?? $"one of {Phrases.Either(Members!)}";
}

internal readonly record struct Typed(Term Term, DataType Type)
{
    public static Typed Error { get; } = new(Constant.False, DataType.Error);

    public bool IsError => Type == DataType.Error;

    public static Typed Truth(Term term) => new(term, DataType.Truth);

    public static Typed Number(int value) => new(new Constant(value), DataType.Number);
}
