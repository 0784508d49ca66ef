using DirmLang.Diagnostics;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Formatting;

/// <summary>
/// Lays out a .dirm file. It changes only the white space between tokens, so it cannot change a meaning or lose a comment.
/// A file with syntax errors stays as it is.
/// </summary>
/// <param name="source">The file, which is parsed at once.</param>
/// <param name="limits">The limits on the input's size.</param>
/// <param name="cancellation">Ends the parsing, and all later work, with an exception.</param>
public sealed class ModelFormatter(SourceText source, Limits? limits = null, CancellationToken cancellation = default)
{
    /// <summary>The problems with the file's encoding and syntax.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; } = SyntaxTree.Parse(source, limits ?? Limits.Default, cancellation).Diagnostics;

    /// <summary>The stretches that must change, in order.</summary>
    public IEnumerable<SourceEdit> ToEdits()
    {
        if (Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error))
        {
            yield break;
        }

        var text = source.Text;
        var layout = new LineLayout(text);
        var end = 0;
        foreach (var token in Scanner.Tokens(text).Append(new Token(TokenKind.End, text.Length, text.Length)))
        {
            cancellation.ThrowIfCancellationRequested();
            var space = layout.SpaceBefore(token, end);
            if (!text.AsSpan(end, token.Start - end).SequenceEqual(space.AsSpan()))
            {
                yield return new SourceEdit(new Location(source, end, token.Start - end), space);
            }

            // A line comment runs to the end of its line, blanks included.
            end = token.Start + (token.Kind == TokenKind.Comment ? token.Span(text).TrimEnd() : token.Span(text)).Length;
        }
    }

    /// <summary>The formatted text.</summary>
    public string ToText() => SourceEdit.Apply(source, ToEdits());

    /// <summary>The formatted file in its own encoding. Every byte that is not white space is copied.</summary>
    /// <param name="original">The bytes from which the source was decoded.</param>
    /// <returns>Null if it would be read as other text: with no byte-order mark, the white space may be what shows the encoding.</returns>
    public byte[]? ToBytes(ReadOnlySpan<byte> original)
    {
        var bytes = original.ToArray();
        var (fromStart, markLength) = InputEncoding.FromStart(bytes);
        var encoding = fromStart ?? InputEncoding.FromFirstNonAscii(bytes.AsSpan(InputEncoding.CountAscii(bytes)));
        var text = source.Text.ToCharArray();
        int BytesOf(int start, int end) => encoding.IsGuess ? end - start : encoding.Encoding.GetByteCount(text, start, end - start);

        using var result = new MemoryStream(bytes.Length);
        result.Write(bytes, 0, markLength);
        var (charactersRead, bytesRead) = (0, markLength);
        foreach (var (old, newText) in ToEdits())
        {
            var kept = BytesOf(charactersRead, old.Start);
            var space = encoding.Encoding.GetBytes(newText);
            result.Write(bytes, bytesRead, kept);
            result.Write(space, 0, space.Length);
            charactersRead = old.End;
            bytesRead += kept + BytesOf(old.Start, old.End);
        }

        result.Write(bytes, bytesRead, bytes.Length - bytesRead);
        var formatted = result.ToArray();
        var isPlainUtf8 = fromStart is null && !encoding.IsGuess;
        return isPlainUtf8 || markLength > 0 || Reread(formatted) == ToText() ? formatted : null;
    }

    private static string Reread(byte[] bytes) => SourceText.Decode("", bytes, new Limits { MaxFileSize = long.MaxValue }).Text;
}
