using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Features;

/// <summary>Turns the help of a diagnostic into an edit, where it names the very text to write.</summary>
internal static class QuickFixes
{
    /// <summary>Some editors send only the cursor, so the whole of each line counts.</summary>
    public static CodeAction[] In(Analysis analysis, TextRange range)
    {
        var uri = analysis.Snapshot.UriOf(analysis.Source.Path);
        return
        [
            .. from diagnostic in analysis.Model.Compilation.Diagnostics
               let line = diagnostic.Location.Line - 1
               where diagnostic.Location.Source == analysis.Source && range.Start.Line <= line && line <= range.End.Line
               let text = Replacement(diagnostic)
               where text is not null
               let edit = new TextEdit(diagnostic.Location.ToRange(), text)
               select new CodeAction($"Write {text.Trim()}", [Markers.Of(diagnostic)], new WorkspaceEdit(new() { [uri] = [edit] })),
        ];
    }

    private static string? Replacement(Diagnostic diagnostic) => diagnostic.Code switch
    {
        "DIRM0101" => Between(diagnostic.Help, "did you mean `", "`?"),
        "DIRM0102" => ";",
        "DIRM0104" or "DIRM0108" when Between(diagnostic.Help, "write `", "`") is { } text && !text.Contains("...") => Apart(text, diagnostic.Location),
        "DIRM0201" when Between(diagnostic.Help, "did you mean `", "`?") is { } name => Spell(name, diagnostic.Message),
        _ => null,
    };

    private static string Spell(string name, string message) =>
        name is "true" or "false" && (message.StartsWith("unknown name", StringComparison.Ordinal) || message.StartsWith("unknown constant", StringComparison.Ordinal))
            ? name
            : Symbols.Spell(message.StartsWith("unknown state", StringComparison.Ordinal) ? SymbolKind.State : SymbolKind.Event, name);

    private static string? Between(string? help, string before, string after) =>
        help?.IndexOf(before, StringComparison.Ordinal) is >= 0 and { } start && help.EndsWith(after, StringComparison.Ordinal) ? help[(start + before.Length)..^after.Length] : null;

    /// <summary>A word that replaces a symbol, as <c>not</c> does <c>!</c>, must not run into its neighbours.</summary>
    private static string Apart(string text, Location place)
    {
        string Gap(int offset) => char.IsLetter(text[0]) && place.Source.Text.ElementAtOrDefault(offset) is var next && (next == '_' || char.IsLetterOrDigit(next)) ? " " : "";

        return Gap(place.Start - 1) + text + Gap(place.End());
    }
}
