using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

internal enum GenToken
{
    End,

    /// <summary>A begin tag. One that closes itself is followed by a <see cref="Close"/>.</summary>
    Open,
    Close,

    /// <summary>A bare name or number.</summary>
    Word,
    Quoted,

    /// <summary><c>+Co+</c> or <c>0x03</c>.</summary>
    Flags,
}

/// <summary>Steps through the tokens of a libFAUDES file. It looks like XML but is not: see the bare words and the comments.</summary>
internal sealed class GenTokens(SourceText source, string text, CancellationToken cancellation)
{
    private readonly List<(string Name, string Value, string Spelling)> attributes = [];
    private int start,
        position,
        valueStart,
        valueEnd;
    private bool closesItself;

    public SourceText Source => source;

    public GenToken Kind { get; private set; }

    public Location Location => new(source, start, position - start);

    /// <summary>A tag's name, or a token without its quotes and with its entities replaced.</summary>
    public ReadOnlySpan<char> Value => Unescape(text.AsSpan(valueStart, valueEnd - valueStart));

    /// <summary>The same, with its spelling.</summary>
    public SpeltName Spelt
    {
        get
        {
            var value = Value;
            return new(value, ReferenceEquals(text, source.Text) ? value : Unescape(source.Text.AsSpan(valueStart, valueEnd - valueStart)));
        }
    }

    public bool IsName => Kind is GenToken.Word or GenToken.Quoted;

    /// <summary>The value of a bare whole number, and otherwise -1.</summary>
    public long Number => Kind == GenToken.Word ? Digits.Parse(Value) : -1;

    public static bool IsHexadecimal(ReadOnlySpan<char> word) => word is ['0', 'x', _, ..] && word.Slice(2).ToArray().All(Uri.IsHexDigit);

    public bool Opens(string tag) => Kind == GenToken.Open && Names(tag);

    public bool Names(string tag) => Value.Equals(tag.AsSpan(), StringComparison.OrdinalIgnoreCase);

    public string? Attribute(string name) => attributes.Find(attribute => attribute.Name == name).Value;

    /// <summary>It is empty if the attribute is missing.</summary>
    public SpeltName SpeltAttribute(string name)
    {
        var (_, value, spelling) = attributes.Find(attribute => attribute.Name == name);
        return new SpeltName(value.AsSpan(), spelling.AsSpan());
    }

    /// <summary>What a tag such as <c>&lt;Marked/&gt;</c> or <c>&lt;Observable value="false"/&gt;</c> says.</summary>
    public bool IsSwitchedOn() =>
        Attribute("value") switch
        {
            null or "true" or "True" or "1" => true,
            "false" or "False" or "0" => false,
            _ => throw Expected("value=\"true\" or value=\"false\""),
        };

    public DiagnosticException Expected(string what, string? help = null) =>
        new(Kind == GenToken.End ? FormatDiagnostics.EndsEarly(Location, what) : FormatDiagnostics.Expected(Location, what, help));

    public void MoveNext()
    {
        cancellation.ThrowIfCancellationRequested();
        if (closesItself)
        {
            (Kind, closesItself) = (GenToken.Close, false);
            return;
        }

        attributes.Clear();
        var previousEnd = position;
        SkipTrivia();
        start = position;
        if (position == text.Length)
        {
            Kind = GenToken.End;
            start = position = valueStart = valueEnd = previousEnd;
            return;
        }

        Kind = text[position] switch
        {
            '<' => ReadTag(),
            '"' or '\'' => ReadDelimited(GenToken.Quoted),
            '+' => ReadDelimited(GenToken.Flags),
            '“' or '”' or '„' or '‘' or '’' => throw Malformed("this is a curly quote", "use straight quotes: \"name\""),
            '>' => throw Malformed("this `>` ends no tag", "in a name, write `&gt;`"),
            _ => ReadWord(),
        };
    }

    private static ReadOnlySpan<char> Unescape(ReadOnlySpan<char> value) =>
        value.IndexOf('&') < 0
            ? value
            : value
                .ToString()
                .Replace("&lt;", "<")
                .Replace("&gt;", ">")
                .Replace("&quot;", "\"")
                .Replace("&apos;", "'")
                .Replace("&amp;", "&")
                .AsSpan();

    private bool At(string prefix) => text.AsSpan(position).StartsWith(prefix.AsSpan());

    private void SkipTrivia()
    {
        for (SkipSpace(); position < text.Length && text[position] is '%' or '<'; SkipSpace())
        {
            start = position;
            if (text[position] == '%')
            {
                var length = text.AsSpan(position).IndexOfAny('\n', '\r');
                position = length >= 0 ? position + length : text.Length;
            }
            else if (At("<!--") || At("<?") || At("<!DOCTYPE"))
            {
                var ending = At("<!--") ? "-->" : ">";
                var end = text.IndexOf(ending, position, StringComparison.Ordinal);
                position = end >= 0 ? end + ending.Length : throw Malformed($"this is never closed by `{ending}`");
            }
            else
            {
                return;
            }
        }
    }

    private void SkipSpace()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }
    }

    private GenToken ReadWord(bool inTag = false)
    {
        valueStart = position;
        while (
            position < text.Length
            && !char.IsWhiteSpace(text[position])
            && text[position] is not ('<' or '>')
            && !(inTag && text[position] is '/' or '=')
        )
        {
            position++;
        }

        valueEnd = position;
        return IsHexadecimal(text.AsSpan(valueStart, valueEnd - valueStart)) ? GenToken.Flags : GenToken.Word;
    }

    private GenToken ReadDelimited(GenToken kind)
    {
        var delimiter = text[position];
        valueStart = position + 1;
        var length = text.AsSpan(valueStart).IndexOfAny(delimiter, '\n', '\r');
        valueEnd = valueStart + length;
        if (length < 0 || text[valueEnd] != delimiter)
        {
            start = position;
            throw Malformed($"this `{delimiter}` is not closed on its line");
        }

        position = valueEnd + 1;
        return kind;
    }

    private GenToken ReadTag()
    {
        var kind = At("</") ? GenToken.Close : GenToken.Open;
        position += kind == GenToken.Close ? 2 : 1;
        ReadWord(inTag: true);
        var name = (valueStart, valueEnd);
        for (SkipSpace(); kind == GenToken.Open && position < text.Length && char.IsLetter(text[position]); SkipSpace())
        {
            ReadAttribute();
        }

        closesItself = kind == GenToken.Open && At("/>");
        if (name.valueStart == name.valueEnd || !(closesItself || At(">")))
        {
            throw Malformed("this tag is incomplete", "a tag looks like `<States>` or `</States>`; in a name, write `&lt;` for `<`");
        }

        position += closesItself ? 2 : 1;
        (valueStart, valueEnd) = name;
        return kind;
    }

    private void ReadAttribute()
    {
        ReadWord(inTag: true);
        var name = Value.ToString();
        SkipSpace();
        if (!At("="))
        {
            throw Malformed("this tag is incomplete", "end it with `>`, and write an attribute as name=\"value\"");
        }

        position++;
        SkipSpace();
        if (!At("\"") && !At("'"))
        {
            throw Malformed("an attribute of this tag has no straight quotes around its value");
        }

        ReadDelimited(GenToken.Quoted);
        var value = Value.ToString();
        attributes.Add((name, value, ReferenceEquals(text, source.Text) ? value : Spelt.Spelling.ToString()));
    }

    private DiagnosticException Malformed(string cause, string? help = null) =>
        new(FormatDiagnostics.MalformedToken(new Location(source, start, 1), cause, help));
}
