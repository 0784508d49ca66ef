using Antlr4.Runtime;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>
/// Runs one rule of the generated parser from a given token, and ends it at its first error with a <see cref="DiagnosticException"/>.
/// </summary>
internal sealed class StatementParser : DefaultErrorStrategy
{
    private readonly SourceText source;
    private readonly int maxNesting;
    private readonly Action<Diagnostic> report;
    private readonly CancellationToken cancellation;
    private readonly TokenFeed feed;
    private readonly DirmParser parser;
    private readonly Lookahead lookahead;

    /// <summary>
    /// The parser's states that chose between alternatives at the current token. Together they say what could have stood there.
    /// </summary>
    private readonly List<int> decisions = [];
    private int decisionsAt;

    public StatementParser(SourceText source, int maxNesting, Action<Diagnostic> report, CancellationToken cancellation)
    {
        (this.source, this.maxNesting, this.report, this.cancellation) = (source, maxNesting, report, cancellation);
        feed = new TokenFeed(source.Text);
        parser = new DirmParser(null, TextWriter.Null, TextWriter.Null) { BuildParseTree = false, ErrorHandler = this };
        parser.PredictWith(lookahead = new Lookahead(parser, feed, source, maxNesting));
    }

    /// <summary>The last token that the rule took.</summary>
    public Token Previous => feed.Previous;

    /// <summary>The first token that it did not take.</summary>
    public Token Current => feed.Current;

    /// <summary>Runs a rule. If that fails after an <c>if</c> was taken for a name, it is tried as a keyword.</summary>
    public T Run<T>(Token first, int depth, Func<DirmParser, T> rule)
    {
        (lookahead.HasMetDoubtfulIf, lookahead.IsInCheck) = (false, depth == 0 && first.Is(source.Text, "check"));
        return Try(takesIfAsKeyword: false) switch
        {
            (var parsed, null) => parsed!,
            (_, { } error) when !lookahead.HasMetDoubtfulIf => throw error,
            (_, { } error) => Try(takesIfAsKeyword: true) switch
            {
                (var parsed, null) => parsed!,
                (_, { } second) => throw (second.Diagnostic.Location.Start > error.Diagnostic.Location.Start ? second : error),
            },
        };

        (T? Parsed, DiagnosticException? Error) Try(bool takesIfAsKeyword)
        {
            feed.Restart(first.Start, depth);
            (decisionsAt, lookahead.TakesDoubtfulIfAsKeyword) = (-1, takesIfAsKeyword);
            parser.TokenStream = new UnbufferedTokenStream(feed, 4);
            try
            {
                return (rule(parser), null);
            }
            catch (DiagnosticException error)
            {
                return (default, error);
            }
        }
    }

    /// <summary>Called before each choice, and so before the parser descends into a parenthesis.</summary>
    public override void Sync(Parser recognizer)
    {
        if (feed.Depth > maxNesting)
        {
            throw new DiagnosticException(SyntaxDiagnostics.TooDeep(Current.In(source), maxNesting));
        }

        if (decisionsAt != Current.Start)
        {
            cancellation.ThrowIfCancellationRequested();
            decisionsAt = Current.Start;
            decisions.Clear();
        }

        decisions.Add(parser.State);
    }

    public override void ReportError(Parser recognizer, RecognitionException e) => throw Unexpected();

    public override IToken RecoverInline(Parser recognizer)
    {
        var expected = ExpectedAt(parser.State).ToList();
        var endsHere =
            Current.Kind == TokenKind.End || Current.Is(source.Text, '}') || StatementStarts.BeginsLine(source.Text, Previous, Current);
        if (!endsHere || expected is not [var only] || TokenFeed.Spelling(only) != ";")
        {
            throw Unexpected();
        }

        report(SyntaxDiagnostics.MissingSemicolon(new Location(source, Previous.End, 0)));
        return new CommonToken(only);
    }

    private IEnumerable<int> ExpectedAt(int state) => parser.Atn.NextTokens(parser.Atn.states[state]).ToList().Where(type => type > 0);

    private DiagnosticException Unexpected()
    {
        var states = decisionsAt == Current.Start ? decisions.Append(parser.State) : [parser.State];
        var types = states.SelectMany(ExpectedAt).Distinct().ToList();
        string[] spellings = [.. types.Select(TokenFeed.Spelling).OfType<string>()];
        var expected =
            !types.Contains(DirmParser.QUOTED) ? null
            : !types.Contains(DirmParser.NAME) ? "a path in double quotes"
            : spellings.Contains("(") ? "an expression"
            : types.Contains(DirmParser.NUMBER) ? "a state"
            : "a name";
        var error = new SyntaxErrors(source).Unexpected(Previous, Current, expected is null ? spellings : [], expected);
        return new DiagnosticException(
            error.Code == "DIRM0101" && ReleaseClauseHelp.For(parser.Context, source.Text, Previous, Current) is { } help
                ? error with
                {
                    Help = help,
                }
                : error
        );
    }
}
