using System.Collections.Immutable;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

/// <summary>The files at one moment: the open buffers, over what is on disk.</summary>
internal sealed record Snapshot(ImmutableDictionary<string, Document> Open, ImportIndex Imports, Limits Limits)
{
    /// <summary>The text of a file on disk; null if there is none.</summary>
    public static SourceText? ReadFromDisk(string path, Limits limits)
    {
        if (!Path.IsPathFullyQualified(path) || !File.Exists(path))
        {
            return null;
        }

        // A pipe or a device has no length. Reading one might never end, or take the editor's own messages.
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
        return !file.Exists ? null
            : file.Length > SourceText.SizeLimit(limits) ? SourceText.TooLarge(path, limits)
            : SourceText.Decode(path, file.Length == 0 ? [] : File.ReadAllBytes(path), limits);
    }

    public SourceText? Read(string path) => Open.TryGetValue(path, out var document) ? document.Source : ReadFromDisk(path, Limits);

    public string UriOf(string path) => Open.TryGetValue(path, out var document) ? document.Uri : Uris.FromPath(path);

    public FileRange Locate(Location location) => new(UriOf(location.Source.Path), location.ToRange());

    public Snapshot With(Document document) => this with { Open = Open.SetItem(document.Path, document) };

    /// <summary>The outermost files that import a file, directly or not, in order of path.</summary>
    public IReadOnlyList<string> ModelsThatImport(string path)
    {
        var onDisk = Imports.OnDisk.Where(import => !Open.ContainsKey(import.From));
        var inBuffers = Open.Values.SelectMany(document => ImportIndex.ImportsOf(document.Source, Limits));
        var importers = onDisk.Concat(inBuffers).ToLookup(import => import.To, import => import.From, Uris.PathComparer);
        var seen = new HashSet<string>([path], Uris.PathComparer);
        var found = new List<string> { path };
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(importers[found[i]].Where(seen.Add));
        }

        return [.. found.Skip(1).Where(file => !importers.Contains(file)).Order(StringComparer.Ordinal)];
    }

    /// <summary>Null if the file has gone.</summary>
    public Model? Compile(string path, CancellationToken cancellation) =>
        Read(path) is { } source ? new Model(SyntaxTree.Parse(source, Limits, cancellation), this, cancellation) : null;
}
