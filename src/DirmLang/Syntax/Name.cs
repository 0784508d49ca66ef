using DirmLang.Text;

namespace DirmLang.Syntax;

/// <summary>A name where it stands in a file: a word, a number, or text in quotes.</summary>
internal readonly record struct Name(Location Location)
{
    /// <summary>The plain text, in composed form.</summary>
    public string Text => Unicode.Compose(Span.ToString());

    /// <summary>The plain text without quotes, escapes or a number's leading zeros, but not yet composed.</summary>
    public ReadOnlySpan<char> Span
    {
        get
        {
            var text = Location.Source.Text.AsSpan(Location.Start, Location.Length);
            if (text[0] == '"')
            {
                text = text.Slice(1, text.Length - 2);
                return text.IndexOf('\\') < 0 ? text : Names.Unescape(text).AsSpan();
            }

            while (text[0] == '0' && text.Length > 1)
            {
                text = text.Slice(1);
            }

            return text;
        }
    }

    public bool IsQuoted => Location.Source.Text[Location.Start] == '"';

    public bool IsNumber => Location.Source.Text[Location.Start] is >= '0' and <= '9';

    /// <summary>Whether it is this word, and not in quotes.</summary>
    public bool Is(string word) => Location.Source.Text.AsSpan(Location.Start, Location.Length).SequenceEqual(word.AsSpan());
}
