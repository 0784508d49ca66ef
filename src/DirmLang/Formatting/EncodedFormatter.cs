using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Formatting;

/// <summary>Formats a file in its own encoding, by copying every byte that is not white space.</summary>
internal static class EncodedFormatter
{
    /// <param name="tree">What was read from the bytes.</param>
    /// <param name="bytes">The file.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    /// <returns>Null if the result would be read as other text: without a byte-order mark, the white space may be what shows the encoding.</returns>
    public static byte[]? Format(SyntaxTree tree, byte[] bytes, CancellationToken cancellation = default)
    {
        var (marked, markLength) = InputEncoding.FromStart(bytes);
        var encoding = marked ?? InputEncoding.FromFirstNonAscii(bytes.AsSpan(InputEncoding.CountAscii(bytes)));
        var text = tree.Source.Text.ToCharArray();
        int BytesOf(int start, int end) => encoding.IsGuess ? end - start : encoding.Encoding.GetByteCount(text, start, end - start);

        using var result = new MemoryStream(bytes.Length);
        result.Write(bytes, 0, markLength);
        var (characters, position) = (0, markLength);
        foreach (var edit in Formatter.Edits(tree, cancellation))
        {
            var (kept, space) = (BytesOf(characters, edit.Start), encoding.Encoding.GetBytes(edit.Space));
            result.Write(bytes, position, kept);
            result.Write(space, 0, space.Length);
            (characters, position) = (edit.End, position + kept + BytesOf(edit.Start, edit.End));
        }

        result.Write(bytes, position, bytes.Length - position);
        var formatted = result.ToArray();
        var isPlainUtf8 = marked is null && !encoding.IsGuess;
        return isPlainUtf8 || markLength > 0 || Reread(formatted) == Formatter.Format(tree, cancellation) ? formatted : null;
    }

    private static string Reread(byte[] bytes) => SourceText.Decode("", bytes, new Limits { MaxFileSize = long.MaxValue }).Text;
}
