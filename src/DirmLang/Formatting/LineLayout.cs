using DirmLang.Syntax;

namespace DirmLang.Formatting;

/// <summary>
/// Decides the white space before each token of a well-formed file, in one pass with no recursion. Of the old white space it heeds only
/// what it also keeps: a line break, an empty line, and the spaces before a comment. That is why a second pass changes nothing.
/// </summary>
internal sealed class LineLayout(string text)
{
    private const int IndentWidth = 4;

    private readonly string usualLineEnd = FirstLineEnd(text.AsSpan()) ?? "\n";
    private readonly Spacing spacing = new(text);

    /// <summary>For each bracket that is open in the statement, the indent of the line that opened it.</summary>
    private readonly Stack<int> brackets = new();
    private int blocks;
    private int lineIndent;

    /// <summary>The statement under way; null between two.</summary>
    private StatementKind? statement;

    /// <summary>A statement or a block's head has ended on this line, so only comments may follow on it.</summary>
    private bool isLineFull;

    /// <summary>The last token or comment. Its kind is <see cref="TokenKind.End"/> at the start of the file.</summary>
    private Token previous;
    private bool hasJustOpenedBlock;

    /// <param name="token">The next token or comment, or the end of the file.</param>
    /// <param name="spaceStart">Where the old white space before it starts.</param>
    public string SpaceBefore(Token token, int spaceStart)
    {
        var space = Choose(token, text.AsSpan(spaceStart, token.Start - spaceStart));
        Take(token);
        return space;
    }

    private static string? FirstLineEnd(ReadOnlySpan<char> span)
    {
        var index = span.IndexOfAny('\r', '\n');
        return index < 0
            ? null
            : span.Slice(index) switch
            {
                ['\r', '\n', ..] => "\r\n",
                ['\r', ..] => "\r",
                _ => "\n",
            };
    }

    private static int CountLineEnds(ReadOnlySpan<char> span)
    {
        var count = 0;
        for (var i = 0; i < span.Length; i++)
        {
            var endsCrLf = span[i] == '\n' && i > 0 && span[i - 1] == '\r';
            if (span[i] is '\r' or '\n' && !endsCrLf)
            {
                count++;
            }
        }

        return count;
    }

    private string Choose(Token token, ReadOnlySpan<char> old)
    {
        if (previous.Kind == TokenKind.End)
        {
            return "";
        }

        var lineEnd = FirstLineEnd(old) ?? usualLineEnd;
        if (token.Kind == TokenKind.End)
        {
            return lineEnd;
        }

        var breaks = LineBreaks(token, CountLineEnds(old));
        return breaks > 0 ? NewLine(lineEnd, breaks, Indent(token)) : WithinLine(token, old);
    }

    private int LineBreaks(Token token, int written)
    {
        var followsLineComment = previous.Kind == TokenKind.Comment && text[previous.Start + 1] == '/';
        if (ClosesBlock(token))
        {
            return hasJustOpenedBlock ? 0 : 1;
        }

        if (token.Is(text, ';') || token.Is(text, ',') || OpensBlock(token))
        {
            return followsLineComment ? 1 : 0;
        }

        var most = statement is null && !hasJustOpenedBlock ? 2 : 1;
        var least = isLineFull && token.Kind != TokenKind.Comment ? 1 : 0;
        return Math.Max(least, Math.Min(written, most));
    }

    private int Indent(Token token) =>
        ClosesBlock(token) ? blocks - 1
        : statement is null || OpensBlock(token) ? blocks
        : brackets.Count == 0 ? blocks + 1
        : brackets.Peek() + (token.ClosesBracket(text) ? 0 : 1);

    private string NewLine(string lineEnd, int count, int indent)
    {
        (lineIndent, isLineFull) = (indent, false);
        return (count == 1 ? lineEnd : lineEnd + lineEnd) + new string(' ', indent * IndentWidth);
    }

    private string WithinLine(Token token, ReadOnlySpan<char> old)
    {
        if (token.Kind == TokenKind.Comment)
        {
            // People line up the comments of neighbouring lines.
            return !old.IsEmpty && old.Trim(' ').IsEmpty ? old.ToString() : " ";
        }

        return spacing.Separates(token, followsComment: previous.Kind == TokenKind.Comment) ? " " : "";
    }

    private bool OpensBlock(Token token) =>
        statement is StatementKind.Machine or StatementKind.Intruder or StatementKind.Loop && brackets.Count == 0 && token.Is(text, '{');

    private bool ClosesBlock(Token token) => statement is null && token.Is(text, '}');

    private void Take(Token token)
    {
        (previous, hasJustOpenedBlock) = (token, OpensBlock(token));
        if (token.Kind is TokenKind.Comment or TokenKind.End)
        {
            return;
        }

        spacing.Take(token);
        if (hasJustOpenedBlock || ClosesBlock(token) || token.Is(text, ';'))
        {
            blocks +=
                hasJustOpenedBlock ? 1
                : ClosesBlock(token) ? -1
                : 0;
            (statement, isLineFull) = (null, true);
        }
        else if (token.OpensBracket(text))
        {
            brackets.Push(lineIndent);
        }
        else if (token.ClosesBracket(text))
        {
            brackets.Pop();
        }
        else
        {
            statement ??= StatementStarts.KindAt(text, token);
        }
    }
}
