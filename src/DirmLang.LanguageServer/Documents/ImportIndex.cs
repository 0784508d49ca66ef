using System.IO.Enumeration;
using DirmLang.Editing;
using DirmLang.Files;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

internal readonly record struct ImportLink(string From, string To);

/// <summary>Which files on disk import which. The search runs once, when it is first needed.</summary>
/// <param name="roots">The workspace's folders, which are searched with all below them.</param>
/// <param name="neighbourhoods">The folders of the open files, which are searched by themselves.</param>
/// <param name="limits">The limits on reading a file.</param>
internal sealed class ImportIndex(IReadOnlyList<string> roots, IReadOnlyList<string> neighbourhoods, Limits limits)
{
    // Some people open their home folder as a workspace.
    private const int MostFolders = 10_000;

    private readonly Lazy<List<ImportLink>> onDisk = new(() => Search(roots, neighbourhoods, limits));

    public IReadOnlyList<ImportLink> OnDisk => onDisk.Value;

    public static IEnumerable<ImportLink> ImportsOf(SourceText source, Limits limits) =>
        ModelWorkspace
            .ImportsOf(source, new CompileOptions { Limits = limits, RealPath = Links.RealPath })
            .Select(target => new ImportLink(source.Path, target));

    /// <summary>An index that will look at the disk again.</summary>
    public ImportIndex Renewed() => new(roots, neighbourhoods, limits);

    private static List<ImportLink> Search(IReadOnlyList<string> roots, IReadOnlyList<string> neighbourhoods, Limits limits) =>
        [
            .. roots
                .Where(Path.IsPathFullyQualified)
                .SelectMany(root => Readable(() => Models(root, MostFolders)))
                .Concat(neighbourhoods.Where(Path.IsPathFullyQualified).SelectMany(folder => Readable(() => Models(folder, 0))))
                .Distinct(ModelWorkspace.PathComparer)
                .SelectMany(path =>
                    Readable(() => WorkspaceSnapshot.ReadFromDisk(path, limits) is { } source ? ImportsOf(source, limits) : [])
                ),
        ];

    private static FileSystemEnumerable<string> Models(string folder, int subfolders) =>
        new(folder, (ref entry) => ModelWorkspace.Normalise(entry.ToFullPath()), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => entry.FileName.EndsWith(".dirm", StringComparison.OrdinalIgnoreCase),
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not ("bin" or "obj" or "node_modules")
                && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
                && subfolders-- > 0,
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
