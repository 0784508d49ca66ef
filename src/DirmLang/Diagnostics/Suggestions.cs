namespace DirmLang.Diagnostics;

/// <summary>Finds the name that was probably meant.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Suggestions
{
    // Longer names are not typed, and comparing them would take quadratic time.
    private const int LongestName = 100;

    /// <summary>"did you mean `x`?", or null if no candidate is close.</summary>
    public static string? DidYouMean(string name, IEnumerable<string> candidates) =>
        Closest(name, candidates) is { } closest ? $"did you mean `{closest}`?" : null;

    /// <summary>"`a`, `b` or `c`", or the first few and how many more there are.</summary>
    public static string OneOf(IReadOnlyList<string> choices) => Phrases.Either(choices);

    /// <summary>The first candidate with the fewest slips, allowing one slip in three letters. A difference of case is no slip.</summary>
    public static string? Closest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        string? best = null;
        var allowed = (name.Length + 1) / 3;
        foreach (var candidate in candidates)
        {
            if (
                Math.Abs(candidate.Length - name.Length) <= allowed
                && candidate != name
                && Distance(name, candidate) is var distance
                && distance <= allowed
            )
            {
                (best, allowed) = (candidate, distance - 1);
            }
        }

        return best;
    }

    internal static bool IsOneSlipFrom(string name, ReadOnlySpan<char> other) =>
        name.Length <= LongestName && Math.Abs(other.Length - name.Length) <= 1 && Distance(name, other.ToString()) <= 1;

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string left, string right)
    {
        bool Same(int i, int j) => char.ToUpperInvariant(left[i - 1]) == char.ToUpperInvariant(right[j - 1]);

        Span<int> older = stackalloc int[right.Length + 1];
        Span<int> above = stackalloc int[right.Length + 1];
        Span<int> row = stackalloc int[right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            above.CopyTo(older);
            row.CopyTo(above);
            for (var j = 0; j <= right.Length; j++)
            {
                row[j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (Same(i, j) ? 0 : 1));
                if (i > 1 && j > 1 && Same(i, j - 1) && Same(i - 1, j))
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return row[right.Length];
    }
}
