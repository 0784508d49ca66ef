using DirmLang.Binding;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>A name or a keyword that can stand at the cursor.</summary>
/// <param name="Edit">Writes it, in place of what has been typed of it.</param>
/// <param name="Kind">What it names; null for a keyword.</param>
/// <param name="Detail">That kind in a word; null for a keyword.</param>
public sealed record CompletionChoice(SourceEdit Edit, NameKind? Kind, string? Detail);
