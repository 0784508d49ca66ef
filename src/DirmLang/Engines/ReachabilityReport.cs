using System.Numerics;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang.Engines;

/// <summary>How many states and transitions a check's product can reach. A secret that reads the log is no set of states.</summary>
internal sealed record StateCounts(BigInteger States, BigInteger Transitions, BigInteger? SecretStates)
{
    public static StateCounts Of(LoweredCheck check) => new(check.Plant.StateCount, check.Plant.TransitionCount, check.Secret.Count);
}

/// <summary>What the reachable states of a product show, whatever is claimed of them: an error, or else counts and warnings.</summary>
internal sealed record ReachabilityReport(StateCounts? Counts, VacuityReport? Warnings, Diagnostic? Error = null)
{
    /// <summary>What is said in place of a report that was given up.</summary>
    public static IReadOnlyList<Diagnostic> Missing(ModelCheck check) =>
        [.. new[] { VacuityDiagnostics.NotSurveyed(check.Declaration) }.WorthReading()];

    public IReadOnlyList<Diagnostic> DiagnosticsFor(ModelCheck check) => Error is null ? Warnings!.For([check]) : [Error];
}
