using DirmLang.Diagnostics;

namespace DirmLang.Text;

/// <summary>The text of one input file, and the path to show for it.</summary>
public sealed class SourceText
{
    private int[]? lineStarts;

    /// <summary>Wraps text that is already decoded.</summary>
    public SourceText(string path, string text)
    {
        Path = path;
        Text = text;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Path { get; }

    /// <summary>The whole text.</summary>
    public string Text { get; }

    /// <summary>What <see cref="Decode"/> found. A compilation reports these with its own.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private set; } = [];

    /// <summary>
    /// Whether the bytes could not be read as text. <see cref="Text"/> is then empty or ends at the fault, and must not be parsed.
    /// </summary>
    public bool HasErrors => Diagnostics is [{ Severity: Severity.Error }];

    internal int LineCount => LineStarts.Length;

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    /// <summary>
    /// Decodes a file: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; what XML declares; or else Windows-1252 with a warning.
    /// A binary, damaged or oversized file gives an error in <see cref="Diagnostics"/>; nothing is thrown.
    /// </summary>
    public static SourceText Decode(string path, ReadOnlySpan<byte> bytes, Limits? limits = null)
    {
        limits ??= Limits.Default;
        if (bytes.Length > SizeLimit(limits))
        {
            return TooLarge(path, limits);
        }

        var (encoding, markLength) = InputEncoding.FromStart(bytes);
        // libFAUDES declares ISO-8859-1 whatever its bytes are.
        encoding ??= path.EndsWith(".gen", StringComparison.OrdinalIgnoreCase) ? null : InputEncoding.FromXmlDeclaration(bytes);
        var ascii = encoding is null ? InputEncoding.CountAscii(bytes) : 0;
        encoding ??= InputEncoding.FromFirstNonAscii(bytes.Slice(ascii));
        var text = encoding.Decode(bytes.Slice(markLength));
        if (InputEncoding.IndexOfFault(text.AsSpan()) is >= 0 and var fault)
        {
            // The start of a binary file is not worth showing.
            return text.AsSpan(fault).IndexOf('\0') >= 0
                ? WithDiagnostic(path, "", 0, EncodingDiagnostics.Binary)
                : WithDiagnostic(path, text.Substring(0, fault), fault, location => encoding.Explain(text[fault], location));
        }

        return encoding.IsGuess ? WithDiagnostic(path, text, ascii, EncodingDiagnostics.GuessedWindows1252) : new SourceText(path, text);
    }

    /// <summary>The offset of a line and a column, both from 1. A place past the end of its line, or of the text, is that end.</summary>
    public int OffsetOf(int line, int column) =>
        line < 1 ? 0
        : line > LineCount ? Text.Length
        : StartOfLine(line) + Math.Min(Math.Max(column, 1) - 1, Line(line).Length);

    /// <summary>The most bytes that <see cref="Decode"/> takes. No limit can be raised beyond what a string holds.</summary>
    internal static long SizeLimit(Limits limits) => Math.Min(limits.MaxFileSize, 1_000_000_000);

    /// <summary>Stands for a file that was not read because it is past <see cref="SizeLimit"/>.</summary>
    internal static SourceText TooLarge(string path, Limits limits) =>
        WithDiagnostic(path, "", 0, location => EncodingDiagnostics.TooLarge(location, SizeLimit(limits)));

    /// <summary>The line, from 1, that holds an offset.</summary>
    internal int LineOf(int offset)
    {
        // A warning about a whole file must not cost a pass over it.
        var index = offset == 0 ? 0 : Array.BinarySearch(LineStarts, offset);
        return index >= 0 ? index + 1 : ~index;
    }

    internal int StartOfLine(int line) => line == 1 ? 0 : LineStarts[line - 1];

    /// <summary>A line, from 1, without its line break.</summary>
    internal ReadOnlySpan<char> Line(int line)
    {
        var start = StartOfLine(line);
        var end = line < LineCount ? StartOfLine(line + 1) : Text.Length;
        return Text.AsSpan(start, end - start).TrimEnd("\r\n".AsSpan());
    }

    private static SourceText WithDiagnostic(string path, string text, int offset, Func<Location, Diagnostic> create)
    {
        var source = new SourceText(path, text);
        source.Diagnostics = [create(new Location(source, offset, Math.Min(1, text.Length - offset)))];
        return source;
    }

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
