using System.Text;
using DirmLang.Files;
using DirmLang.Text;
using CompilerText = Microsoft.CodeAnalysis.Text.SourceText;

namespace DirmLang.Generator;

/// <summary>
/// The compiler decodes a file by its own rules, which differ between systems. This gets the bytes back, and decodes them as the tool does.
/// </summary>
internal static class Decoding
{
    /// <summary>About the most that a string holds. The library refuses more, whatever the limit.</summary>
    private const int LongestText = 1_000_000_000;

    public static SourceText Decode(string path, CompilerText content, Limits limits)
    {
        if (content.Length > Math.Min(limits.MaxFileSize, LongestText))
        {
            // Any bytes of this length get the same refusal, unread.
            return SourceText.Decode(path, new byte[content.Length], limits);
        }

        var text = content.ToString();
        var bytes = text.Contains("\uFFFD") ? ReadAgain(path, content, limits) : Encode(text, content.Encoding);
        return bytes is null ? new SourceText(path, text) : SourceText.Decode(path, bytes, limits);
    }

    /// <summary>Returns null for an editor's unsaved text that its encoding cannot hold.</summary>
    private static byte[]? Encode(string text, Encoding? encoding)
    {
        try
        {
            return encoding?.GetBytes(text) is { } bytes && encoding.GetString(bytes) == text
                ? [.. encoding.GetPreamble(), .. bytes]
                : null;
        }
        catch (EncoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Outside Windows, the compiler turns each byte that is not UTF-8 into U+FFFD, so that two names could become one.</summary>
    private static byte[]? ReadAgain(string path, CompilerText content, Limits limits)
    {
        try
        {
            // The driver tracks this file, and the bytes count only if they match its text.
            byte[] bytes = ModelFile.Read(path, limits with { MaxMemory = long.MaxValue }) is { } file ? [.. file.Bytes] : [];
            return CompilerText.From(bytes, bytes.Length).ContentEquals(content) ? bytes : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
