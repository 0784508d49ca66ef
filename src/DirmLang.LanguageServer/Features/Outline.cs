using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Features;

/// <summary>A document's declarations, with the variables and states of each machine.</summary>
internal static class Outline
{
    public static DocumentSymbol[] Nested(Analysis analysis)
    {
        var members = analysis.Symbols.Occurrences
            .Where(each => each is { IsDeclaration: true, Symbol.Kind: SymbolKind.State or SymbolKind.Variable })
            .ToLookup(each => each.Symbol.Container!.Location, each => each.Symbol);
        return [.. analysis.Tree.Declarations.SelectMany(declaration => Entries(declaration, members))];
    }

    public static SymbolInformation[] Flat(Analysis analysis)
    {
        var uri = analysis.Snapshot.UriOf(analysis.Source.Path);
        SymbolInformation Flatten(DocumentSymbol entry, string? container) => new(entry.Name, entry.Kind, new FileRange(uri, entry.Range), container);

        return [.. Nested(analysis).SelectMany(entry => (entry.Children ?? []).Select(child => Flatten(child, entry.Name)).Prepend(Flatten(entry, null)))];
    }

    private static IEnumerable<DocumentSymbol> Entries(StatementSyntax declaration, ILookup<Location, Symbol> members) => declaration switch
    {
        ModelSyntax model => [Entry(model.Name, model.Location, "model", OutlineKind.Module)],
        ConstantSyntax constant => [Entry(constant.Name, constant.Location, "constant", OutlineKind.Constant)],
        EventsSyntax list => list.Events.Select(item => Entry(item.Name, item.Location, list.Kind.Keyword(), OutlineKind.Property)),
        PredicateSyntax { IsPolicy: true } policy => [Entry(policy.Name, policy.Location, "policy", OutlineKind.Function)],
        PredicateSyntax secret => [Entry(secret.Name, secret.Location, "secret", OutlineKind.Boolean)],
        CheckSyntax check => [Entry(check.Name, check.Location, "check", OutlineKind.Method)],
        MachineSyntax machine =>
        [
            Entry(machine.Name, machine.Location, machine.IsTransducer ? "transducer" : "plant", OutlineKind.Class) with
            {
                Children = [.. members[machine.Name.Location].Select(Entry)],
            },
        ],
        _ => [],
    };

    private static DocumentSymbol Entry(Symbol member) =>
        Entry(new Name(member.Location), member.Location, member.Kind.Noun(), member.Kind == SymbolKind.State ? OutlineKind.Field : OutlineKind.Variable);

    // The name keeps its quotes, because the protocol forbids one that is empty or blank.
    private static DocumentSymbol Entry(Name name, Location whole, string detail, OutlineKind kind) =>
        new(DisplayText.Escape(name.Location.Written()), detail, kind, whole.ToRange(), name.Location.ToRange());
}
