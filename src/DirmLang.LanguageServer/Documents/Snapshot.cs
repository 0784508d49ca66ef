using System.Collections.Immutable;
using DirmLang.Files;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

/// <summary>The files at one moment: the open buffers, over what is on disk.</summary>
internal sealed record Snapshot(ImmutableDictionary<string, Document> Open, ImportIndex Imports, Limits Limits)
{
    /// <summary>The text of a file on disk; null if there is none.</summary>
    public static SourceText? ReadFromDisk(string path, Limits limits) =>
        Path.IsPathFullyQualified(path) ? ModelFile.Read(path, limits)?.Source : null;

    /// <summary>A link to an open file has the buffer's text, but imports from its own folder.</summary>
    public SourceText? Read(string path) => BufferOf(path) is not { } document ? ReadFromDisk(path, Limits)
        : Uris.PathComparer.Equals(Links.RealFolder(path), Links.RealFolder(document.Path)) ? document.Source
        : new SourceText(path, document.Source.Text);

    public string UriOf(string path) => BufferOf(path)?.Uri ?? Uris.FromPath(path);

    public FileRange Locate(Location location) => new(UriOf(location.Source.Path), location.ToRange());

    public Snapshot With(Document document) => this with { Open = Open.SetItem(document.Path, document) };

    /// <summary>The outermost files that import a file, directly or not, in order of path.</summary>
    public IReadOnlyList<string> ModelsThatImport(string path)
    {
        var open = Open.Keys.ToHashSet(SameFile.Comparer);
        var onDisk = Imports.OnDisk.Where(import => !open.Contains(import.From));
        var inBuffers = Open.Values.SelectMany(document => ImportIndex.ImportsOf(document.Source, Limits));
        var importers = onDisk.Concat(inBuffers).ToLookup(import => import.To, import => import.From, SameFile.Comparer);
        var seen = new HashSet<string>([path], SameFile.Comparer);
        var found = new List<string> { path };
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(importers[found[i]].Where(seen.Add));
        }

        return [.. found.Skip(1).Where(file => !importers.Contains(file)).Order(StringComparer.Ordinal)];
    }

    /// <summary>Null if the file has gone.</summary>
    public OpenModel? Compile(string path, CancellationToken cancellation) =>
        Read(path) is { } source ? new OpenModel(SyntaxTree.Parse(source, Limits, cancellation), this, cancellation) : null;

    private Document? BufferOf(string path) =>
        Open.GetValueOrDefault(path) ?? Open.Values.FirstOrDefault(document => SameFile.Comparer.Equals(document.Path, path));
}
