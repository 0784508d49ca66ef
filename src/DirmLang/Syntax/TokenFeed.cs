using Antlr4.Runtime;
using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>Hands the scanner's tokens to the generated parser, and counts the parentheses and brackets that are open.</summary>
internal sealed class TokenFeed(string text) : ITokenSource
{
    /// <summary>The grammar's keywords and symbols. ANTLR numbers them from 1, ahead of the named tokens.</summary>
    private static readonly NameTable Literals = ReadLiterals();

    private int position;

    public int Depth { get; private set; }

    /// <summary>The last token handed over. The parser looks one token ahead, so this is the one that it has yet to take.</summary>
    public Token Current { get; private set; }

    public Token Previous { get; private set; }

    int ITokenSource.Line => 0;

    int ITokenSource.Column => 0;

    ICharStream? ITokenSource.InputStream => null;

    string ITokenSource.SourceName => "";

    ITokenFactory ITokenSource.TokenFactory { get; set; } = CommonTokenFactory.Default;

    /// <summary>How a keyword, a symbol or the arrow is written; null for any other type of token.</summary>
    public static string? Spelling(int type) =>
        type == DirmParser.ARROW ? "->"
        : type >= 1 && type <= Literals.Count ? Literals[type - 1]
        : null;

    public void Restart(int offset, int depth) => (position, Depth, Current) = (offset, depth, new Token(TokenKind.End, offset, offset));

    public IToken NextToken()
    {
        var token = Scanner.Next(text, position);
        (Previous, Current, position) = (Current, token, token.End);
        if (token.Kind == TokenKind.Symbol)
        {
            Depth += text[token.Start] switch
            {
                '(' or '[' => 1,
                ')' or ']' => -1,
                _ => 0,
            };
        }

        return new CommonToken(TypeOf(token)) { StartIndex = token.Start, StopIndex = token.End - 1 };
    }

    private static NameTable ReadLiterals()
    {
        var literals = new NameTable();
        for (var type = 1; type < DirmParser.ARROW; type++)
        {
            literals.Intern(DirmParser.DefaultVocabulary.GetLiteralName(type).AsSpan().Trim('\''));
        }

        return literals;
    }

    private int TypeOf(Token token) =>
        token.Kind switch
        {
            TokenKind.Word or TokenKind.Symbol => Literals.IndexOf(token.Span(text)) is >= 0 and var index ? index + 1 : DirmParser.NAME,
            TokenKind.Number => DirmParser.NUMBER,
            TokenKind.Quoted => DirmParser.QUOTED,
            TokenKind.Arrow => DirmParser.ARROW,
            TokenKind.End => TokenConstants.EOF,
            _ => DirmParser.INVALID,
        };
}
