using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.LanguageServer.Documents;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Features;

/// <summary>Shows a name's declaration with its comment, and says what such a thing is. The user's own text stays inside the code block.</summary>
internal static class Hovers
{
    private const int LongestExcerpt = 600;

    public static Hover? At(Cursor cursor, bool inMarkdown)
    {
        if (cursor.FindName() is not { } name)
        {
            return null;
        }

        var (code, meaning) = Describe(name.Symbol, cursor.Analysis.Symbols);
        code = string.Join('\n', Shorten(code).ReplaceLineEndings("\n").Replace('\t', ' ').Split('\n').Select(DisplayText.Escape));
        var fence = new string('`', 3 + code.Count(character => character == '`'));
        var contents = inMarkdown ? new MarkupContent("markdown", $"{fence}dirm\n{code}\n{fence}\n{meaning}") : new MarkupContent("plaintext", $"{code}\n\n{meaning}");
        return new Hover(contents, name.Location.ToRange());
    }

    private static (string Code, string Meaning) Describe(Symbol symbol, SymbolIndex index) => (symbol.Kind, index.StatementOf(symbol)) switch
    {
        (SymbolKind.State, _) => ($"{symbol.Container!.Spell()}.{symbol.Spell()}", $"A state of a {symbol.Container!.Kind.Noun()}."),
        (SymbolKind.Event, EventsSyntax first) => DescribeEvent(symbol, first, index),
        (SymbolKind.Index, _) or (_, null) => (LineOf(symbol.Location), Meaning(symbol.Kind)),
        (_, MachineSyntax machine) => (CommentAbove(machine.Location) + LineOf(symbol.Location).Split(" {")[0], Meaning(symbol.Kind)),
        (_, var statement) => (CommentAbove(statement.Location) + statement.Location.Written(), Meaning(symbol.Kind)),
    };

    /// <summary>The members of a family may be declared in several places, with different kinds.</summary>
    private static (string Code, string Meaning) DescribeEvent(Symbol symbol, EventsSyntax first, SymbolIndex index)
    {
        var lists = index.Trees.SelectMany(tree => tree.Declarations).OfType<EventsSyntax>();
        var items = lists.SelectMany(list => list.Events.Where(item => item.Name.Text == symbol.Name).Select(item => (list.Kind, item.Location))).ToList();
        var code = string.Join('\n', items.Select(item => $"{item.Kind.Keyword()} {item.Location.Written()};"));
        return (CommentAbove(first.Location) + code, string.Join(' ', items.Select(item => item.Kind).Distinct().Select(Meaning)));
    }

    private static string Meaning(EventKind kind) => kind switch
    {
        EventKind.Observable => "An observable event is seen at once.",
        EventKind.Releasable => "A releasable event is logged, and seen when the log is released.",
        _ => "An unobservable event is never seen.",
    };

    private static string Meaning(SymbolKind kind) => kind switch
    {
        SymbolKind.Model => "The model's name.",
        SymbolKind.Constant => "A constant.",
        SymbolKind.Event => "An event of a plant's file.",
        SymbolKind.Plant => "A plant: part of the system. Plants run in parallel.",
        SymbolKind.Transducer => "A transducer: a policy with a memory. It sees every event and blocks none.",
        SymbolKind.Variable => "A variable. Only its own machine writes it.",
        SymbolKind.EnumerationMember => "A value of this variable.",
        SymbolKind.Index => "An index, which takes each value of its range.",
        SymbolKind.Policy => "A policy: the states in which the log is released.",
        SymbolKind.Secret => "A secret: the states that the intruder must not be sure of.",
        _ => "A check: a claim about a secret.",
    };

    private static string LineOf(Location place) => place.Source.Line(place.Line).Trim().ToString();

    private static string CommentAbove(Location statement)
    {
        var (source, first) = (statement.Source, statement.Line);
        while (first > 1 && source.Line(first - 1).TrimStart().StartsWith("//"))
        {
            first--;
        }

        return Shorten(string.Concat(Enumerable.Range(first, statement.Line - first).Select(line => $"{source.Line(line).Trim()}\n")), LongestExcerpt / 2);
    }

    private static string Shorten(string text, int length = LongestExcerpt) => text.Length <= length ? text : $"{text[..length]}...\n";
}
