using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>
/// The grammar's lexer rules as a function of the offset. It keeps no state and reports nothing: a fault is an invalid token.
/// </summary>
internal static class Scanner
{
    /// <summary>Every token of a text, comments included, without the one that marks its end.</summary>
    public static IEnumerable<Token> Tokens(string text)
    {
        for (var token = NextWithComments(text, 0); token.Kind != TokenKind.End; token = NextWithComments(text, token.End))
        {
            yield return token;
        }
    }

    /// <summary>The first token from an offset on that is not a comment.</summary>
    public static Token Next(string text, int position)
    {
        var token = NextWithComments(text, position);
        while (token.Kind == TokenKind.Comment)
        {
            token = NextWithComments(text, token.End);
        }

        return token;
    }

    /// <summary>Whether a line ends between two offsets.</summary>
    public static bool BreaksLine(string text, int start, int end) => text.AsSpan(start, end - start).IndexOfAny('\n', '\r') >= 0;

    private static Token NextWithComments(string text, int start)
    {
        while (
            start < text.Length
            && text[start] is var space
            && (space == ' ' || (space is < ' ' or > '~' && (char.IsWhiteSpace(space) || space == '\uFEFF')))
        )
        {
            start++;
        }

        if (start == text.Length)
        {
            return new Token(TokenKind.End, start, start);
        }

        var first = text[start];
        if (first is >= '0' and <= '9')
        {
            return Number(text, start);
        }

        if (first is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' || (first > 127 && Names.StartsWord(text, start)))
        {
            return new Token(TokenKind.Word, start, Names.EndOfWord(text, start));
        }

        var (kind, length) = (first, start + 1 < text.Length ? text[start + 1] : '\0') switch
        {
            ('-', '>') => (TokenKind.Arrow, 2),
            ('→', _) => (TokenKind.Arrow, 1),
            ('/', '/') => (TokenKind.Comment, EndOfLine(text, start) - start),
            ('/', '*') => text.IndexOf("*/", start + 2, StringComparison.Ordinal) is >= 0 and var close
                ? (TokenKind.Comment, close + 2 - start)
                : (TokenKind.Invalid, text.Length - start),
            (':' or '=' or '!' or '<' or '>', '=') or ('.', '.') => (TokenKind.Symbol, 2),
            (
                ';'
                    or ','
                    or '.'
                    or ':'
                    or '='
                    or '{'
                    or '}'
                    or '('
                    or ')'
                    or '['
                    or ']'
                    or '<'
                    or '>'
                    or '+'
                    or '-'
                    or '*'
                    or '/'
                    or '%',
                _
            ) => (TokenKind.Symbol, 1),
            ('"', _) => Quoted(text, start),
            ('&', '&') or ('|', '|') => (TokenKind.Invalid, 2),
            var (_, second) => (TokenKind.Invalid, char.IsSurrogatePair(first, second) ? 2 : 1),
        };
        return new Token(kind, start, start + length);
    }

    private static Token Number(string text, int start)
    {
        var end = start + 1;
        while (end < text.Length && text[end] is >= '0' and <= '9')
        {
            end++;
        }

        var endOfWord = end < text.Length && text[end] >= 'A' ? Names.EndOfWord(text, end) : end;
        return new Token(endOfWord == end ? TokenKind.Number : TokenKind.Invalid, start, endOfWord);
    }

    private static (TokenKind Kind, int Length) Quoted(string text, int start)
    {
        var end = start + 1;
        var (hasEscapes, isEscaped) = (false, false);
        for (; end < text.Length && text[end] is not ('\n' or '\r'); end++)
        {
            if (text[end] == '"' && !isEscaped)
            {
                var isValid = !hasEscapes || Names.Unescape(text.AsSpan(start + 1, end - start - 1)) is not null;
                return (isValid ? TokenKind.Quoted : TokenKind.Invalid, end + 1 - start);
            }

            isEscaped = text[end] == '\\' && !isEscaped;
            hasEscapes |= isEscaped;
        }

        return (TokenKind.Invalid, end - start);
    }

    private static int EndOfLine(string text, int start) =>
        text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and var length ? start + length : text.Length;
}
