using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;

namespace DirmLang.LanguageServer.Features;

/// <summary>From a name to its declaration and its uses, and from a path to its file.</summary>
internal static class Navigation
{
    /// <summary>The paths after <c>import</c> and <c>from</c>.</summary>
    public static IEnumerable<Name> Paths(SyntaxTree tree) =>
        tree.Declarations.Select(declaration => (declaration as ImportSyntax)?.Path ?? (declaration as MachineSyntax)?.File).OfType<Name>();

    public static FileRange[] Definition(Cursor cursor)
    {
        var analysis = cursor.Analysis;
        if (cursor.FindName() is { } name)
        {
            return [analysis.Snapshot.Locate(name.Symbol.Location)];
        }

        var targets = Paths(analysis.Tree).Where(path => path.Location.Touches(cursor.Offset))
            .Select(ImportIndex.Target).ToHashSet(SameFile.Comparer);
        return [.. analysis.Model.Compilation.Files.Where(file => targets.Contains(file.Path)).Select(file => analysis.Snapshot.Locate(new(file, 0, 0)))];
    }

    public static Highlight[] Highlights(Cursor cursor) => cursor.FindName() is { } name
        ? [.. cursor.Analysis.Symbols.Places[name.Symbol].Where(place => place.Source == cursor.Analysis.Source).Select(place => new Highlight(place.ToRange()))]
        : [];

    public static FileRange[] References(Cursor cursor, bool withDeclaration) => cursor.FindName() is { } name
        ? [.. new Usages(cursor, name).Occurrences.Where(each => withDeclaration || !each.IsDeclaration).Select(each => cursor.Analysis.Snapshot.Locate(each.Location))]
        : [];
}
