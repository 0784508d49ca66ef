using System.IO.Pipelines;
using System.Text.Json;
using System.Text.RegularExpressions;
using DirmLang.Testing;

namespace DirmLang.LanguageServer.Tests;

/// <summary>
/// A server in this process, and an editor's buffers over a folder whose name has a space. In a text, <c>$</c> marks the cursor.
/// </summary>
internal sealed partial class Editor : IDisposable
{
    public const string Capable = """
        {"workspace": {"codeLens": {"refreshSupport": true}},
         "textDocument": {"hover": {"contentFormat": ["markdown"]}, "rename": {"prepareSupport": true},
                          "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}, "codeAction": {"codeActionLiteralSupport": {}}}}
        """;

    /// <summary>Ends the server, so that a test that waits in vain fails.</summary>
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
    private readonly Dictionary<string, (string Text, int Version)> buffers = [];
    private (string File, object Position) cursor = ("", new { });

    public Editor(string? capabilities = Capable, ServerOptions? options = null)
    {
        Pipe up = new(),
            down = new();
        Client = new LspClient(up.Writer.AsStream(), down.Reader.AsStream());
        Exit = Task.Run(() =>
            Server.RunAsync(
                up.Reader.AsStream(),
                down.Writer.AsStream(),
                options ?? new(Limits.Default, TimeSpan.FromHours(1)),
                patience.Token
            )
        );
        Exit.ContinueWith(_ => down.Writer.Complete(), TaskScheduler.Default);
        if (capabilities is not null)
        {
            Offer = Client
                .Request("initialize", new { rootUri = UriOf(""), capabilities = JsonElement.Parse(capabilities) })
                .GetProperty("result")
                .GetProperty("capabilities");
            Client.Notify("initialized", new { });
        }
    }

    public Tool Disk { get; } = new();

    public LspClient Client { get; }

    public Task<bool> Exit { get; }

    public JsonElement Offer { get; }

    /// <summary>The text after the edits, which must be in order and must not overlap.</summary>
    public static string Apply(string text, JsonElement edits) =>
        edits
            .EnumerateArray()
            .Reverse()
            .Aggregate(text, (result, edit) =>
                result[..Offset(text, edit, "start")] + edit.GetProperty("newText").GetString() + result[Offset(text, edit, "end")..]
            );

    public string UriOf(string file) => new Uri(Disk.PathOf(file)).AbsoluteUri;

    /// <summary>Opens a file, or replaces all of its text.</summary>
    public void Type(string marked, string file = "a.dirm")
    {
        var offset = Math.Max(0, marked.IndexOf('$'));
        var lines = LineEnd().Split(marked[..offset]);
        var (text, isOpen) = (marked.Replace("$", ""), buffers.TryGetValue(file, out var old));
        (buffers[file], cursor) = ((text, old.Version + 1), (file, new { line = lines.Length - 1, character = lines[^1].Length }));
        var (uri, version) = (UriOf(file), old.Version + 1);
        Client.Notify(
            isOpen ? "textDocument/didChange" : "textDocument/didOpen",
            isOpen
                ? new { textDocument = new { uri, version }, contentChanges = new[] { new { text } } }
                : new
                {
                    textDocument = new
                    {
                        uri,
                        version,
                        languageId = "dirm",
                        text,
                    },
                }
        );
    }

    /// <summary>The response to a request at the cursor.</summary>
    public JsonElement Ask(string feature, string newName = "", bool includeDeclaration = true) =>
        Client.Request(
            $"textDocument/{feature}",
            new
            {
                textDocument = new { uri = UriOf(cursor.File) },
                position = cursor.Position,
                range = new { start = cursor.Position, end = cursor.Position },
                context = new { includeDeclaration },
                newName,
            }
        );

    public JsonElement Result(string feature) =>
        Ask(feature) is var response && response.TryGetProperty("result", out var result)
            ? result
            : throw new InvalidOperationException(response.ToString());

    /// <summary>The next diagnostics of a file's latest version, each as <c>severity [marked text] message</c>.</summary>
    public string[] Markers(string file = "a.dirm") =>
        [
            .. Client
                .AwaitDiagnostics(UriOf(file), buffers[file].Version)
                .Select(marker => $"{marker.GetProperty("severity")} [{Covered(file, marker)}] {marker.GetProperty("message")}"),
        ];

    /// <summary>Waits for diagnostics of which one starts so.</summary>
    public string[] MarkersWith(string start, string file = "a.dirm")
    {
        while (true)
        {
            if (Markers(file) is var markers && markers.Any(marker => marker.StartsWith(start, StringComparison.Ordinal)))
            {
                return markers;
            }
        }
    }

    public string Covered(string file, JsonElement ranged) =>
        TextOf(file)[Offset(TextOf(file), ranged, "start")..Offset(TextOf(file), ranged, "end")];

    /// <summary>What each file would hold after a workspace edit.</summary>
    public Dictionary<string, string> After(JsonElement edit) =>
        edit.GetProperty("changes")
            .EnumerateObject()
            .ToDictionary(change => FileOf(change.Name), change => Apply(TextOf(FileOf(change.Name)), change.Value));

    public string FileOf(string uri) => Path.GetRelativePath(Disk.Folder, new Uri(uri).LocalPath).Replace('\\', '/');

    public void Dispose()
    {
        patience.Cancel();
        Exit.Wait();
        patience.Dispose();
        Client.Dispose();
        Disk.Dispose();
    }

    private static int Offset(string text, JsonElement ranged, string end)
    {
        var position = ranged.GetProperty("range").GetProperty(end);
        var line = position.GetProperty("line").GetInt32();
        return (
                line == 0 ? 0
                : LineEnd().Matches(text)[line - 1] is var found ? found.Index + found.Length
                : 0
            ) + position.GetProperty("character").GetInt32();
    }

    [GeneratedRegex("\r\n|\r|\n")]
    private static partial Regex LineEnd();

    private string TextOf(string file) => buffers.TryGetValue(file, out var buffer) ? buffer.Text : Disk.Read(file);
}
