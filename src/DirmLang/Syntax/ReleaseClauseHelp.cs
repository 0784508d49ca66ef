using Antlr4.Runtime;
using static DirmLang.Syntax.DirmParser;

namespace DirmLang.Syntax;

/// <summary>
/// Help for a slip in or around <c>of</c>, <c>after</c> and <c>within</c>. A keyword can name an event, so where a list or a count is left
/// out, the parser takes the next keyword for it and stops only at the token after that.
/// </summary>
internal static class ReleaseClauseHelp
{
    private const string After = "`after` takes a count and then a list of events, as in `after 3 tick, tock`";
    private const string Within = "`within` takes a count and then a list of events, as in `within 3 tick, tock`";
    private const string Of = "`of` takes a list of events, as in `of read, write`";

    /// <summary>Null if the slip is of another kind.</summary>
    /// <param name="rule">The rule in which the parser stopped.</param>
    /// <param name="text">The file.</param>
    /// <param name="previous">The last token that it took.</param>
    /// <param name="found">The token that it could not take.</param>
    public static string? For(RuleContext rule, string text, Token previous, Token found)
    {
        var tookKeyword = previous.Span(text) is "when" or "after" or "under" or "to" or "if" or "do";
        bool EndsInKeyword(ParserRuleContext? list) => tookKeyword && list?.Stop?.StartIndex == previous.Start;

        while (rule is WordContext or NameContext or IndexedNameContext or OperandContext or ProductContext or SumContext)
        {
            rule = rule.Parent;
        }

        return rule switch
        {
            EventCountContext { Parent: PolicyContext } or EventListContext { Parent.Parent: PolicyContext } => After,
            EventCountContext or EventListContext { Parent: EventCountContext } => Within,
            EventListContext { Parent: PolicyContext or ClauseContext } => Of,
            PolicyContext policy when EndsInKeyword(policy.age) => After,
            PolicyContext policy when EndsInKeyword(policy.covered) => Of,
            PolicyContext when found.Span(text) is "of" or "after" =>
                "a policy reads `release Name of events after count events when condition;`, in that order",
            PolicyContext when found.Is(text, ';') => "a policy needs `after` or `when`; to release at once, write `when true`",
            CheckContext check when EndsInKeyword(check.claim?.deadline) => Within,
            NotionContext when previous.Is(text, "published") => "say how soon, as in `is published within 3 tick`",
            TransitionContext { _clauses: [.., var last] } when EndsInKeyword(last.released) => Of,
            TransitionContext { _clauses: [.., { guard: null, _assignments: [] }] } when found.Is(text, "after") =>
                "a transducer releases at any age; for a delay, use a policy such as `release R after 3 tick;`",
            TransitionContext { _clauses: [.., { guard: null, _assignments: [], released: null }] } when found.IsName =>
                "to release only some events, write `release of read, write`",
            _ => null,
        };
    }
}
