using DirmLang.Binding;
using DirmLang.Editing;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Features;

/// <summary>The library's answers in the protocol's terms.</summary>
internal static class Replies
{
    public static CompletionItem ToItem(CompletionChoice choice) =>
        new(choice.Edit.NewText, CompletionKindOf(choice.Kind), choice.Detail, choice.Edit.ToTextEdit());

    /// <summary>The user's own text stays inside the code block.</summary>
    public static Hover ToHover(NameDescription description, bool inMarkdown)
    {
        var (location, code, meaning) = description;
        var fence = new string('`', 3 + code.Count(character => character == '`'));
        var contents = inMarkdown
            ? new MarkupContent("markdown", $"{fence}dirm\n{code}\n{fence}\n{meaning}")
            : new MarkupContent("plaintext", $"{code}\n\n{meaning}");
        return new Hover(contents, location.ToRange());
    }

    public static WorkspaceEdit ToWorkspaceEdit(IEnumerable<SourceEdit> edits, WorkspaceSnapshot snapshot) =>
        new(
            edits
                .GroupBy(edit => edit.Location.Source.Path, edit => edit.ToTextEdit())
                .ToDictionary(file => snapshot.UriOf(file.Key), file => file.ToArray())
        );

    /// <summary>Some editors send only the cursor, so the whole of each line counts.</summary>
    public static CodeAction[] FixesIn(Analysis analysis, TextRange range) =>
        [
            .. from fix in analysis.Document.QuickFixes()
            let line = fix.Diagnostic.Location.Line - 1
            where range.Start.Line <= line && line <= range.End.Line
            let edit = ToWorkspaceEdit([fix.Edit], analysis.Snapshot)
            select new CodeAction($"Write {fix.Edit.NewText.Trim()}", [Markers.Of(fix.Diagnostic)], edit),
        ];

    public static DocumentSymbol[] NestedOutline(Analysis analysis) => [.. analysis.Document.Outline().Select(ToSymbol)];

    public static SymbolInformation[] FlatOutline(Analysis analysis)
    {
        var uri = analysis.Snapshot.UriOf(analysis.Document.Source.Path);
        IEnumerable<SymbolInformation> Flatten(DocumentSymbol entry, string? container) =>
            (entry.Children ?? [])
                .SelectMany(child => Flatten(child, entry.Name))
                .Prepend(new SymbolInformation(entry.Name, entry.Kind, new FileRange(uri, entry.Range), container));

        return [.. NestedOutline(analysis).SelectMany(entry => Flatten(entry, null))];
    }

    // The name keeps its quotes, because the protocol forbids one that is empty or blank.
    private static DocumentSymbol ToSymbol(OutlineEntry entry) =>
        new(
            DisplayText.Escape(entry.Name.Text),
            entry.Detail,
            OutlineKindOf(entry.Kind),
            entry.Whole.ToRange(),
            entry.Name.ToRange(),
            entry.Members?.Select(ToSymbol).ToArray()
        );

    private static CompletionKind CompletionKindOf(NameKind? kind) =>
        kind switch
        {
            null => CompletionKind.Keyword,
            NameKind.Plant or NameKind.Transducer or NameKind.Intruder => CompletionKind.Class,
            NameKind.State => CompletionKind.Field,
            NameKind.Variable or NameKind.Index => CompletionKind.Variable,
            NameKind.EnumerationMember => CompletionKind.Enum,
            NameKind.Policy or NameKind.Secret or NameKind.Define => CompletionKind.Function,
            _ => CompletionKind.Value,
        };

    private static OutlineKind OutlineKindOf(NameKind kind) =>
        kind switch
        {
            NameKind.Model => OutlineKind.Module,
            NameKind.Constant => OutlineKind.Constant,
            NameKind.Event => OutlineKind.Property,
            NameKind.Plant or NameKind.Transducer or NameKind.Intruder => OutlineKind.Class,
            NameKind.State => OutlineKind.Field,
            NameKind.Policy or NameKind.Define => OutlineKind.Function,
            NameKind.Secret => OutlineKind.Boolean,
            NameKind.Check => OutlineKind.Method,
            _ => OutlineKind.Variable,
        };
}
