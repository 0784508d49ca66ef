using System.Text;
using DirmLang.Diagnostics;

namespace DirmLang.Text;

/// <summary>
/// Reads a stream of any length by the rules of <see cref="SourceText.Decode"/>, in constant memory, and hands on text as soon as it
/// arrives. It gives all the text before a fault, and then throws <see cref="DecodingException"/>. The stream stays open.
/// </summary>
internal sealed class DecodingReader(Stream stream) : TextReader
{
    private const int BufferSize = 1 << 16;

    private readonly byte[] bytes = new byte[BufferSize];
    private readonly char[] characters = new char[BufferSize + InputEncoding.LongestCharacter];
    private int byteStart,
        byteEnd,
        start,
        end;
    private bool started,
        streamEnded,
        finished;
    private InputEncoding? encoding;
    private Decoder? decoder;
    private char? fault;

    /// <summary>
    /// Whether the text so far was taken for Windows-1252, which calls for <see cref="EncodingDiagnostics.GuessedWindows1252"/>.
    /// </summary>
    public bool HasGuessed => encoding is { IsGuess: true };

    public override int Peek() => HasText() ? characters[start] : -1;

    public override int Read() => HasText() ? characters[start++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        count = count > 0 && HasText() ? Math.Min(count, end - start) : 0;
        Array.Copy(characters, start, buffer, index, count);
        start += count;
        return count;
    }

    private bool HasText()
    {
        while (start == end && !finished)
        {
            if (fault is { } character)
            {
                throw new DecodingException(location => (encoding ?? InputEncoding.Utf8()).Explain(character, location));
            }

            (start, end) = (0, DecodeMore());
            if (InputEncoding.IndexOfFault(characters.AsSpan(0, end)) is >= 0 and var index)
            {
                (fault, end, finished) = (characters[index], index, false);
            }
        }

        return start < end;
    }

    private int DecodeMore()
    {
        if (!started)
        {
            started = true;
            (encoding, byteStart) = InputEncoding.FromStart(Pending(InputEncoding.LongestCharacter));
        }

        if (encoding is null)
        {
            var ascii = InputEncoding.CountAscii(Pending(1));
            if (ascii > 0)
            {
                byteStart += ascii;
                return Encoding.ASCII.GetChars(bytes, byteStart - ascii, ascii, characters, 0);
            }

            encoding = InputEncoding.FromFirstNonAscii(Pending(InputEncoding.LongestCharacter));
        }

        var length = Pending(1).Length;
        finished = length == 0;
        decoder ??= encoding.Encoding.GetDecoder();
        var count = decoder.GetChars(bytes, byteStart, length, characters, 0, flush: finished);
        byteStart += length;
        encoding.Finish(characters.AsSpan(0, count));
        return count;
    }

    /// <summary>The bytes not yet decoded: at least as many as asked for, unless the stream ends first.</summary>
    private ReadOnlySpan<byte> Pending(int atLeast)
    {
        while (byteEnd - byteStart < atLeast && !streamEnded)
        {
            Array.Copy(bytes, byteStart, bytes, 0, byteEnd - byteStart);
            (byteStart, byteEnd) = (0, byteEnd - byteStart);
            var read = stream.Read(bytes, byteEnd, bytes.Length - byteEnd);
            byteEnd += read;
            streamEnded = read == 0;
        }

        return bytes.AsSpan(byteStart, byteEnd - byteStart);
    }
}

/// <summary>A stream stopped being text. Whoever reads it knows the place, and asks for the diagnostic.</summary>
internal sealed class DecodingException(Func<Location, Diagnostic> explain) : IOException(explain(default).Message)
{
    public Diagnostic At(Location location) => explain(location);
}
