using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang;

/// <summary>What lowering gave.</summary>
/// <param name="Checks">One for each check asked for; none if there was an error or lowering was stopped.</param>
/// <param name="Diagnostics">What only the reachable states show, such as an assignment out of range or a secret that is never reached.</param>
/// <param name="Stopped">The limit that ended it, if any.</param>
/// <param name="StatesBuilt">How many states it found.</param>
public sealed record LoweringResult(IReadOnlyList<LoweredCheck> Checks, IReadOnlyList<Diagnostic> Diagnostics, StopReason Stopped, int StatesBuilt)
{
    /// <summary>Null unless there are <see cref="Checks"/>.</summary>
    internal VacuityReport? Warnings { get; init; }
}
