using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>
/// Reads another tool's file. Reading ends at the first error: the position of a token gives its meaning, so nothing after one can be
/// trusted.
/// </summary>
internal static class PeerFile
{
    private static readonly char[] PastedSpaces = ['\u00A0', '\u2007', '\u202F', '\u200B', '\uFEFF'];

    /// <summary>Returns one automaton or more, or null after reporting an error. What decoding the source found is reported too.</summary>
    public static IReadOnlyList<PeerAutomaton>? Read(
        SourceText source,
        Limits limits,
        List<Diagnostic> diagnostics,
        CancellationToken cancellation
    )
    {
        diagnostics.AddRange(source.Diagnostics);
        if (source.HasErrors)
        {
            return null;
        }

        try
        {
            return FileFormat.Of(source.Path).Read!(source, WithPlainSpaces(source.Text), limits, diagnostics, cancellation);
        }
        catch (DiagnosticException refusal)
        {
            diagnostics.Add(FormatGuess.Mismatch(source) ?? refusal.Diagnostic);
            return null;
        }
    }

    /// <summary>One character for another, so that offsets still hold. It is the same string if there is nothing to replace.</summary>
    public static string WithPlainSpaces(string text) =>
        text.IndexOfAny(PastedSpaces) < 0 ? text : PastedSpaces.Aggregate(text, (plain, space) => plain.Replace(space, ' '));

    /// <summary>Adds a warning unless one of its kind is there, since a file tends to repeat an oddity on every line.</summary>
    public static void AddOnce(this List<Diagnostic> diagnostics, HashSet<string> seen, Diagnostic warning)
    {
        if (seen.Add(warning.Code))
        {
            diagnostics.Add(warning);
        }
    }
}
