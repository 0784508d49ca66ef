using DirmLang.Binding;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>How symbols are written and what they are called.</summary>
internal static class SymbolSpelling
{
    private static readonly HashSet<string> Keywords =
    [
        "any",
        "all",
        "count",
        "sum",
        "min",
        "max",
        "abs",
        "deadlock",
        HeldBinder.Name,
        "bool",
        "true",
        "false",
        .. Enumerable.Range(1, DirmParser.ARROW).Select(TokenFeed.Spelling).OfType<string>(),
    ];

    public static bool IsKeyword(string word) => Keywords.Contains(word);

    public static string Spell(NameKind kind, string name) => kind == NameKind.State ? Names.SpellState(name) : Names.Spell(name);

    public static string Spell(this Symbol symbol) => Spell(symbol.Kind, symbol.Name);

    public static string Noun(this NameKind kind) => kind == NameKind.EnumerationMember ? "value" : kind.ToString().ToLowerInvariant();
}
