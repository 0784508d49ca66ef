using System.Text;
using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.LanguageServer.Features;

/// <summary>Renames a symbol everywhere, or not at all. The result is compiled first, and every name in it must mean what it meant before.</summary>
internal static class Rename
{
    public static RenameTarget? Prepare(Cursor cursor)
    {
        if (cursor.FindName() is not { } name)
        {
            return null;
        }

        RequireNotForeign(cursor.Analysis.Symbols, name.Symbol, name.Symbol.Name);
        return new RenameTarget(name.Location.ToRange(), name.Location.Written());
    }

    public static WorkspaceEdit To(Cursor cursor, string typed)
    {
        var name = cursor.FindName() ?? throw new RequestException("there is no name here to rename");
        var (symbol, newName) = (name.Symbol, Plain(typed.Trim()));
        var usages = new Usages(cursor, name);
        foreach (var model in usages.Models)
        {
            RequireNoError(model, "mend the model's errors first");
            RequireNotForeign(model.Symbols, symbol, symbol.Name);
            RequireNotForeign(model.Symbols, symbol, newName);
            RequireAllUnderstood(model.Symbols, symbol.Name);
        }

        var places = usages.Occurrences.Select(each => each.Location).ToList();
        if (places.Find(place => new Name(place).Text != symbol.Name) is { Source: not null } odd)
        {
            throw new RequestException($"{Code(odd.Written())}, {At(odd)}, has its subscript inside the quotes; move it out first");
        }

        var spelling = Symbols.Spell(symbol.Kind, newName);
        var files = places.GroupBy(place => place.Source.Path).ToList();
        var renamed = files.Aggregate(usages.Snapshot, (snapshot, file) => snapshot.With(new Document("", 0, Replace([.. file], spelling))));
        foreach (var model in usages.Models)
        {
            var after = renamed.Compile(model.Main.Source.Path, cursor.Cancellation) ?? throw new RequestException("the model has changed", ErrorCode.ContentModified);
            RequireNoError(after, $"{Code(newName)} would clash");
            if (!Meanings(model.Symbols).SequenceEqual(Meanings(after.Symbols)))
            {
                throw new RequestException($"{Code(newName)} would clash: that name is already in use here");
            }
        }

        return new WorkspaceEdit(files.ToDictionary(file => usages.Snapshot.UriOf(file.Key), file => file.Select(place => new TextEdit(place.ToRange(), spelling)).ToArray()));
    }

    /// <summary>The user may type a name with its quotes, or without.</summary>
    private static string Plain(string typed) =>
        typed.Length == 0 ? throw new RequestException("the new name is empty")
        : Scanner.Next(typed, 0) is { Kind: TokenKind.Quoted, Start: 0 } token && token.End == typed.Length ? new Name(token.In(new SourceText("", typed))).Text
        : Unicode.Compose(typed);

    private static void RequireNoError(OpenModel model, string refusal)
    {
        if (model.Compilation.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            throw new RequestException(DisplayText.Escape($"{refusal}: {error.Message} ({At(error.Location)})"));
        }
    }

    /// <summary>Plants synchronise on an event by its name alone, so a rename must neither part it from a file's event nor join it to one.</summary>
    private static void RequireNotForeign(SymbolIndex index, Symbol symbol, string name)
    {
        bool Matches(Symbol foreign) => foreign.Kind == symbol.Kind && foreign.Container?.Name == symbol.Container?.Name
            && (foreign.Name == name || foreign.Name.StartsWith($"{name}[", StringComparison.Ordinal));

        if (index.Foreign.FirstOrDefault(Matches) is { } match)
        {
            throw new RequestException($"{Code(name)} comes from {match.Location.Written()}, which a rename cannot change");
        }
    }

    /// <summary>The body of a loop over an empty range is never bound, yet another value of a constant brings it to life.</summary>
    private static void RequireAllUnderstood(SymbolIndex index, string name)
    {
        var understood = index.Occurrences.Select(each => each.Location).ToHashSet();
        foreach (var tree in index.Trees)
        {
            var (text, previous) = (tree.Source.Text, default(Token));
            foreach (var token in Scanner.Tokens(text).Where(token => token.Kind != TokenKind.Comment))
            {
                var place = token.In(tree.Source);
                if (token.IsName && !understood.Contains(place) && new Name(place).Text == name && !Symbols.IsKeyword(place.Written()) && previous.Span(text) is not ("model" or "import" or "from"))
                {
                    throw new RequestException($"the {Code(name)} {At(place)} is in a part that the constants switch off, so its meaning is not known");
                }

                previous = token;
            }
        }
    }

    /// <summary>For each name in the model, a number for its symbol that does not depend on spelling.</summary>
    private static IEnumerable<int> Meanings(SymbolIndex index)
    {
        var numbers = index.Places.Select((places, number) => (places.Key, number)).ToDictionary();
        return index.Occurrences.Select(each => numbers[each.Symbol]);
    }

    private static SourceText Replace(IReadOnlyList<Location> places, string spelling)
    {
        var source = places[0].Source;
        var (text, copied) = (new StringBuilder(), 0);
        foreach (var place in places)
        {
            text.Append(source.Text, copied, place.Start - copied).Append(spelling);
            copied = place.End();
        }

        return new SourceText(source.Path, text.Append(source.Text.AsSpan(copied)).ToString());
    }

    private static string At(Location place) => $"on line {place.Line} of {Path.GetFileName(place.Source.Path)}";
}
