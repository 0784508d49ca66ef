namespace DirmLang.Verification;

/// <summary>Where a letter stands relative to the observation that a word claims to give away.</summary>
internal enum Tense
{
    Before,

    /// <summary>The letter that begins that observation.</summary>
    Opening,

    After,
}

/// <summary>A letter of the <see cref="HistoryAutomaton"/>.</summary>
/// <param name="Symbol">A symbol of its nodes.</param>
/// <param name="Tense">Always <see cref="Tense.Before"/> under a notion that marks no observation.</param>
internal readonly record struct WordLetter(int Symbol, Tense Tense)
{
    private const int Tenses = 3;

    public int Index => (Symbol * Tenses) + (int)Tense;

    public static int Count(int symbols) => symbols * Tenses;

    public static WordLetter At(int index) => new(index / Tenses, (Tense)(index % Tenses));
}
