using System.Text.Json;
using System.Text.Json.Nodes;

namespace DirmLang.LanguageServer.Protocol;

/// <summary>What the editor says that it can do, and what the server offers it in return. Whatever it leaves out, it cannot do.</summary>
internal sealed class Capabilities(JsonElement client)
{
    private const int IncrementalSync = 2;

    public bool ShowsMarkdown { get; } =
        Find(client, "textDocument.hover.contentFormat") is { ValueKind: JsonValueKind.Array } formats
        && formats.EnumerateArray().Any(format => format.ToString() == "markdown");

    public bool NestsOutline { get; } = Has(client, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");

    /// <summary>
    /// A verdict comes later than the request for lenses, so they are of use only where the server can ask for a new request.
    /// </summary>
    public bool RefreshesLenses { get; } = Has(client, "workspace.codeLens.refreshSupport");

    public bool WatchesFiles { get; } = Has(client, "workspace.didChangeWatchedFiles.dynamicRegistration");

    public bool TakesRelativePatterns { get; } = Has(client, "workspace.didChangeWatchedFiles.relativePatternSupport");

    private bool PreparesRename { get; } = Has(client, "textDocument.rename.prepareSupport");

    private bool AppliesFixes { get; } =
        Find(client, "textDocument.codeAction.codeActionLiteralSupport") is { ValueKind: JsonValueKind.Object };

    /// <summary>The answer to <c>initialize</c>.</summary>
    public JsonObject Offer()
    {
        var offer = new JsonObject
        {
            ["textDocumentSync"] = new JsonObject
            {
                ["openClose"] = true,
                ["change"] = IncrementalSync,
                ["save"] = true,
            },
            ["completionProvider"] = new JsonObject { ["triggerCharacters"] = new JsonArray(JsonValue.Create(".")) },
            ["hoverProvider"] = true,
            ["definitionProvider"] = true,
            ["referencesProvider"] = true,
            ["documentHighlightProvider"] = true,
            ["documentSymbolProvider"] = true,
            ["documentFormattingProvider"] = true,
            ["codeActionProvider"] = AppliesFixes,
            ["renameProvider"] = PreparesRename ? new JsonObject { ["prepareProvider"] = true } : true,
            ["workspace"] = new JsonObject
            {
                ["workspaceFolders"] = new JsonObject { ["supported"] = true, ["changeNotifications"] = true },
            },
        };
        if (RefreshesLenses)
        {
            offer["codeLensProvider"] = new JsonObject();
        }

        var version = typeof(Capabilities).Assembly.GetName().Version!.ToString(3);
        return new JsonObject
        {
            ["capabilities"] = offer,
            ["serverInfo"] = new JsonObject { ["name"] = "dirm", ["version"] = version },
        };
    }

    private static bool Has(JsonElement client, string path) => Find(client, path).ValueKind == JsonValueKind.True;

    private static JsonElement Find(JsonElement client, string path) =>
        path.Split('.')
            .Aggregate(client, (parent, name) =>
                parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var child) ? child : default
            );
}
