using DirmLang.Observation;

namespace DirmLang.Verification;

/// <summary>Where a letter stands relative to the observation that a word claims to give away.</summary>
internal enum Tense
{
    Before,

    /// <summary>The letter that begins that observation.</summary>
    Opening,

    After,
}

/// <summary>A letter of the two-view automaton.</summary>
/// <param name="Letter">A letter of <see cref="Views"/>, or <see cref="Begin"/>.</param>
/// <param name="High">Whether the word goes on in the high view. It changes to the low view at its last release.</param>
/// <param name="Tense">Always <see cref="Tense.Before"/> under a notion that marks no observation.</param>
internal readonly record struct WordLetter(int Letter, bool High, Tense Tense)
{
    /// <summary>The first letter of every word, which picks the view to start in.</summary>
    public const int Begin = -1;

    public int Index => ((((Letter + 1) * 2) + (High ? 1 : 0)) * 3) + (int)Tense;

    public static int Count(Views views) => (views.LetterCount + 1) * 6;

    public static WordLetter At(int index) => new((index / 6) - 1, index / 3 % 2 == 1, (Tense)(index % 3));
}
