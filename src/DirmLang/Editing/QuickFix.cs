using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>An edit that does what a diagnostic's help says.</summary>
/// <param name="Diagnostic">The problem.</param>
/// <param name="Edit">What fixes it.</param>
public sealed record QuickFix(Diagnostic Diagnostic, SourceEdit Edit)
{
    internal static QuickFix? For(Diagnostic diagnostic) =>
        Replacement(diagnostic) is { } text ? new QuickFix(diagnostic, new SourceEdit(diagnostic.Location, text)) : null;

    private static string? Replacement(Diagnostic diagnostic) =>
        diagnostic.Code switch
        {
            "DIRM0101" => Between(diagnostic.Help, "did you mean `", "`?"),
            "DIRM0102" => ";",
            "DIRM0104" or "DIRM0108" when Between(diagnostic.Help, "write `", "`") is { } text && !text.Contains("...") => Apart(
                text,
                diagnostic.Location
            ),
            "DIRM0201" when Between(diagnostic.Help, "did you mean `", "`?") is { } name => Spell(name, diagnostic.Message),
            _ => null,
        };

    private static string Spell(string name, string message)
    {
        bool Misses(string what) => message.StartsWith($"unknown {what}", StringComparison.Ordinal);

        var isTruthValue = name is "true" or "false" && (Misses("name") || Misses("constant"));
        return isTruthValue ? name
            : Misses("state") ? Names.SpellState(name)
            : Names.Spell(name);
    }

    private static string? Between(string? help, string before, string after)
    {
        if (help is null || !help.EndsWith(after, StringComparison.Ordinal))
        {
            return null;
        }

        var body = help.Substring(0, help.Length - after.Length);
        var start = body.IndexOf(before, StringComparison.Ordinal);
        return start < 0 ? null : body.Substring(start + before.Length);
    }

    /// <summary>A word that replaces a symbol, as <c>not</c> does <c>!</c>, must not run into its neighbours.</summary>
    private static string Apart(string text, Location place)
    {
        string Gap(int offset)
        {
            var neighbour = place.Source.Text.ElementAtOrDefault(offset);
            return neighbour == '_' || char.IsLetterOrDigit(neighbour) ? " " : "";
        }

        return char.IsLetter(text[0]) ? Gap(place.Start - 1) + text + Gap(place.End) : text;
    }
}
