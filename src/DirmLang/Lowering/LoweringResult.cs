using System.Numerics;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang;

/// <summary>What lowering gave.</summary>
/// <param name="Checks">One for each check asked for; none if there was an error or lowering was stopped.</param>
/// <param name="Diagnostics">
/// What only the reachable states show, such as an assignment out of range or a secret that is never reached.
/// </param>
/// <param name="Stopped">The limit that ended it, if any.</param>
/// <param name="StatesBuilt">How many states it found.</param>
public sealed record LoweringResult(
    IReadOnlyList<LoweredCheck> Checks,
    IReadOnlyList<Diagnostic> Diagnostics,
    StopReason Stopped,
    int StatesBuilt
)
{
    /// <summary>The number of reachable states, if they were counted and found too many to build.</summary>
    public BigInteger? StatesCounted { get; init; }

    /// <summary>If it was stopped, a phrase such as "while lowering, after 12 states".</summary>
    public string HowFar => StatesCounted is { } all ? SinceItHas(all) : $"while lowering, after {Figures.Count(StatesBuilt, "state")}";

    /// <summary>Null unless there are <see cref="Checks"/>.</summary>
    internal VacuityReport? Warnings { get; init; }

    /// <inheritdoc cref="Warnings"/>
    internal BuiltProduct? Built { get; init; }

    internal static string SinceItHas(BigInteger states) => $"since the product has {Figures.Count(states, "state")}";
}
