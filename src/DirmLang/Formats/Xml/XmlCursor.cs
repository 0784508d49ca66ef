using System.Text;
using System.Xml;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Walks the elements of an XML file once, and knows where each stands. It takes no DTD, and opens no other file.</summary>
internal sealed class XmlCursor(SourceText source, string text, Limits limits, CancellationToken cancellation) : IDisposable
{
    private const int LongestCause = 200;

    private readonly XmlReader reader = XmlReader.Create(
        new StringReader(text),
        new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        }
    );

    /// <summary>The current element's name, without its namespace.</summary>
    public string Name => reader.LocalName;

    /// <summary>Where that name stands.</summary>
    public Location Location => new(source, source.OffsetOf(Place.LineNumber, Place.LinePosition), reader.Name.Length);

    private IXmlLineInfo Place => (IXmlLineInfo)reader;

    public void Dispose() => reader.Dispose();

    public void MoveToRoot()
    {
        while (Advance() && reader.NodeType != XmlNodeType.Element) { }
    }

    /// <summary>Reads the rest, so that a file that is cut short or goes on is refused.</summary>
    public void MoveToEnd()
    {
        while (Advance()) { }
    }

    /// <summary>Stops at each child of the current element. What the caller leaves unread of one is passed over.</summary>
    public IEnumerable<string> Children()
    {
        var (depth, isEmpty) = (reader.Depth, reader.IsEmptyElement);
        while (!isEmpty && Advance() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == depth + 1)
            {
                yield return Name;
            }
        }
    }

    /// <summary>All the text within the current element, as it is spelt.</summary>
    public string ReadText()
    {
        var (depth, isEmpty, all) = (reader.Depth, reader.IsEmptyElement, new StringBuilder());
        while (!isEmpty && Advance() && reader.Depth > depth)
        {
            all.Append(reader.Value);
        }

        return all.ToString();
    }

    /// <summary>What a spelling stands for.</summary>
    public static string NameOf(string spelling) => Unicode.Compose(PeerFile.WithPlainSpaces(spelling).Trim());

    public string? Attribute(string name) => Spelling(name) is { } value ? NameOf(value) : null;

    /// <summary>An attribute's value, blanks and all.</summary>
    public string? Spelling(string name) => reader.GetAttribute(name);

    public string Required(string name) =>
        Attribute(name) is { Length: > 0 } value ? value : throw Expected($"an element with the attribute `{name}`");

    /// <summary>Null if the attribute is missing.</summary>
    public bool? Truth(string name) =>
        Attribute(name)?.ToUpperInvariant() switch
        {
            null => null,
            "TRUE" or "1" => true,
            "FALSE" or "0" => false,
            _ => throw Expected($"an element whose `{name}` is `true` or `false`"),
        };

    /// <summary>An element that is passed over might have ruled out runs, or added some.</summary>
    public DiagnosticException Unknown() => Refusal(Location, "the element", Name, "remove it if it says nothing of the automata's runs");

    public static DiagnosticException Refusal(Location location, string what, string? name, string help) =>
        new(FormatDiagnostics.CannotRepresent(location, what, name, help));

    private DiagnosticException Expected(string what) => new(FormatDiagnostics.Expected(Location, what, help: null));

    private bool Advance()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var hasMore = reader.Read();
            return reader.Depth >= limits.MaxNesting && reader.NodeType == XmlNodeType.Element
                ? throw new DiagnosticException(FormatDiagnostics.TooDeep(Location, limits.MaxNesting))
                : hasMore;
        }
        catch (XmlException fault)
        {
            throw new DiagnosticException(Explain(fault));
        }
    }

    private Diagnostic Explain(XmlException fault)
    {
        // The framework gives no place for a DTD, and its advice is for programmers.
        if (fault.LineNumber == 0 && text.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and var doctype)
        {
            return FormatDiagnostics.MalformedXml(
                new Location(source, doctype, "<!DOCTYPE".Length),
                "it has a DTD, which could change what the rest means",
                "remove the `<!DOCTYPE>`, and spell out any entity that it declares"
            );
        }

        var cause = fault.Message.Replace($" Line {fault.LineNumber}, position {fault.LinePosition}.", "").TrimEnd('.');
        return FormatDiagnostics.MalformedXml(
            new Location(source, source.OffsetOf(fault.LineNumber, fault.LinePosition), 0),
            cause.Length > LongestCause ? $"{cause.Substring(0, LongestCause)}…" : cause,
            "the file may be cut short; in a name, write `&amp;` for `&` and `&lt;` for `<`"
        );
    }
}
