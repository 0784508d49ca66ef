using DirmLang.Binding;
using DirmLang.Formats;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>The symbols of a model, where they occur, and the syntax that declares them.</summary>
internal sealed class SymbolIndex
{
    public SymbolIndex(SyntaxTree main, CompileOptions options, CancellationToken cancellation)
    {
        var compilation = Compilation.Of(main, options, recordOccurrences: true, cancellation);
        Occurrences =
        [
            .. compilation
                .Occurrences.OrderBy(each => each.Location.Source.Path, StringComparer.Ordinal)
                .ThenBy(each => each.Location.Start),
        ];
        Places = Occurrences.ToLookup(each => each.Symbol, each => each.Location);
        Trees =
        [
            main,
            .. compilation
                .Files.Skip(1)
                .Where(file => !FileFormat.Of(file.Path).HoldsAutomata)
                .Select(file => SyntaxTree.Parse(file, options.Limits, cancellation)),
        ];
        Foreign =
        [
            .. Trees
                .SelectMany(tree => tree.Declarations)
                .OfType<MachineSyntax>()
                .SelectMany(machine => ReadForeign(machine, options, cancellation)),
        ];
    }

    /// <summary>By file, and then by place.</summary>
    public IReadOnlyList<Occurrence> Occurrences { get; }

    public ILookup<Symbol, Location> Places { get; }

    public IReadOnlyList<SyntaxTree> Trees { get; }

    /// <summary>The events and states of plants from other tools' files, whether or not the model mentions them.</summary>
    public IReadOnlyList<Symbol> Foreign { get; }

    public IEnumerable<Symbol> All => Places.Select(places => places.Key).Concat(Foreign);

    /// <summary>The name under the cursor. Between two names, it is the one that starts there.</summary>
    public Occurrence? At(SourceText source, int offset) =>
        Occurrences.LastOrDefault(each => each.Location.Source == source && each.Location.Touches(offset)) is { Symbol: not null } found
            ? found
            : null;

    /// <summary>The declaration, or the member of a machine, that holds a symbol's name.</summary>
    public StatementSyntax? StatementOf(Symbol symbol)
    {
        bool Holds(StatementSyntax statement) =>
            statement.Location.Source == symbol.Location.Source && statement.Location.Touches(symbol.Location.Start);

        var declaration = Trees.SelectMany(tree => tree.Declarations).LastOrDefault(Holds);
        return (declaration as MachineSyntax)?.Members.LastOrDefault(Holds) ?? declaration;
    }

    private static IEnumerable<Symbol> ReadForeign(MachineSyntax machine, CompileOptions options, CancellationToken cancellation)
    {
        if (machine.File is not { } path)
        {
            return [];
        }

        var source = options.ReadFile(ModelWorkspace.Target(path, options));
        if (
            source is null
            || !FileFormat.Of(source.Path).HoldsAutomata
            || PeerFile.Read(source, options.Limits, [], cancellation) is not { } automata
        )
        {
            return [];
        }

        var plant = new Symbol(NameKind.Plant, machine.Name.Text, machine.Name.Location);
        IEnumerable<Symbol> StatesOf(PeerAutomaton automaton)
        {
            var part = new Symbol(NameKind.Variable, automaton.Name, path.Location, plant);
            return !automaton.IsOneOfSeveral
                ? automaton.States.Select(state => new Symbol(NameKind.State, state, path.Location, plant))
                : automaton.States.Select(state => new Symbol(NameKind.EnumerationMember, state, path.Location, part)).Prepend(part);
        }

        return automata
            .SelectMany(automaton => automaton.SharedEvents)
            .Distinct()
            .Select(each => new Symbol(NameKind.Event, each.Name, path.Location))
            .Concat(automata.SelectMany(StatesOf));
    }
}
