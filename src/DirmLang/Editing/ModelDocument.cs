using DirmLang.Binding;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>
/// One version of a .dirm file, and the answers that an editor needs about it. The file may have errors. Offsets count UTF-16 units.
/// It is immutable, and safe to share between threads.
/// </summary>
public sealed class ModelDocument
{
    private readonly SyntaxTree tree;
    private readonly ModelWorkspace workspace;
    private readonly IndexedModel model;

    /// <summary>Compiles a file. One with no check may use its importer's names, so it is read as part of that model.</summary>
    /// <param name="source">The file. To be part of another model, it must be the very object that the workspace reads.</param>
    /// <param name="workspace">The files around it.</param>
    /// <param name="cancellation">Ends this work with an exception, and also the indexing that the first question starts.</param>
    public ModelDocument(SourceText source, ModelWorkspace workspace, CancellationToken cancellation = default)
    {
        this.workspace = workspace;
        tree = SyntaxTree.Parse(source, workspace.Options.Limits, cancellation);
        CheckNames = [.. tree.Declarations.OfType<CheckSyntax>().Select(check => check.Name.Location)];
        var importer =
            CheckNames.Count == 0 && workspace.ModelsThatImport(source.Path) is [var first, ..]
                ? workspace.Compile(first, cancellation)
                : null;
        model =
            importer is not null && importer.Compilation.Files.Contains(source)
                ? importer
                : new IndexedModel(tree, workspace.Options, cancellation);
    }

    /// <summary>The file.</summary>
    public SourceText Source => tree.Source;

    /// <summary>The model in which the file is understood.</summary>
    public Compilation Compilation => model.Compilation;

    /// <summary>Whether that model is one that imports the file.</summary>
    public bool IsPart => model.Main != Source;

    /// <summary>The names of the file's own checks, even of those that have errors of meaning.</summary>
    public IReadOnlyList<Location> CheckNames { get; }

    /// <summary>The paths after <c>import</c> and <c>from</c>.</summary>
    private IEnumerable<Name> Paths =>
        tree
            .Declarations.Select(declaration =>
                declaration switch
                {
                    ImportSyntax import => import.Path,
                    MachineSyntax machine => machine.File,
                    _ => null,
                }
            )
            .OfType<Name>();

    /// <summary>Whether a change to a file can change any answer. Any file may come to import a model that has no check.</summary>
    public bool DependsOn(string path) =>
        model.Paths.Any(read => workspace.IsSameFile(read, path)) || (CheckNames.Count == 0 && Compilation.Checks.Count == 0);

    /// <summary>The path in this file that leads to another file of the model; null if none does. For a part, it must name it.</summary>
    public Location? FindImportOf(SourceText file)
    {
        // Imports are read depth first, so an indirect one follows the direct one that led to it.
        IEnumerable<SourceText> route = IsPart ? [file] : Compilation.Files.TakeWhile(each => each != file).Append(file).Reverse();
        var paths = Paths.ToLookup(RealTarget, path => (Location?)path.Location, ModelWorkspace.PathComparer);
        return route.SelectMany(each => paths[workspace.RealPath(each.Path)]).FirstOrDefault();
    }

    /// <summary>The names and keywords that can stand at an offset. Where a new name is due, there are none.</summary>
    public IReadOnlyList<CompletionChoice> Complete(int offset) => new Completion(model, new CursorContext(Source, offset)).Choices();

    /// <summary>What the name at an offset means; null if there is none.</summary>
    public NameDescription? Describe(int offset) => NameAt(offset) is { } name ? NameDescription.Of(name, model.Symbols) : null;

    /// <summary>The declaration of the name at an offset, or the start of the file whose path is there.</summary>
    public IReadOnlyList<Location> FindDefinition(int offset)
    {
        if (NameAt(offset) is { } name)
        {
            return [name.Symbol.Location];
        }

        var targets = Paths.Where(path => path.Location.Touches(offset)).Select(RealTarget).ToList();
        var files = Compilation.Files.Where(file => targets.Contains(workspace.RealPath(file.Path), ModelWorkspace.PathComparer));
        return [.. files.Select(file => new Location(file, 0, 0))];
    }

    /// <summary>Where the name at an offset stands in this file.</summary>
    public IReadOnlyList<Location> FindInFile(int offset) =>
        NameAt(offset) is { } name ? [.. model.Symbols.Places[name.Symbol].Where(place => place.Source == Source)] : [];

    /// <summary>Where the name at an offset stands in all the models that share a file with it, by file and then by place.</summary>
    /// <param name="offset">The cursor.</param>
    /// <param name="withDeclaration">Whether its declaration counts.</param>
    /// <param name="current">The files as they are now; every model is read from it again.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public IReadOnlyList<Location> FindReferences(
        int offset,
        bool withDeclaration,
        ModelWorkspace current,
        CancellationToken cancellation = default
    )
    {
        var occurrences = NameAt(offset) is { } name ? new Usages(name, current, cancellation).Occurrences : [];
        return [.. occurrences.Where(each => withDeclaration || !each.IsDeclaration).Select(each => each.Location)];
    }

    /// <summary>The name that a rename at an offset would change; null if there is none.</summary>
    /// <exception cref="RenameException">It comes from another tool's file.</exception>
    public Location? FindRenamable(int offset)
    {
        if (NameAt(offset) is not { } name)
        {
            return null;
        }

        Renamer.RequireNotForeign(model.Symbols, name.Symbol, name.Symbol.Name);
        return name.Location;
    }

    /// <summary>The edits that rename the name at an offset everywhere, by file and then by place.</summary>
    /// <param name="offset">The cursor.</param>
    /// <param name="newName">The new name, with or without quotes.</param>
    /// <param name="current">The files as they are now; every model is read from it again.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    /// <exception cref="RenameException">The rename could change a meaning.</exception>
    /// <exception cref="OperationCanceledException">The token fired, or a model's file went away during the work.</exception>
    public IReadOnlyList<SourceEdit> Rename(int offset, string newName, ModelWorkspace current, CancellationToken cancellation = default) =>
        Renamer.Rename(NameAt(offset) ?? throw new RenameException("there is no name here to rename"), newName, current, cancellation);

    /// <summary>The file's declarations.</summary>
    public IReadOnlyList<OutlineEntry> Outline() => OutlineEntry.Of(tree, model.Symbols);

    /// <summary>The fixes for the file's diagnostics, where their help names the very text to write.</summary>
    public IReadOnlyList<QuickFix> QuickFixes() =>
        [.. Compilation.Diagnostics.Where(diagnostic => diagnostic.Location.Source == Source).Select(QuickFix.For).OfType<QuickFix>()];

    private Occurrence? NameAt(int offset) => model.Symbols.At(Source, offset);

    private string RealTarget(Name path) => workspace.RealPath(ModelWorkspace.Target(path, workspace.Options));
}
