using DirmLang.Automata;
using DirmLang.Budgets;

namespace DirmLang.Synthesis;

/// <summary>Finds how much a policy can release and still keep the secret.</summary>
public static class PolicySynthesizer
{
    /// <summary>Keeps a largest subset of the checks' release states under which all of them are opaque, whatever they claim.</summary>
    /// <param name="checks">Checks that were lowered together, and have the same release states.</param>
    /// <param name="limits">The limits of each verification.</param>
    /// <param name="cancellation">Ends the search with the best policy so far; nothing is thrown.</param>
    /// <exception cref="ArgumentException">
    /// There is no check, one is about reachability, or they differ in their states or their release states.
    /// </exception>
    /// <exception cref="NotSupportedException">A check releases by key or by age, or uses <c>held</c>.</exception>
    public static SynthesisResult Synthesize(
        IReadOnlyList<LoweredCheck> checks,
        Limits? limits = null,
        CancellationToken cancellation = default
    ) =>
        checks.Count > 0
        && checks.All(check =>
            !check.Declaration.IsAboutReachability
            && check.Plant.Labels == checks[0].Plant.Labels
            && check.Release.Members.SequenceEqual(checks[0].Release.Members)
        )
            ? new PolicySearch([.. checks.Select(check => check.WithoutLogMonitors())], new Budget(limits, null, cancellation)).Run()
            : throw new ArgumentException(
                "Synthesis needs checks of opacity that were lowered together and have the same release states.",
                nameof(checks)
            );
}
