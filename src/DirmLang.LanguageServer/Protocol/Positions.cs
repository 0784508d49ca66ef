using DirmLang.Text;

namespace DirmLang.LanguageServer.Protocol;

/// <summary>Converts between offsets and the protocol's positions. Both count UTF-16 units, and both end a line at LF, CRLF or CR.</summary>
internal static class Positions
{
    /// <summary>A position past the end of its line, or of the text, stands for that end.</summary>
    public static int OffsetOf(this SourceText source, Position position) =>
        position.Line < 0 ? 0
        : position.Line >= source.LineCount ? source.Text.Length
        : source.StartOfLine(position.Line + 1) + Math.Clamp(position.Character, 0, source.Line(position.Line + 1).Length);

    public static TextRange RangeOf(this SourceText source, int start, int end) => new(PositionOf(source, start), PositionOf(source, end));

    public static TextRange ToRange(this Location location) => location.Source.RangeOf(location.Start, location.End());

    public static int End(this Location location) => location.Start + location.Length;

    /// <summary>A cursor just after a name is still on it.</summary>
    public static bool Touches(this Location location, int offset) => location.Start <= offset && offset <= location.End();

    public static string Written(this Location location) => location.Source.Text.Substring(location.Start, location.Length);

    private static Position PositionOf(SourceText source, int offset)
    {
        var line = source.LineOf(offset);
        return new Position(line - 1, offset - source.StartOfLine(line));
    }
}
