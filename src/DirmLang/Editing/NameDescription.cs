using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>What a name means.</summary>
/// <param name="Location">The name that was asked about.</param>
/// <param name="Declaration">Its declaration with the comment above it, cut short if it is long, with control characters escaped.</param>
/// <param name="Meaning">What such a thing is. It holds none of the user's text.</param>
public sealed record NameDescription(Location Location, string Declaration, string Meaning)
{
    private const int LongestExcerpt = 600;

    private static readonly string[] LineEnds = ["\r\n", "\r", "\n", "\f", "\u0085", "\u2028", "\u2029"];

    internal static NameDescription Of(Occurrence name, SymbolIndex index)
    {
        var (code, meaning) = Describe(name.Symbol, index);
        var lines = Shorten(code).Replace('\t', ' ').Split(LineEnds, StringSplitOptions.None);
        return new NameDescription(name.Location, string.Join("\n", lines.Select(DisplayText.Escape)), meaning);
    }

    private static (string Code, string Meaning) Describe(Symbol symbol, SymbolIndex index) =>
        (symbol.Kind, index.StatementOf(symbol)) switch
        {
            (NameKind.State, _) => ($"{symbol.Container!.Spell()}.{symbol.Spell()}", $"A state of a {symbol.Container!.Kind.Noun()}."),
            (NameKind.Event, EventsSyntax first) => DescribeEvent(symbol, first, index),
            (NameKind.Index or NameKind.Label, _) or (_, null) => (LineOf(symbol.Location), MeaningOf(symbol.Kind)),
            (_, MachineSyntax machine) => (CommentAbove(machine.Location) + HeadOf(symbol.Location), MeaningOf(symbol.Kind)),
            (_, PredicateSyntax policy) when policy is not { Covered: null, Age: null } => (
                CommentAbove(policy.Location) + policy.Location.Text,
                "A policy: which entries of the log are released, and when. The others stay held."
            ),
            (_, var statement) => (CommentAbove(statement.Location) + statement.Location.Text, MeaningOf(symbol.Kind)),
        };

    /// <summary>The members of a family may be declared in several places, with different kinds.</summary>
    private static (string Code, string Meaning) DescribeEvent(Symbol symbol, EventsSyntax first, SymbolIndex index)
    {
        var lists = index.Trees.SelectMany(tree => tree.Declarations).OfType<EventsSyntax>();
        var items = lists
            .SelectMany(list =>
                list.Events.Where(item => item.Name.Text == symbol.Name).Select(item => (list.Kind, item.Location, list.Label))
            )
            .ToList();
        var code = string.Join(
            "\n",
            items.Select(item =>
                $"{item.Kind.Keyword()} {item.Location.Text}{(item.Label is null ? "" : $" as {item.Label.Location.Text}")};"
            )
        );
        return (CommentAbove(first.Location) + code, string.Join(" ", items.Select(item => item.Kind).Distinct().Select(MeaningOf)));
    }

    private static string MeaningOf(EventKind kind) =>
        kind switch
        {
            EventKind.Observable => "An observable event is seen at once.",
            EventKind.Releasable => "A releasable event is logged, and seen when the log is released.",
            _ => "An unobservable event is never seen.",
        };

    private static string MeaningOf(NameKind kind) =>
        kind switch
        {
            NameKind.Model => "The model's name.",
            NameKind.Constant => "A constant.",
            NameKind.Define => "A named expression. Each use stands for its body.",
            NameKind.Label => "A label: all that the intruder sees of these events.",
            NameKind.Intruder => "An intruder: how some events look to it. The others look as they are declared.",
            NameKind.Event => "An event of a plant's file.",
            NameKind.Plant => "A plant: part of the system. Plants run in parallel.",
            NameKind.Transducer => "A transducer: a policy with a memory. It sees every event and blocks none.",
            NameKind.Variable => "A variable. Only its own machine writes it.",
            NameKind.EnumerationMember => "A value of this variable.",
            NameKind.Index => "An index, which takes each value of its range.",
            NameKind.Policy => "A policy: the states in which the log is released.",
            NameKind.Secret => "A secret: the states that the intruder must not be sure of.",
            _ => "A check: a claim about a condition.",
        };

    private static string LineOf(Location place) => place.Source.Line(place.Line).Trim().ToString();

    /// <summary>The line of a machine's name, up to its block. A brace in a quoted name or path opens none.</summary>
    private static string HeadOf(Location name)
    {
        var line = LineOf(name);
        var braces = Scanner.Tokens(line).Where(token => token.Is(line, '{'));
        return line.Substring(0, braces.Select(brace => brace.Start).DefaultIfEmpty(line.Length).First()).TrimEnd();
    }

    private static string CommentAbove(Location statement)
    {
        var (source, first) = (statement.Source, statement.Line);
        while (first > 1 && source.Line(first - 1).TrimStart().StartsWith("//".AsSpan()))
        {
            first--;
        }

        return Shorten(
            string.Concat(Enumerable.Range(first, statement.Line - first).Select(line => $"{source.Line(line).Trim().ToString()}\n")),
            LongestExcerpt / 2
        );
    }

    private static string Shorten(string text, int length = LongestExcerpt) =>
        text.Length <= length ? text : $"{text.Substring(0, char.IsLowSurrogate(text[length]) ? length - 1 : length)}...\n";
}
