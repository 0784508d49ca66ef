using DirmLang.Building;

namespace DirmLang.Build;

/// <summary>What came of checking one model.</summary>
/// <param name="Files">What was read.</param>
/// <param name="HasChecks">Whether the model has a check.</param>
/// <param name="Own">The errors, and the warnings that come with a verdict.</param>
/// <param name="Shared">The warnings of reading and lowering, which the generator shows if it generates the model.</param>
internal sealed record Findings(HashedFiles Files, bool HasChecks, IReadOnlyList<BuildMessage> Own, IReadOnlyList<BuildMessage> Shared);
