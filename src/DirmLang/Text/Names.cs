using System.Globalization;
using System.Text;

namespace DirmLang.Text;

/// <summary>Spells plain-text names as .dirm source, and reads them back.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Names
{
    /// <summary>Any name: bare where that is safe, and otherwise quoted.</summary>
    public static string Spell(string name) => IsBare(name) ? name : Quote(name);

    /// <summary>A state's name, which may also be a bare number.</summary>
    public static string SpellState(string name) => IsNumber(name.AsSpan()) ? name : Spell(name);

    /// <summary>An event's or a machine's name, which may be that of a family's member, such as <c>scan[2]</c>.</summary>
    public static string SpellIndexed(string name) =>
        name.IndexOf('[') is > 0 and var open && IsBare(name.Substring(0, open)) && AreSubscripts(name.AsSpan(open)) ? name : Spell(name);

    /// <summary>Whether text such as <c>[2]</c> or <c>[1,20]</c> is the same as source and in a member's plain name.</summary>
    internal static bool AreSubscripts(ReadOnlySpan<char> text)
    {
        if (text is not ['[', .., ']'])
        {
            return false;
        }

        while (text.Length > 1)
        {
            text = text.Slice(1);
            var length = text.IndexOf(',') is >= 0 and var comma ? comma : text.Length - 1;
            if (length > 9 || !IsNumber(text.Slice(0, length)))
            {
                return false;
            }

            text = text.Slice(length);
        }

        return true;
    }

    internal static string Quote(string text) => $"\"{DisplayText.Escape(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    /// <summary>A name in the form in which names are compared: Unicode's composed one.</summary>
    public static string Compose(string name) => Unicode.Compose(name);

    /// <summary>The plain text of a name that a user may have put in quotes, in composed form.</summary>
    internal static string Unquote(string name) =>
        Unicode.Compose(name is ['"', .., '"'] ? Unescape(name.AsSpan(1, name.Length - 2)) ?? name : name);

    /// <summary>The text between a pair of quotes with its escapes resolved, or null if one is malformed.</summary>
    internal static string? Unescape(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] != '\\')
            {
                plain.Append(text[i]);
            }
            else if (++i < text.Length && "\"\\nrt".IndexOf(text[i]) is >= 0 and var simple)
            {
                plain.Append("\"\\\n\r\t"[simple]);
            }
            else if (i + 4 < text.Length && text[i] == 'u' && text.Slice(i + 1, 4).ToString() is var digits && digits.All(Uri.IsHexDigit))
            {
                plain.Append((char)Convert.ToInt32(digits, 16));
                i += 4;
            }
            else
            {
                return null;
            }
        }

        return plain.ToString();
    }

    /// <summary>Where the run of letters, digits, accents and underscores that starts at an offset ends.</summary>
    internal static int EndOfWord(string text, int position)
    {
        while (position < text.Length)
        {
            var c = text[position];
            if (c is (>= '0' and <= '9') or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_')
            {
                position++;
            }
            else if (c > 127 && (StartsWord(text, position) || ContinuesWord(CharUnicodeInfo.GetUnicodeCategory(text, position))))
            {
                position += char.IsHighSurrogate(c) ? 2 : 1;
            }
            else
            {
                break;
            }
        }

        return position;
    }

    internal static bool StartsWord(string text, int position) =>
        text[position] == '_'
        || CharUnicodeInfo.GetUnicodeCategory(text, position) is <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber;

    private static bool ContinuesWord(UnicodeCategory category) =>
        category
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.ConnectorPunctuation;

    // Every other keyword is an ordinary name wherever a name can stand.
    private static bool IsBare(string name) =>
        name.Length > 0 && StartsWord(name, 0) && EndOfWord(name, 0) == name.Length && name is not ("not" or "true" or "false");

    private static bool IsNumber(ReadOnlySpan<char> text)
    {
        foreach (var c in text)
        {
            if (c is < '0' or > '9')
            {
                return false;
            }
        }

        return text.Length == 1 || (text.Length > 1 && text[0] != '0');
    }
}
