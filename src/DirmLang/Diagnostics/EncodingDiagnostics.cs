using DirmLang.Text;

namespace DirmLang.Diagnostics;

/// <summary>Problems with a file's bytes.</summary>
internal static class EncodingDiagnostics
{
    public static Diagnostic TooLarge(Location location, long limit) =>
        new(
            "DIRM0010",
            Severity.Error,
            location,
            $"the file is larger than the limit of {limit} bytes",
            "raise the limit with `--max-file-size`"
        );

    public static Diagnostic Binary(Location location) =>
        new(
            "DIRM0011",
            Severity.Error,
            location,
            "this is not a text file: it holds a zero byte",
            "check the path, or save the file as plain text in UTF-8"
        );

    public static Diagnostic InvalidBytes(Location location, string encoding) =>
        new(
            "DIRM0012",
            Severity.Error,
            location,
            $"the file starts as {encoding}, but the bytes here are not a character in {encoding}",
            "it may be cut short or mix encodings; retype this character and save the file as UTF-8"
        );

    public static Diagnostic GuessedWindows1252(Location location) =>
        new(
            "DIRM0013",
            Severity.Warning,
            location,
            "the file is not valid UTF-8, so it was read as Windows-1252",
            "if names look wrong, the guess is wrong; save the file as UTF-8"
        );
}
