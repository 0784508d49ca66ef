using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Dfa;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>
/// Makes the grammar's four choices that one token does not settle. ANTLR's own prediction would take longer to warm up than a small
/// model takes to check. Alternatives are numbered from 1, in the grammar's order.
/// </summary>
internal sealed class Lookahead(DirmParser parser, TokenFeed feed, SourceText source, int maxNesting)
    : ParserATNSimulator(parser, parser.Atn, Array.Empty<DFA>(), null)
{
    private readonly string text = source.Text;

    /// <summary>Whether an <c>if</c> was met that could be a name, as in <c>if - 1</c>.</summary>
    public bool HasMetDoubtfulIf { get; set; }

    /// <summary>Whether such an <c>if</c> begins a conditional. It is a name wherever that makes a statement.</summary>
    public bool TakesDoubtfulIfAsKeyword { get; set; }

    public bool IsInCheck { get; set; }

    public override int AdaptivePredict(ITokenStream input, int decision, ParserRuleContext outerContext) =>
        outerContext switch
        {
            DirmParser.SubjectContext => IsLoneName(feed.Current) ? 1
            : BeginsEvents(feed.Current) ? 3
            : 2,
            DirmParser.ExpressionContext => BeginsConditional(feed.Current, outerContext) ? 2 : 1,
            DirmParser.ParenthesisedContext => BeginsBinders(feed.Current, outerContext.Parent) ? 1 : 2,
            _ => EndOfComparison(feed.Current),
        };

    private Token After(Token token) => Scanner.Next(text, token.End);

    private Token PastNot(Token token) => token.Is(text, "not") ? After(token) : token;

    private bool IsLoneName(Token first) =>
        first.IsName
        && After(first).Is(text, "is")
        && PastNot(After(After(first))).Span(text) is "opaque" or "initially" or "strongly" or "reachable";

    /// <summary>One event has the form of a condition, so what follows it decides: a comma, or <c>is published</c>.</summary>
    private bool BeginsEvents(Token first)
    {
        var token = After(first);
        for (var depth = 0; (depth > 0 || token.Is(text, '[')) && token.Kind != TokenKind.End && !token.Is(text, ';'); token = After(token))
        {
            depth +=
                token.Is(text, '[') ? 1
                : token.Is(text, ']') ? -1
                : 0;
        }

        return first.IsName && (token.Is(text, ',') || (token.Is(text, "is") && PastNot(After(token)).Is(text, "published")));
    }

    private bool BeginsConditional(Token first, RuleContext context)
    {
        if (!first.Is(text, "if"))
        {
            return false;
        }

        var next = After(first);
        var isDoubtful =
            next.Span(text)
                is "-"
                    or "and"
                    or "or"
                    or "in"
                    or "is"
                    or "if"
                    or "do"
                    or "release"
                    or "then"
                    or "else"
                    or "against"
                    or "to"
                    or "under"
            || (next.Is(text, "not") && After(next).Is(text, "in"));
        HasMetDoubtfulIf |= isDoubtful;
        if (isDoubtful ? !TakesDoubtfulIfAsKeyword : !next.IsState && !next.Is(text, '('))
        {
            return false;
        }

        // Conditionals nest without brackets, which are all that the feed counts.
        var depth = 0;
        for (var outer = context; outer is not null; outer = outer.Parent)
        {
            depth += outer is DirmParser.ExpressionContext ? 1 : 0;
        }

        return depth <= maxNesting ? true : throw new DiagnosticException(SyntaxDiagnostics.TooDeep(first.In(source), maxNesting));
    }

    /// <summary>
    /// A colon tells a quantifier from a call. After <c>any</c> and <c>all</c>, one that is missing is the likelier slip.
    /// </summary>
    private bool BeginsBinders(Token first, RuleContext operand)
    {
        var word = Scanner.Next(text, ((ParserRuleContext)((DirmParser.OperandContext)operand).id).Start.StartIndex);
        if (word.Span(text) is "any" or "all" && After(first).Is(text, "in"))
        {
            return true;
        }

        var (token, depth) = (first, 0);
        for (; depth >= 0 && token.Kind != TokenKind.End && !token.Is(text, ';'); token = After(token))
        {
            if (depth == 0 && token.Is(text, ':'))
            {
                return true;
            }

            depth +=
                token.Is(text, '(') ? 1
                : token.Is(text, ')') ? -1
                : 0;
        }

        return false;
    }

    /// <summary>In a check, an <c>is</c> may begin the claim.</summary>
    private int EndOfComparison(Token token) =>
        token.Span(text) switch
        {
            "==" or "!=" or "<" or "<=" or ">" or ">=" => 1,
            "not" or "in" => 2,
            "is" when !IsInCheck || PastNot(After(token)).Is(text, "marked") => 3,
            _ => 4,
        };
}
