using System.Collections.Immutable;
using DirmLang.Editing;
using DirmLang.Files;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

/// <summary>The files at one moment: the open buffers, over what is on disk.</summary>
internal sealed record WorkspaceSnapshot(ImmutableDictionary<string, EditorBuffer> Open, ImportIndex Imports, Limits Limits)
{
    /// <summary>Is told of each path that a model reads or tries to, on any thread.</summary>
    public Action<string>? NoteRead { get; init; }

    /// <summary>The text of a file on disk; null if there is none.</summary>
    public static SourceText? ReadFromDisk(string path, Limits limits) =>
        Path.IsPathFullyQualified(path) ? ModelFile.Read(path, limits)?.Source : null;

    public ModelWorkspace ToModelWorkspace() =>
        new(
            new CompileOptions
            {
                Limits = Limits,
                RealPath = Links.RealPath,
                ReadFile = Read,
            },
            ModelsThatImport
        );

    /// <summary>The same buffers, with the disk searched again: not every editor reports changes there.</summary>
    public WorkspaceSnapshot Renewed() => this with { Imports = Imports.Renewed() };

    public string UriOf(string path) => BufferOf(path)?.Uri ?? FileUris.FromPath(path);

    public FileRange Locate(Location location) => new(UriOf(location.Source.Path), location.ToRange());

    public WorkspaceSnapshot With(EditorBuffer document) => this with { Open = Open.SetItem(document.Path, document) };

    /// <summary>The outermost files that import a file, directly or not, in order of path.</summary>
    private IReadOnlyList<string> ModelsThatImport(string path)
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

    /// <summary>A link to an open file has the buffer's text, but imports from its own folder.</summary>
    private SourceText? Read(string path)
    {
        NoteRead?.Invoke(path);
        if (BufferOf(path) is not { } document)
        {
            return ReadFromDisk(path, Limits);
        }

        var sharesFolder = ModelWorkspace.PathComparer.Equals(Links.RealFolder(path), Links.RealFolder(document.Path));
        return sharesFolder ? document.Source : new SourceText(path, document.Source.Text);
    }

    private EditorBuffer? BufferOf(string path) =>
        Open.GetValueOrDefault(path) ?? Open.Values.FirstOrDefault(document => SameFile.Comparer.Equals(document.Path, path));
}
