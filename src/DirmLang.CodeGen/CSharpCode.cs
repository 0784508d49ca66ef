namespace DirmLang.CodeGen;

/// <summary>How tightly an expression of C# binds, from the loosest.</summary>
internal enum Precedence
{
    Conditional,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Primary,
}

/// <summary>An expression of C#, which is a <c>bool</c> or an <c>int</c>.</summary>
/// <param name="Text">Its text.</param>
/// <param name="Precedence">That of its outermost operator.</param>
/// <param name="IsTruth">Whether it is a <c>bool</c>.</param>
/// <param name="Slots">The distinct slots that it reads.</param>
internal sealed record CSharpCode(string Text, Precedence Precedence, bool IsTruth, IReadOnlyList<int> Slots)
{
    public CSharpCode AsTruth =>
        IsTruth ? this
        : Text is "0" or "1" ? new(CSharpText.Truth(Text == "1"), Precedence.Primary, IsTruth: true, Slots)
        : new($"{Within(Precedence.Sum)} != 0", Precedence.Comparison, IsTruth: true, Slots);

    public CSharpCode AsNumber => IsTruth ? new($"{Within(Precedence.Or)} ? 1 : 0", Precedence.Conditional, IsTruth: false, Slots) : this;

    /// <summary>An expression that reads what some others do.</summary>
    public static CSharpCode Of(string text, Precedence precedence, bool isTruth, IEnumerable<CSharpCode> parts) =>
        new(text, precedence, isTruth, [.. parts.SelectMany(part => part.Slots).Distinct()]);

    /// <summary>Its text, in parentheses if it binds less tightly than a place needs.</summary>
    public string Within(Precedence needed) => Precedence >= needed ? Text : $"({Text})";
}
