using System.Text;
using DirmLang.Text;
using CompilerText = Microsoft.CodeAnalysis.Text.SourceText;

namespace DirmLang.Generator;

/// <summary>The compiler decodes a file by its own rules, which differ between systems. This gets the bytes back, and decodes them as the tool does.</summary>
internal static class Decoding
{
    public static SourceText Decode(string path, CompilerText content, Limits limits)
    {
        if (content.Length > SourceText.SizeLimit(limits))
        {
            return SourceText.TooLarge(path, limits);
        }

        var text = content.ToString();
        var bytes = text.Contains("\uFFFD") ? ReadAgain(path, content) : Encode(text, content.Encoding);
        return bytes is null ? new SourceText(path, text) : SourceText.Decode(path, bytes, limits);
    }

    /// <summary>Returns null for an editor's unsaved text that its encoding cannot hold.</summary>
    private static byte[]? Encode(string text, Encoding? encoding)
    {
        try
        {
            return encoding?.GetBytes(text) is { } bytes && encoding.GetString(bytes) == text ? [.. encoding.GetPreamble(), .. bytes] : null;
        }
        catch (EncoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Outside Windows, the compiler turns each byte that is not UTF-8 into U+FFFD, so that two names could become one.</summary>
    private static byte[]? ReadAgain(string path, CompilerText content)
    {
        try
        {
#pragma warning disable RS1035 // Generators must not read files that the driver does not track. It tracks this one, and the bytes count only if they match its text.
            var bytes = File.ReadAllBytes(path);
#pragma warning restore RS1035
            return CompilerText.From(bytes, bytes.Length).ContentEquals(content) ? bytes : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
