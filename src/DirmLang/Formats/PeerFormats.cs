using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Picks the reader for another tool's file.</summary>
internal static class PeerFormats
{
    private static readonly char[] PastedSpaces = ['\u00A0', '\u2007', '\u202F', '\u200B', '\uFEFF'];

    public static bool Handles(string path) => HasExtension(path, ".fsm") || HasExtension(path, ".gen");

    /// <summary>The file's name without its folder and extension.</summary>
    public static string NameOf(string path)
    {
        var file = path.Substring(path.LastIndexOfAny(['/', '\\']) + 1);
        return file.LastIndexOf('.') is > 0 and var dot ? Unicode.Compose(file.Substring(0, dot)) : "G";
    }

    /// <summary>Returns null after reporting an error. What decoding the source found is reported too.</summary>
    public static PeerAutomaton? Read(SourceText source, Limits limits, List<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        diagnostics.AddRange(source.Diagnostics);
        if (source.HasErrors)
        {
            return null;
        }

        // One character for another, so that offsets still hold.
        var text = source.Text.IndexOfAny(PastedSpaces) < 0 ? source.Text : PastedSpaces.Aggregate(source.Text, (plain, space) => plain.Replace(space, ' '));
        try
        {
            return HasExtension(source.Path, ".fsm")
                ? new FsmReader(new FsmLines(source, text), diagnostics).Read(cancellation)
                : new GenReader(new GenTokens(source, text, cancellation), limits, diagnostics).Read();
        }
        catch (PeerFormatException refusal)
        {
            diagnostics.Add(refusal.Diagnostic);
            return null;
        }
    }

    /// <summary>Adds a warning unless one of its kind is there, since a file tends to repeat an oddity on every line.</summary>
    public static void AddOnce(this List<Diagnostic> diagnostics, HashSet<string> seen, Diagnostic warning)
    {
        if (seen.Add(warning.Code))
        {
            diagnostics.Add(warning);
        }
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Ends reading at the first error: in these formats the position of a token gives its meaning, so nothing after it can be trusted.</summary>
internal sealed class PeerFormatException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic => diagnostic;
}
