using DirmLang.Text;

namespace DirmLang.LanguageServer.Protocol;

/// <summary>
/// Converts between offsets and the protocol's positions. Both count UTF-16 units, and both end a line at LF, CRLF or CR.
/// </summary>
internal static class Positions
{
    public static int OffsetOf(this SourceText source, TextPosition position) =>
        source.OffsetOf(FromOne(position.Line), FromOne(position.Character));

    public static TextRange ToRange(this Location location) => new(StartOf(location), StartOf(new(location.Source, location.End, 0)));

    public static TextEdit ToTextEdit(this SourceEdit edit) => new(edit.Location.ToRange(), edit.NewText);

    /// <summary>Some editors send the largest integer to mean the end.</summary>
    private static int FromOne(int fromZero) => fromZero == int.MaxValue ? fromZero : fromZero + 1;

    private static TextPosition StartOf(Location location) => new(location.Line - 1, location.Column - 1);
}
