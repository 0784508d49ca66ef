using DirmLang.Binding;
using DirmLang.LanguageServer.Documents;

namespace DirmLang.LanguageServer.Features;

/// <summary>A request about one place in a document.</summary>
internal sealed record Cursor(Analysis Analysis, int Offset, CancellationToken Cancellation)
{
    /// <summary>The name that it is on, if that has a meaning.</summary>
    public Occurrence? FindName() => Analysis.Symbols.At(Analysis.Source, Offset);
}
