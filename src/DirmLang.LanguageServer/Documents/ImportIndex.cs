using System.IO.Enumeration;
using DirmLang.Binding;
using DirmLang.Files;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

internal readonly record struct Import(string From, string To);

/// <summary>Which files on disk import which. The search runs once, when it is first needed.</summary>
/// <param name="roots">The workspace's folders, which are searched with all below them.</param>
/// <param name="neighbourhoods">The folders of the open files, which are searched by themselves.</param>
/// <param name="limits">The limits on reading a file.</param>
internal sealed class ImportIndex(IReadOnlyList<string> roots, IReadOnlyList<string> neighbourhoods, Limits limits)
{
    // Some people open their home folder as a workspace.
    private const int MostFolders = 10_000;

    private readonly Lazy<List<Import>> onDisk = new(() => Search(roots, neighbourhoods, limits));

    public IReadOnlyList<Import> OnDisk => onDisk.Value;

    public static IEnumerable<Import> ImportsOf(SourceText source, Limits limits) => source.Text.Contains("import", StringComparison.Ordinal)
        ? SyntaxTree.Parse(source, limits).Declarations.OfType<ImportSyntax>().Select(import => new Import(source.Path, Target(import.Path)))
        : [];

    /// <summary>The file that a path in a model stands for.</summary>
    public static string Target(Name path) => FileLoader.Resolve(path.Location.Source.Path, path.Span.ToString(), Links.RealPath);

    /// <summary>An index that will look at the disk again.</summary>
    public ImportIndex Renewed() => new(roots, neighbourhoods, limits);

    private static List<Import> Search(IReadOnlyList<string> roots, IReadOnlyList<string> neighbourhoods, Limits limits) =>
    [
        .. roots.Where(Path.IsPathFullyQualified).SelectMany(root => Readable(() => Models(root, MostFolders)))
            .Concat(neighbourhoods.Where(Path.IsPathFullyQualified).SelectMany(folder => Readable(() => Models(folder, 0))))
            .Distinct(Uris.PathComparer)
            .SelectMany(path => Readable(() => Snapshot.ReadFromDisk(path, limits) is { } source ? ImportsOf(source, limits) : [])),
    ];

    private static FileSystemEnumerable<string> Models(string folder, int subfolders) =>
        new(folder, (ref entry) => Uris.Normalise(entry.ToFullPath()), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => entry.FileName.EndsWith(".dirm", StringComparison.OrdinalIgnoreCase),
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not ("bin" or "obj" or "node_modules") && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && subfolders-- > 0,
        };

    /// <summary>What cannot be read is no model that the user works on.</summary>
    private static List<T> Readable<T>(Func<IEnumerable<T>> read)
    {
        try
        {
            return [.. read()];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
