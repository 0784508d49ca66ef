using System.Text;
using DirmLang.Syntax;

namespace DirmLang.Formatting;

/// <summary>New white space for the stretch between two offsets.</summary>
internal readonly record struct SpaceEdit(int Start, int End, string Space);

/// <summary>Lays out a .dirm file. It changes only the white space between tokens, so it cannot change a meaning or lose a comment.</summary>
internal static class Formatter
{
    /// <summary>The stretches that must change, in order. A file with syntax errors has none.</summary>
    public static IEnumerable<SpaceEdit> Edits(SyntaxTree tree, CancellationToken cancellation = default)
    {
        if (tree.HasErrors)
        {
            yield break;
        }

        var text = tree.Source.Text;
        var layout = new Layout(text);
        var end = 0;
        foreach (var token in Scanner.Tokens(text).Append(new Token(TokenKind.End, text.Length, text.Length)))
        {
            cancellation.ThrowIfCancellationRequested();
            var space = layout.SpaceBefore(token, end);
            if (!text.AsSpan(end, token.Start - end).SequenceEqual(space.AsSpan()))
            {
                yield return new SpaceEdit(end, token.Start, space);
            }

            // A line comment runs to the end of its line, blanks included.
            end = token.Start + (token.Kind == TokenKind.Comment ? token.Span(text).TrimEnd() : token.Span(text)).Length;
        }
    }

    public static string Format(SyntaxTree tree, CancellationToken cancellation = default)
    {
        var text = tree.Source.Text;
        var result = new StringBuilder(text.Length);
        var copied = 0;
        foreach (var edit in Edits(tree, cancellation))
        {
            result.Append(text, copied, edit.Start - copied).Append(edit.Space);
            copied = edit.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }
}
