using DirmLang.Syntax;

namespace DirmLang.Formatting;

/// <summary>Decides whether a space stands between two tokens of one line.</summary>
internal sealed class Spacing(string text)
{
    private Token previous;

    /// <summary>The next token belongs to the previous one, as after a sign, a dot or an opening bracket.</summary>
    private bool isTight;
    private bool endsOperand;

    public bool Separates(Token token, bool followsComment) =>
        !token.Is(text, ';') && !token.Is(text, ',') && (followsComment || !(isTight || Clings(token)));

    public void Take(Token token)
    {
        isTight = token.OpensBracket(text) || IsDots(token) || (token.Is(text, '-') && !endsOperand);
        endsOperand = token.ClosesBracket(text) || (token.IsState && (previous.Is(text, '.') || !LeadsToOperand(token)));
        previous = token;
    }

    private bool Clings(Token token) =>
        token.ClosesBracket(text)
        || IsDots(token)
        || token.Is(text, ':')
        || (token.Is(text, '[') && !previous.Is(text, '=') && !previous.Is(text, ','))
        || (token.Is(text, '(') && previous.IsName && endsOperand);

    private bool IsDots(Token token) => token.Is(text, '.') || token.Is(text, "..");

    private bool LeadsToOperand(Token token) =>
        token.Span(text) switch
        {
            "if" or "when" or "and" or "or" or "not" or "in" or "for" => true,
            "then" or "else" or "against" => endsOperand,
            "after" => endsOperand && !previous.Is(text, "define"),
            "within" => previous.Is(text, "published"),
            "initially" => previous.Kind == TokenKind.End || previous.Is(text, ';') || previous.Is(text, '}'),
            _ => false,
        };
}
