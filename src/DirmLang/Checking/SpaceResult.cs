using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Checking;

/// <summary>What <see cref="Checker.SpaceOf"/> gave.</summary>
/// <param name="Space">Null if there was an error, or a limit was reached.</param>
/// <param name="Diagnostics">What only the reachable states show, such as an assignment out of range.</param>
/// <param name="Stopped">The limit that was reached, if any.</param>
/// <param name="HowFar">With a limit, a phrase such as "while lowering, after 12 states".</param>
public sealed record SpaceResult(StateSpace? Space, IReadOnlyList<Diagnostic> Diagnostics, StopReason Stopped, string HowFar);
