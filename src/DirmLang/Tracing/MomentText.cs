using DirmLang.Automata;

namespace DirmLang.Tracing;

/// <summary>The one wording of what a leak gives away, and of when that was.</summary>
internal static class MomentText
{
    /// <summary>What the intruder is sure of, as a clause.</summary>
    /// <param name="check">The check.</param>
    /// <param name="unit">What the positions count: steps, or the lines of a log.</param>
    /// <param name="first">Where the moment or the stretch began; 0 is the start.</param>
    /// <param name="last">Where the moment ended; null if it is the present one. A strong notion's stretch has no end.</param>
    public static string Certainty(CheckDeclaration check, string unit, long first, long? last) =>
        Certainty(check, unit, $"{first}", last is null ? null : $"{last}");

    /// <summary>The same with any text for the positions, for a page that puts them in later.</summary>
    public static string Certainty(CheckDeclaration check, string unit, string first, string? last)
    {
        var start = first == "0" ? "the start" : $"{unit} {first}";
        return check.Certainty(
            check.Notion.IsStrong ? (first == "0" ? null : $"from {start} on")
            : last is null ? null
            : last == first ? $"at {start}"
            : $"from {start} to {unit} {last}"
        );
    }
}
