using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Picks the reader for another tool's file.</summary>
internal static class PeerFormats
{
    public static bool Handles(string path) =>
        path.EndsWith(".fsm", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".gen", StringComparison.OrdinalIgnoreCase);

    /// <summary>Returns null after reporting an error.</summary>
    public static PeerAutomaton? Read(SourceText source, Limits limits, List<Diagnostic> diagnostics, CancellationToken cancellation) =>
        throw new NotImplementedException();
}
