using System.Globalization;
using System.Text;

namespace DirmLang.Text;

/// <summary>Makes users' text safe to print, and measures it in terminal columns.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DisplayText
{
    /// <summary>
    /// Replaces what a terminal would act on or hide (controls, direction marks, lone surrogates) with escapes such as <c>\u001B</c>.
    /// </summary>
    public static string Escape(string text)
    {
        StringBuilder? escaped = null;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c is >= ' ' and <= '~' || !IsUnprintable(text, i))
            {
                escaped?.Append(c);
                continue;
            }

            escaped ??= new StringBuilder().Append(text, 0, i);
            escaped.Append(
                c switch
                {
                    '\n' => "\\n",
                    '\r' => "\\r",
                    '\t' => "\\t",
                    _ => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
                }
            );
        }

        return escaped?.ToString() ?? text;
    }

    /// <summary>The columns that escaped text takes: none for an accent, two for an East Asian character or an emoji.</summary>
    public static int Width(string text)
    {
        var width = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var isAccent = CharUnicodeInfo.GetUnicodeCategory(text, i) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark;
            var point = char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text[i], text[++i]) : text[i];
            width +=
                isAccent ? 0
                : IsWide(point) ? 2
                : 1;
        }

        return width;
    }

    private static bool IsUnprintable(string text, int i) =>
        char.GetUnicodeCategory(text[i]) switch
        {
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator =>
                true,
            UnicodeCategory.Surrogate => !char.IsSurrogatePair(text, i) && !(i > 0 && char.IsSurrogatePair(text, i - 1)),
            _ => false,
        };

    private static bool IsWide(int point) =>
        point
            is (>= 0x1100 and <= 0x115F)
                or (>= 0x2E80 and <= 0xA4CF)
                or (>= 0xAC00 and <= 0xD7A3)
                or (>= 0xF900 and <= 0xFAFF)
                or (>= 0xFE30 and <= 0xFE6F)
                or (>= 0xFF00 and <= 0xFF60)
                or (>= 0xFFE0 and <= 0xFFE6)
                or (>= 0x1F300 and <= 0x1FAFF)
                or (>= 0x20000 and <= 0x3FFFD);
}
