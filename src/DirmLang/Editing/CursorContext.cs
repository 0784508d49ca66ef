using DirmLang.Formatting;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>What stands before the cursor. It is read from tokens, because the statement that is being typed has no syntax tree.</summary>
internal sealed class CursorContext
{
    private readonly SourceText source;
    private readonly string text;

    /// <summary>The heads of the blocks that are open, outermost first.</summary>
    private readonly List<Token[]> heads = [];
    private readonly List<Token> statement = [];

    /// <summary>The brackets that are open, as places in the statement.</summary>
    private readonly List<int> brackets = [];

    public CursorContext(SourceText source, int offset)
    {
        (this.source, text) = (source, source.Text);
        Typed = new Location(source, offset, 0);
        foreach (var token in Scanner.Tokens(text).TakeWhile(token => token.Start < offset))
        {
            var isOpenComment =
                token.Span(text).StartsWith("//".AsSpan())
                || (token.Kind == TokenKind.Invalid && token.Span(text).StartsWith("/*".AsSpan()));
            if (token.Kind == TokenKind.Comment || isOpenComment)
            {
                IsInComment = offset < token.End || (offset == token.End && isOpenComment);
            }
            else if (offset <= token.End && (token.IsState || text[token.Start] == '"'))
            {
                Typed = new Location(source, token.Start, (token.IsState ? token.End : offset) - token.Start);
            }
            else
            {
                Take(token);
            }
        }
    }

    public bool IsInComment { get; }

    /// <summary>The name that a completion replaces.</summary>
    public Location Typed { get; }

    /// <summary>The statement's tokens before <see cref="Typed"/>.</summary>
    public IReadOnlyList<Token> Statement => statement;

    public int BlockDepth => heads.Count;

    public string? Machine => !IsInIntruder && heads is [[_, { IsName: true } name, ..], ..] ? NameOf(name) : null;

    public bool IsInIntruder => heads is [[var keyword, ..], ..] && keyword.Is(text, "intruder");

    public bool IsInTransducer => heads is [[var keyword, ..], ..] && keyword.Is(text, "transducer");

    public bool IsInPlantFromFile => heads is [[.., var keyword, { Kind: TokenKind.Quoted }], ..] && keyword.Is(text, "from");

    /// <summary>The place in the statement of the innermost open bracket, or -1.</summary>
    public int Bracket => brackets.Count > 0 ? brackets[^1] : -1;

    /// <summary>The indices of the families, loops and quantifiers around the cursor, and the parameters of a <c>define</c>.</summary>
    public IEnumerable<string> Indices =>
        heads
            .Concat(
                brackets
                    .Where(open => At(open - 1) is "any" or "all" or "count" or "sum")
                    .Select(open => statement.Skip(open).TakeWhile(token => !token.Is(text, ':')).ToArray())
            )
            .Append([.. statement.Take(EndOfHead)])
            .SelectMany(binders => binders.Zip(binders.Skip(1), (first, second) => (First: first, Second: second)))
            .Where(pair => pair.First.IsName && pair.Second.Is(text, "in"))
            .Select(pair => pair.First)
            .Concat(At(0) == "define" ? statement.Take(EndOfHead).Skip(2).Where(token => token.IsName) : [])
            .Select(NameOf);

    /// <summary>The place after the declared name and its indices or parameters. For a list of events, that is all of it.</summary>
    public int EndOfHead
    {
        get
        {
            var (end, depth) = (2, 0);
            for (; end < statement.Count && (depth > 0 || (end == 2 && At(end) is "[" or "(")); end++)
            {
                depth +=
                    statement[end].OpensBracket(text) ? 1
                    : statement[end].ClosesBracket(text) ? -1
                    : 0;
            }

            return At(0) is "observable" or "releasable" or "unobservable" ? statement.Count : end;
        }
    }

    /// <summary>A token of the statement as it is written; empty if there is none.</summary>
    public string At(int index) => index >= 0 && index < statement.Count ? statement[index].Span(text).ToString() : "";

    /// <summary>The name that ends at a place in the statement, before any subscripts, and where it starts.</summary>
    public (string? Name, int Start) NameEndingAt(int index)
    {
        for (var depth = 0; index >= 0 && (depth > 0 || At(index) == "]"); index--)
        {
            depth += At(index) switch
            {
                "]" => 1,
                "[" => -1,
                _ => 0,
            };
        }

        return (index >= 0 && statement[index].IsName ? NameOf(statement[index]) : null, index);
    }

    /// <summary>The place after the list of events that starts at a place; past the cursor if a name or a subscript is due there.</summary>
    public int EndOfEvents(int start)
    {
        var end = PastBrackets(start + 1);
        while (At(end) == ",")
        {
            end = PastBrackets(end + 2);
        }

        return end;
    }

    /// <summary>The place after the sum that starts at a place; past the cursor if an operand or a closing bracket is due there.</summary>
    public int EndOfSum(int start)
    {
        var end = start;
        while (true)
        {
            while (At(end) == "-")
            {
                end++;
            }

            end = PastBrackets(At(end) == "(" ? end : end + 1);
            if (At(end) is not ("+" or "-" or "*" or "/" or "%"))
            {
                return end;
            }

            end++;
        }
    }

    /// <summary>The place after any brackets that open at a place. It is past the cursor if they are still open there.</summary>
    private int PastBrackets(int place)
    {
        var depth = 0;
        for (; place < statement.Count && (depth > 0 || At(place) is "[" or "("); place++)
        {
            depth +=
                statement[place].OpensBracket(text) ? 1
                : statement[place].ClosesBracket(text) ? -1
                : 0;
        }

        return place + depth;
    }

    private string NameOf(Token token) => new Name(token.In(source)).Text;

    private void Take(Token token)
    {
        // A forgotten semicolon must not spoil the next line. `release` and `for` may also go on with a statement.
        if (statement.Count > 0 && StatementStarts.BeginsLine(text, statement[^1], token) && token.Span(text) is not ("release" or "for"))
        {
            EndStatement();
        }

        StatementKind? headOf =
            token.Is(text, '{') && brackets.Count == 0 && statement.Count > 0 ? StatementStarts.KindAt(text, statement[0]) : null;
        if (headOf is StatementKind.Machine or StatementKind.Intruder or StatementKind.Loop)
        {
            // Machines do not nest, so any block that is still open has lost its brace.
            if (headOf != StatementKind.Loop)
            {
                heads.Clear();
            }

            heads.Add([.. statement]);
            EndStatement();
        }
        else if (token.Is(text, '}') && At(Bracket) != "{")
        {
            if (heads.Count > 0)
            {
                heads.RemoveAt(heads.Count - 1);
            }

            EndStatement();
        }
        else if (token.Is(text, ';'))
        {
            EndStatement();
        }
        else
        {
            if (token.OpensBracket(text))
            {
                brackets.Add(statement.Count);
            }
            else if (token.ClosesBracket(text) && brackets.Count > 0)
            {
                brackets.RemoveAt(brackets.Count - 1);
            }

            statement.Add(token);
        }
    }

    private void EndStatement()
    {
        statement.Clear();
        brackets.Clear();
    }
}
