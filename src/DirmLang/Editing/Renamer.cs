using DirmLang.Binding;
using DirmLang.Diagnostics;
using DirmLang.Syntax;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Editing;

/// <summary>
/// Renames a symbol everywhere, or not at all. The result is compiled first, and every name in it must mean what it meant before.
/// </summary>
internal static class Renamer
{
    public static IReadOnlyList<SourceEdit> Rename(Occurrence name, string typed, ModelWorkspace workspace, CancellationToken cancellation)
    {
        var (symbol, newName) = (name.Symbol, Plain(typed.Trim()));
        var usages = new Usages(name, workspace, cancellation);
        foreach (var model in usages.Models)
        {
            RequireNoError(model, "fix the model's errors first");
            RequireNotForeign(model.Symbols, symbol, symbol.Name);
            RequireNotForeign(model.Symbols, symbol, newName);
            RequireAllUnderstood(model.Symbols, symbol.Name);
        }

        var places = usages.Occurrences.Select(each => each.Location).ToList();
        if (places.Find(place => new Name(place).Text != symbol.Name) is { Source: not null } odd)
        {
            throw new RenameException($"{Code(odd.Text)}, {At(odd)}, has its subscript inside the quotes; move it out first");
        }

        var spelling = SymbolSpelling.Spell(symbol.Kind, newName);
        var edits = places.ConvertAll(place => new SourceEdit(place, spelling));
        var renamed = workspace.After(edits);
        foreach (var model in usages.Models)
        {
            var after = renamed.Compile(model.Main.Path, cancellation) ?? throw new OperationCanceledException("The model has gone.");
            RequireNoError(after, $"{Code(newName)} would clash");
            if (!Meanings(model.Symbols).SequenceEqual(Meanings(after.Symbols)))
            {
                throw new RenameException($"{Code(newName)} would clash: that name is already in use here");
            }
        }

        return edits;
    }

    /// <summary>The user may type a name with its quotes, or without.</summary>
    private static string Plain(string typed)
    {
        if (typed.Length == 0)
        {
            throw new RenameException("the new name is empty");
        }

        var token = Scanner.Next(typed, 0);
        var isQuoted = token is { Kind: TokenKind.Quoted, Start: 0 } && token.End == typed.Length;
        return isQuoted ? new Name(token.In(new SourceText("", typed))).Text : Unicode.Compose(typed);
    }

    private static void RequireNoError(IndexedModel model, string refusal)
    {
        if (model.Compilation.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
        {
            throw new RenameException(DisplayText.Escape($"{refusal}: {error.Message} ({At(error.Location)})"));
        }
    }

    /// <summary>
    /// Plants synchronise on an event by its name alone, so a rename must neither part it from a file's event nor join it to one.
    /// </summary>
    public static void RequireNotForeign(SymbolIndex index, Symbol symbol, string name)
    {
        bool Matches(Symbol foreign) =>
            foreign.Kind == symbol.Kind
            && foreign.Container?.Name == symbol.Container?.Name
            && (foreign.Name == name || foreign.Name.StartsWith($"{name}[", StringComparison.Ordinal));

        if (index.Foreign.FirstOrDefault(Matches) is { } match)
        {
            throw new RenameException($"{Code(name)} comes from {match.Location.Text}, which a rename cannot change");
        }
    }

    /// <summary>The body of a loop over an empty range is never bound, yet another value of a constant brings it to life.</summary>
    private static void RequireAllUnderstood(SymbolIndex index, string name)
    {
        var understood = new HashSet<Location>(index.Occurrences.Select(each => each.Location));
        foreach (var tree in index.Trees)
        {
            var (text, previous) = (tree.Source.Text, default(Token));
            foreach (var token in Scanner.Tokens(text).Where(token => token.Kind != TokenKind.Comment))
            {
                var place = token.In(tree.Source);
                var isNoReference = previous.Span(text) is "model" or "import" or "from";
                if (
                    token.IsName
                    && !isNoReference
                    && !understood.Contains(place)
                    && new Name(place).Text == name
                    && !SymbolSpelling.IsKeyword(place.Text)
                )
                {
                    throw new RenameException(
                        $"the {Code(name)} {At(place)} is in a part that the constants switch off, so its meaning is not known"
                    );
                }

                previous = token;
            }
        }
    }

    /// <summary>For each name in the model, a number for its symbol that does not depend on spelling.</summary>
    private static IEnumerable<int> Meanings(SymbolIndex index)
    {
        var numbers = index.Places.Select((places, number) => (places.Key, number)).ToDictionary(pair => pair.Key, pair => pair.number);
        return index.Occurrences.Select(each => numbers[each.Symbol]);
    }

    private static string At(Location place) => $"on line {place.Line} of {Path.GetFileName(place.Source.Path)}";
}
