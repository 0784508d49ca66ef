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
        "bool",
        "true",
        "false",
        .. Enumerable.Range(1, DirmParser.ARROW).Select(TokenFeed.Spelling).OfType<string>(),
    ];

    public static bool IsKeyword(string word) => Keywords.Contains(word);

    public static string Spell(SymbolKind kind, string name) => kind == SymbolKind.State ? Names.SpellState(name) : Names.Spell(name);

    public static string Spell(this Symbol symbol) => Spell(symbol.Kind, symbol.Name);

    public static string Noun(this SymbolKind kind) => kind == SymbolKind.EnumerationMember ? "value" : kind.ToString().ToLowerInvariant();

    public static NameKind ToNameKind(this SymbolKind kind) =>
        kind switch
        {
            SymbolKind.Model => NameKind.Model,
            SymbolKind.Constant => NameKind.Constant,
            SymbolKind.Event => NameKind.Event,
            SymbolKind.Plant => NameKind.Plant,
            SymbolKind.Transducer => NameKind.Transducer,
            SymbolKind.State => NameKind.State,
            SymbolKind.Variable => NameKind.Variable,
            SymbolKind.EnumerationMember => NameKind.EnumerationMember,
            SymbolKind.Index => NameKind.Index,
            SymbolKind.Policy => NameKind.Policy,
            SymbolKind.Secret => NameKind.Secret,
            SymbolKind.Check => NameKind.Check,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
}
