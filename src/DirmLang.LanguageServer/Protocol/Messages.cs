using System.Text.Json;
using System.Text.Json.Serialization;

namespace DirmLang.LanguageServer.Protocol;

// The parts of the Language Server Protocol 3.17 that the server uses. Properties keep the specification's names.

/// <summary>A line and a UTF-16 unit in it, both from 0.</summary>
internal sealed record TextPosition(int Line, int Character);

internal sealed record TextRange(TextPosition Start, TextPosition End);

internal sealed record FileRange(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record InitializeParams(
    JsonElement Capabilities = default,
    string? RootUri = null,
    WorkspaceFolder[]? WorkspaceFolders = null
);

internal sealed record FoldersChange(WorkspaceFolder[] Added, WorkspaceFolder[] Removed);

internal sealed record FoldersParams(FoldersChange Event);

internal sealed record DocumentId(string Uri, int Version = 0);

internal sealed record DocumentItem(string Uri, int Version, [property: JsonConverter(typeof(BufferTextConverter))] string Text);

internal sealed record ContentChange([property: JsonConverter(typeof(BufferTextConverter))] string Text, TextRange? Range = null);

internal sealed record OpenParams(DocumentItem TextDocument);

internal sealed record ChangeParams(DocumentId TextDocument, ContentChange[] ContentChanges);

internal sealed record WatchedFilesParams(DocumentId[] Changes);

/// <summary>What every message about one document has.</summary>
internal record DocumentParams(DocumentId TextDocument);

internal record PositionParams(DocumentId TextDocument, TextPosition Position) : DocumentParams(TextDocument);

internal sealed record ReferenceContext(bool IncludeDeclaration);

internal sealed record ReferenceParams(DocumentId TextDocument, TextPosition Position, ReferenceContext Context)
    : PositionParams(TextDocument, Position);

internal sealed record RenameParams(DocumentId TextDocument, TextPosition Position, string NewName)
    : PositionParams(TextDocument, Position);

internal sealed record RangeParams(DocumentId TextDocument, TextRange Range) : DocumentParams(TextDocument);

internal enum MarkerSeverity
{
    Error = 1,
    Warning = 2,
    Hint = 4,
}

internal sealed record RelatedInformation(FileRange Location, string Message);

/// <summary>The protocol's <c>Diagnostic</c>.</summary>
internal sealed record Marker(
    TextRange Range,
    MarkerSeverity Severity,
    string? Code,
    string Message,
    RelatedInformation[]? RelatedInformation = null,
    string Source = "dirm"
);

internal sealed record MarkupContent(string Kind, string Value);

internal sealed record Hover(MarkupContent Contents, TextRange Range);

internal sealed record Highlight(TextRange Range);

internal sealed record RenameTarget(TextRange Range, string Placeholder);

/// <summary>Only kinds from the protocol's first version, which every client knows.</summary>
internal enum CompletionKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Value = 12,
    Enum = 13,
    Keyword = 14,
}

internal sealed record CompletionItem(string Label, CompletionKind Kind, string? Detail, TextEdit TextEdit);

/// <inheritdoc cref="CompletionKind"/>
internal enum OutlineKind
{
    Module = 2,
    Class = 5,
    Method = 6,
    Property = 7,
    Field = 8,
    Function = 12,
    Variable = 13,
    Constant = 14,
    Boolean = 17,
}

internal sealed record DocumentSymbol(
    string Name,
    string Detail,
    OutlineKind Kind,
    TextRange Range,
    TextRange SelectionRange,
    DocumentSymbol[]? Children = null
);

internal sealed record SymbolInformation(string Name, OutlineKind Kind, FileRange Location, string? ContainerName);

internal sealed record CodeAction(string Title, Marker[] Diagnostics, WorkspaceEdit Edit, string Kind = "quickfix");

/// <summary>With no command to run, a lens is plain text.</summary>
internal sealed record LensText(string Title, string Command = "");

internal sealed record CodeLens(TextRange Range, LensText Command);
