using System.Globalization;
using System.Text;
using DirmLang.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace DirmLang.CodeGen;

/// <summary>Turns users' names into C# identifiers, strings and comments.</summary>
internal static class CSharpNames
{
    /// <summary>Metadata allows about a thousand bytes for a type's whole name.</summary>
    private const int MaxLength = 100;

    /// <summary>A member with one of these names would hide that of <c>object</c>.</summary>
    public static IReadOnlyList<string> MembersOfObject { get; } =
    ["Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "ReferenceEquals", "Finalize"];

    /// <summary>An identifier stays as it is. In any other name, each stretch of other characters becomes an underscore.</summary>
    public static string Clean(string name) => Join(Words(name), "_");

    /// <summary>As <see cref="Clean"/>, but <c>medical-cloud</c> becomes <c>MedicalCloud</c>.</summary>
    public static string CleanTypeName(string name) =>
        Clean(name) == name ? name : Join(Words(name).Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)), "");

    public static string Escape(string identifier) =>
        SyntaxFacts.GetKeywordKind(identifier) != SyntaxKind.None
        || SyntaxFacts.GetContextualKeywordKind(identifier) != SyntaxKind.None
        || identifier is "field" or "extension"
            ? "@" + identifier
            : identifier;

    /// <summary>C# keeps type names in lower case for future keywords, and warns of those that are not escaped.</summary>
    public static string EscapeTypeName(string identifier) =>
        identifier.All(c => c is >= 'a' and <= 'z') ? "@" + identifier : Escape(identifier);

    public static string Literal(string text) => DisplayText.Escape(SymbolDisplay.FormatLiteral(text, quote: true));

    /// <summary>A name as code in a documentation comment.</summary>
    public static string Documented(string name) =>
        "<c>"
        + DisplayText
            .Escape(name)
            .Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\uFFFE", "\\uFFFE")
            .Replace("\uFFFF", "\\uFFFF")
        + "</c>";

    /// <summary>
    /// Gives each name an identifier that is not yet taken, and takes it. Names that need no change choose first, and the rest
    /// in ordinal order, so that the order of declaration does not matter. A clash adds <c>_2</c>, <c>_3</c> and so on.
    /// </summary>
    public static string[] Assign(IReadOnlyList<string> names, HashSet<string> taken, Func<string, string> clean)
    {
        string[] identifiers = [.. names.Select(clean)];
        var changed = new List<int>();
        for (var i = 0; i < names.Count; i++)
        {
            if (identifiers[i] != names[i] || !taken.Add(names[i]))
            {
                changed.Add(i);
            }
        }

        var lastSuffix = new Dictionary<string, int>();
        foreach (var i in changed.OrderBy(i => names[i], StringComparer.Ordinal))
        {
            var stem = identifiers[i];
            var suffix = lastSuffix.TryGetValue(stem, out var last) ? last : 1;
            while (!taken.Add(identifiers[i]))
            {
                suffix++;
                identifiers[i] = stem + "_" + suffix.ToString(CultureInfo.InvariantCulture);
            }

            lastSuffix[stem] = suffix;
        }

        return identifiers;
    }

    private static string Join(IEnumerable<string> words, string separator)
    {
        var joined = string.Join(separator, words);
        joined = joined.Length > 0 && SyntaxFacts.IsIdentifierStartCharacter(joined[0]) ? joined : "_" + joined;
        return joined.Length > MaxLength ? joined.Substring(0, MaxLength) : joined;
    }

    private static IEnumerable<string> Words(string name)
    {
        var word = new StringBuilder();
        foreach (var c in name + " ")
        {
            // The compiler drops formatting characters from identifiers, which would make two names one.
            if (SyntaxFacts.IsIdentifierPartCharacter(c) && char.GetUnicodeCategory(c) != UnicodeCategory.Format)
            {
                word.Append(c);
            }
            else if (word.Length > 0)
            {
                yield return word.ToString();
                word.Clear();
            }
        }
    }
}
