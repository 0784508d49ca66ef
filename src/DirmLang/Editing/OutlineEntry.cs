using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>A declaration, or a state or a variable of a machine.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Whole">All of its text.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Detail">That kind in a word; for an event, how it is seen.</param>
/// <param name="Members">A machine's states and variables; null for anything else.</param>
public sealed record OutlineEntry(Location Name, Location Whole, NameKind Kind, string Detail, IReadOnlyList<OutlineEntry>? Members = null)
{
    internal static IReadOnlyList<OutlineEntry> Of(SyntaxTree tree, SymbolIndex index)
    {
        var members = index
            .Occurrences.Where(each => each is { IsDeclaration: true, Symbol.Kind: NameKind.State or NameKind.Variable })
            .ToLookup(each => each.Symbol.Container!.Location, each => Entry(new Name(each.Location), each.Location, each.Symbol.Kind));
        return [.. tree.Declarations.SelectMany(declaration => Entries(declaration, members))];
    }

    private static IEnumerable<OutlineEntry> Entries(StatementSyntax declaration, ILookup<Location, OutlineEntry> members) =>
        declaration switch
        {
            ModelSyntax model => [Entry(model.Name, model.Location, NameKind.Model)],
            ConstantSyntax constant => [Entry(constant.Name, constant.Location, NameKind.Constant)],
            EventsSyntax list => list.Events.Select(item => new OutlineEntry(
                item.Name.Location,
                item.Location,
                NameKind.Event,
                list.Kind.Keyword()
            )),
            PredicateSyntax predicate =>
            [
                Entry(predicate.Name, predicate.Location, predicate.IsPolicy ? NameKind.Policy : NameKind.Secret),
            ],
            DefineSyntax define => [Entry(define.Name, define.Location, NameKind.Define)],
            IntruderSyntax intruder => [Entry(intruder.Name, intruder.Location, NameKind.Intruder)],
            CheckSyntax check => [Entry(check.Name, check.Location, NameKind.Check)],
            MachineSyntax machine =>
            [
                Entry(machine.Name, machine.Location, machine.IsTransducer ? NameKind.Transducer : NameKind.Plant) with
                {
                    Members = [.. members[machine.Name.Location]],
                },
            ],
            _ => [],
        };

    private static OutlineEntry Entry(Name name, Location whole, NameKind kind) => new(name.Location, whole, kind, kind.Noun());
}
