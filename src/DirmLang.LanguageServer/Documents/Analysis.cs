using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

/// <summary>What is known of one version of an open document.</summary>
/// <param name="Snapshot">The files that it was made from.</param>
/// <param name="Tree">The document's syntax.</param>
/// <param name="Model">The model in which it is understood.</param>
internal sealed record Analysis(Snapshot Snapshot, SyntaxTree Tree, OpenModel Model)
{
    public SourceText Source => Tree.Source;

    public SymbolIndex Symbols => Model.Symbols;

    /// <summary>Whether the document is understood as part of a model that imports it.</summary>
    public bool IsPart => Model.Main.Source != Source;

    /// <summary>A file with no check may use names that only its importer declares, so it is read as part of that model.</summary>
    public static Analysis Of(Document document, Snapshot snapshot, CancellationToken cancellation)
    {
        var tree = SyntaxTree.Parse(document.Source, snapshot.Limits, cancellation);
        var whole = MayBePart(tree) && snapshot.ModelsThatImport(document.Path) is [var importer, ..] ? snapshot.Compile(importer, cancellation) : null;
        return new Analysis(snapshot, tree, whole is not null && whole.Compilation.Files.Contains(tree.Source) ? whole : new OpenModel(tree, snapshot, cancellation));
    }

    /// <summary>Any file may come to import one that has no check.</summary>
    public bool DependsOn(string path) => Model.Names(path) || (MayBePart(Tree) && Model.Compilation.Checks.Count == 0);

    private static bool MayBePart(SyntaxTree tree) => !tree.Declarations.Any(declaration => declaration is CheckSyntax);
}
