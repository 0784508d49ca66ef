using System.Text.Json.Nodes;
using DirmLang.Editing;
using DirmLang.Files;
using DirmLang.Formats;
using DirmLang.LanguageServer.Protocol;

namespace DirmLang.LanguageServer.Documents;

/// <summary>Asks the editor to report changes on disk, without which a verdict would outlive the import that it rests on.</summary>
/// <param name="connection">The editor.</param>
/// <param name="takesRelativePatterns">Whether it can be told a pattern's folder apart from the pattern.</param>
internal sealed class FileWatchers(Connection connection, bool takesRelativePatterns)
{
    private const int MostFolders = 1000;

    private static readonly string[] Extensions =
    [
        .. FileFormat.All.Where(format => format != FileFormat.Mata).SelectMany(format => format.Extensions),
    ];

    /// <summary>Those that are watched by themselves. It is also the lock.</summary>
    private readonly HashSet<string> folders = new(ModelWorkspace.PathComparer);

    public void WatchWorkspace() => Register("workspace", $"**/*.{{{string.Join(',', Extensions)}}}");

    /// <summary>Watches the folder of a file, and of what it links to, unless the workspace's pattern covers it.</summary>
    public void Watch(string path, IReadOnlyList<string> roots)
    {
        foreach (
            var file in Path.IsPathFullyQualified(path) ? [path, ModelWorkspace.Normalise(Links.RealPath(path))] : Array.Empty<string>()
        )
        {
            var isCovered =
                Extensions.Contains(Path.GetExtension(file).TrimStart('.'))
                && roots.Any(root => file.StartsWith(root + '/', StringComparison.Ordinal));
            var folder = file[..(file.LastIndexOf('/') + 1)];
            lock (folders)
            {
                if (!isCovered && folders.Count < MostFolders && Directory.Exists(folder) && folders.Add(folder))
                {
                    Register(
                        folder,
                        takesRelativePatterns
                            ? new JsonObject { ["baseUri"] = FileUris.FromPath(folder), ["pattern"] = "*" }
                            : Literally(folder) + "*"
                    );
                }
            }
        }
    }

    /// <summary>The protocol's patterns have no escapes, so any one character stands in for a special one.</summary>
    private static string Literally(string folder) => string.Concat(folder.Select(each => "*[]{}".Contains(each) ? '?' : each));

    private void Register(string id, JsonNode pattern)
    {
        var registration = new JsonObject
        {
            ["id"] = id,
            ["method"] = "workspace/didChangeWatchedFiles",
            ["registerOptions"] = new JsonObject { ["watchers"] = new JsonArray(new JsonObject { ["globPattern"] = pattern }) },
        };
        connection.Ask("client/registerCapability", new() { ["registrations"] = new JsonArray(registration) });
    }
}
