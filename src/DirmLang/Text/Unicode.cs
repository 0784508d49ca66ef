using System.Globalization;
using System.Text;

namespace DirmLang.Text;

/// <summary>
/// Canonical composition (NFC, Unicode Standard Annex 15). <see cref="string.Normalize()"/> depends on the host's ICU,
/// and a name must mean the same in the tool, which has none, as in the compiler.
/// </summary>
internal static class Unicode
{
    private const char FirstCombiningMark = '\u0300';

    // Hangul syllables compose by arithmetic (The Unicode Standard, section 3.12).
    private const int FirstSyllable = 0xAC00,
        FirstLead = 0x1100,
        FirstVowel = 0x1161,
        NoTail = 0x11A7;
    private const int Leads = 19,
        Vowels = 21,
        Tails = 28;

    /// <summary>The text in NFC. A lone surrogate stays as it is.</summary>
    public static string Compose(string text)
    {
        if (IsPlainlyComposed(text.AsSpan()))
        {
            return text;
        }

        var points = new List<int>(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            Decompose(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i++) : text[i], points);
        }

        SortMarks(points);
        var composed = new StringBuilder(text.Length);
        foreach (var point in Combine(points))
        {
            _ = point > char.MaxValue ? composed.Append(char.ConvertFromUtf32(point)) : composed.Append((char)point);
        }

        return composed.ToString();
    }

    /// <summary>A quick test that <see cref="Compose"/> would change nothing; false proves nothing.</summary>
    public static bool IsPlainlyComposed(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (character >= FirstCombiningMark)
            {
                return false;
            }
        }

        return true;
    }

    private static int ClassOf(int point) => Tables.Classes.TryGetValue(point, out var combiningClass) ? combiningClass : 0;

    private static void Decompose(int point, List<int> points)
    {
        if (!Tables.Parts.TryGetValue(point, out var parts))
        {
            points.Add(point);
            return;
        }

        foreach (var part in parts)
        {
            Decompose(part, points);
        }
    }

    private static void SortMarks(List<int> points)
    {
        for (var start = 0; start < points.Count; start++)
        {
            var end = start;
            while (end < points.Count && ClassOf(points[end]) != 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                foreach (var mark in points.GetRange(start, end - start).OrderBy(ClassOf))
                {
                    points[start++] = mark;
                }
            }

            start = end;
        }
    }

    private static List<int> Combine(List<int> points)
    {
        var result = new List<int>(points.Count);
        var starter = -1;
        foreach (var point in points)
        {
            var touchesStarter = starter >= 0 && (starter == result.Count - 1 || ClassOf(result[^1]) < ClassOf(point));
            if (touchesStarter && Composite(result[starter], point) is { } composite)
            {
                result[starter] = composite;
                continue;
            }

            starter = ClassOf(point) == 0 ? result.Count : starter;
            result.Add(point);
        }

        return result;
    }

    private static int? Composite(int first, int second) =>
        (first, second) switch
        {
            _ when first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels => FirstSyllable
                + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Tails),
            _ when first - FirstSyllable is >= 0 and < (Leads * Vowels * Tails)
                    && second - NoTail is > 0 and < Tails
                    && (first - FirstSyllable) % Tails == 0 => first + second - NoTail,
            _ => Tables.Composites.TryGetValue((first, second), out var composite) ? composite : null,
        };

    /// <summary>Parsed on first use, which most inputs never come to.</summary>
    private static class Tables
    {
        public static readonly Dictionary<int, int> Classes = [];
        public static readonly Dictionary<int, int[]> Parts = [];
        public static readonly Dictionary<(int, int), int> Composites = [];

        static Tables()
        {
            foreach (var range in Entries(UnicodeData.CombiningClasses).Select(Numbers))
            {
                for (var point = range[0]; point <= range[1]; point++)
                {
                    Classes[point] = range[2];
                }
            }

            foreach (var entry in Entries(UnicodeData.Decompositions))
            {
                var numbers = Numbers(entry);
                Parts[numbers[0]] = [.. numbers.Skip(1)];
                if (entry.Contains('='))
                {
                    Composites[(numbers[1], numbers[2])] = numbers[0];
                }
            }
        }

        private static string[] Entries(string table) => table.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        private static int[] Numbers(string entry) =>
            Array.ConvertAll(entry.Split('-', '=', '>', '+'), digits =>
                int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            );
    }
}
