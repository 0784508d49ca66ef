using System.Text;
using DirmLang.Diagnostics;

namespace DirmLang.Text;

/// <summary>The rules that turn bytes into text, shared by whole files and by streams.</summary>
/// <remarks>
/// A byte-order mark decides; then the pattern of zero bytes; then the first character beyond ASCII, which is either UTF-8 or
/// taken for Windows-1252. Later bytes that break the choice are an error, because one name could then be read in two ways.
/// </remarks>
internal sealed class InputEncoding
{
    /// <summary>The most bytes that one character, or a byte-order mark, takes.</summary>
    public const int LongestCharacter = 4;

    private const int SampleSize = 4096;

    /// <summary>A noncharacter that stands for bytes that could not be decoded. One that the input itself holds is refused too.</summary>
    private const char Undecodable = '\uFFFF';

    /// <summary>What Windows-1252 has at 0x80 to 0x9F; elsewhere it is Latin-1.</summary>
    private const string WindowsPunctuation = "€\uFFFF‚ƒ„…†‡ˆ‰Š‹Œ\uFFFFŽ\uFFFF\uFFFF‘’“”•–—˜™š›œ\uFFFFžŸ";

    private const int Latin1 = 28591;

    private readonly string name;

    private InputEncoding(string name, int codePage)
        : this(name, Encoding.GetEncoding(codePage)) => IsGuess = codePage == Latin1;

    private InputEncoding(string name, Encoding encoding)
    {
        (this.name, Encoding) = (name, (Encoding)encoding.Clone());
        Encoding.DecoderFallback = new DecoderReplacementFallback(Undecodable.ToString());
    }

    /// <summary>Its output still needs <see cref="Finish"/>.</summary>
    public Encoding Encoding { get; }

    public bool IsGuess { get; }

    /// <summary>
    /// The encoding that the start of the input declares or betrays, and the length of its mark; null if it looks like ASCII.
    /// </summary>
    public static (InputEncoding? Encoding, int MarkLength) FromStart(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8(), 3),
            [0xFF, 0xFE, 0, 0, ..] => (Utf32(bigEndian: false), 4),
            [0, 0, 0xFE, 0xFF, ..] => (Utf32(bigEndian: true), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            _ => (FromZeros(start.Slice(0, Math.Min(start.Length, SampleSize))), 0),
        };

    /// <summary>
    /// The code page that XML declares; null if it declares none that is known. A form of Unicode is left to the bytes, since programs
    /// declare one without regard to how they write.
    /// </summary>
    public static InputEncoding? FromXmlDeclaration(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith("<?xml"u8) || bytes.Slice(0, Math.Min(bytes.Length, SampleSize)).IndexOf((byte)'>') is not (> 0 and var end))
        {
            return null;
        }

        var words = Encoding
            .ASCII.GetString(bytes.Slice(0, end).ToArray())
            .Split([' ', '\t', '\r', '\n', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        return
            words.SkipWhile(word => word != "encoding").ElementAtOrDefault(1) is { } declared
            && !declared.StartsWith("UTF", StringComparison.OrdinalIgnoreCase)
            && CodePageNamed(declared) is { } codePage
            && codePage.GetString([.. "<?xml"u8]) == "<?xml"
            ? new InputEncoding(declared, codePage)
            : null;
    }

    /// <summary>The encoding of unmarked input, given its bytes from the first that is not ASCII.</summary>
    public static InputEncoding FromFirstNonAscii(ReadOnlySpan<byte> rest)
    {
        var utf8 = Utf8();
        return
            rest is [] or [0xEF, 0xBF, 0xBF, ..]
            || utf8.Encoding.GetString(rest.Slice(0, Math.Min(rest.Length, LongestCharacter)).ToArray())[0] != Undecodable
            ? utf8
            : new InputEncoding("Windows-1252", Latin1);
    }

    /// <summary>How many bytes at the start are ASCII.</summary>
    public static int CountAscii(ReadOnlySpan<byte> bytes)
    {
#if NET
        var count = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
        return count < 0 ? bytes.Length : count;
#else
        var count = 0;
        while (count < bytes.Length && bytes[count] < 0x80)
        {
            count++;
        }

        return count;
#endif
    }

    /// <summary>Where decoded text first shows that the input is not text in its encoding, or -1.</summary>
    public static int IndexOfFault(ReadOnlySpan<char> text) => text.IndexOfAny('\0', Undecodable);

    public static InputEncoding Utf8() => new("UTF-8", 65001);

    /// <summary>Completes the decoding of characters that <see cref="Encoding"/> gave.</summary>
    public void Finish(Span<char> text)
    {
        for (var i = IsGuess ? 0 : text.Length; i < text.Length; i++)
        {
            text[i] = text[i] is >= '\u0080' and <= '\u009F' ? WindowsPunctuation[text[i] - 0x80] : text[i];
        }
    }

    public unsafe string Decode(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            var text = bytes.IsEmpty ? "" : Encoding.GetString(start, bytes.Length);
            if (!IsGuess)
            {
                return text;
            }

            var characters = text.ToCharArray();
            Finish(characters);
            return new string(characters);
        }
    }

    /// <summary>The error for the character that <see cref="IndexOfFault"/> found.</summary>
    public Diagnostic Explain(char fault, Location location) =>
        fault == Undecodable ? EncodingDiagnostics.InvalidBytes(location, name) : EncodingDiagnostics.Binary(location);

    private static Encoding? CodePageNamed(string name)
    {
        try
        {
#if NET
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
#else
            // .NET Framework has the code pages, and the compiler and MSBuild register them on .NET.
            return Encoding.GetEncoding(name);
#endif
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static InputEncoding Utf16(bool bigEndian) => new("UTF-16", bigEndian ? 1201 : 1200);

    private static InputEncoding Utf32(bool bigEndian) => new("UTF-32", bigEndian ? 12001 : 12000);

    /// <summary>Every model and log is rich in ASCII, whose wide forms have their zero bytes in fixed places.</summary>
    private static InputEncoding? FromZeros(ReadOnlySpan<byte> sample)
    {
        var zeros = new int[4];
        for (var i = 0; i < sample.Length; i++)
        {
            zeros[i % 4] += sample[i] == 0 ? 1 : 0;
        }

        int quads = sample.Length / 4,
            even = zeros[0] + zeros[2],
            odd = zeros[1] + zeros[3];
        bool Mostly(int count) => 2 * count > quads;
        bool Outnumber(int these, int those) => these > 4 * those && 2 * these >= quads;
        return zeros[3] >= quads && Mostly(zeros[2]) && !Mostly(zeros[0]) ? Utf32(bigEndian: false)
            : zeros[0] >= quads && Mostly(zeros[1]) && !Mostly(zeros[3]) ? Utf32(bigEndian: true)
            : Outnumber(odd, even) ? Utf16(bigEndian: false)
            : Outnumber(even, odd) ? Utf16(bigEndian: true)
            : null;
    }
}
