using DirmLang.Text;

namespace DirmLang.Syntax;

internal enum TokenKind
{
    End,

    /// <summary>A bare name or a keyword; only its place tells which.</summary>
    Word,
    Number,
    Quoted,
    Arrow,

    /// <summary>Any other punctuation or operator.</summary>
    Symbol,
    Comment,

    /// <summary>Text that is no token, such as a stray character or an unclosed quote.</summary>
    Invalid,
}

/// <summary>A token, as offsets into its text.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int End)
{
    public bool IsName => Kind is TokenKind.Word or TokenKind.Quoted;

    public bool IsState => Kind is TokenKind.Word or TokenKind.Quoted or TokenKind.Number;

    public Location In(SourceText source) => new(source, Start, End - Start);

    public ReadOnlySpan<char> Span(string text) => text.AsSpan(Start, End - Start);

    public bool Is(string text, char symbol) => End - Start == 1 && text[Start] == symbol;

    public bool Is(string text, string spelling) => Span(text).SequenceEqual(spelling.AsSpan());
}
