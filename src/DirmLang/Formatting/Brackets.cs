using DirmLang.Syntax;

namespace DirmLang.Formatting;

/// <summary>Parentheses, square brackets and braces alike.</summary>
internal static class Brackets
{
    public static bool OpensBracket(this Token token, string text) =>
        token.Kind == TokenKind.Symbol && text[token.Start] is '(' or '[' or '{';

    public static bool ClosesBracket(this Token token, string text) =>
        token.Kind == TokenKind.Symbol && text[token.Start] is ')' or ']' or '}';
}
