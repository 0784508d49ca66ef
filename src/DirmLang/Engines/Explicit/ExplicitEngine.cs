using System.Diagnostics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Text;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Engines.Explicit;

/// <summary>
/// Builds every reachable state of a check's product, and searches that plant. It is complete, and best for small models.
/// </summary>
/// <remarks>
/// The states of a <i>product</i> depend only on the transducers that a check uses. So the last ones are kept, and are used again for
/// the very same transducers, never for those that are just named alike.
/// </remarks>
internal sealed class ExplicitEngine : IEngine
{
    private (ModelCheck Check, LoweringResult Result)? last;

    /// <summary>Decides a check whose product is built.</summary>
    public static Answer Search(LoweredCheck check, Budget budget)
    {
        var clock = Stopwatch.StartNew();
        var result = new PlantVerifier(budget) { ShortensWitness = true }.Decide(check);
        var estimates = Figures.Count(result.Progress.Estimates, "estimate");
        var searching = new Phase("searching", clock.Elapsed, $"{estimates}, {Figures.Size(result.Progress.Bytes)}");
        return new Answer
        {
            Verdict = result.Verdict,
            Run = result.Witness is { } witness ? RunTrace.Of(check, witness) : null,
            Stopped = result.Stopped,
            HowFar = $"while searching, after {estimates} with no leak",
            Method = result.Verdict == Verdict.Unknown ? null : (Engine.Explicit, "by building and searching all of its states"),
            Counts = StateCounts.Of(check),
            Phases = [searching, .. result.Phases.Select(phase => phase with { Name = $"  {phase.Name}" })],
            Built = (check, result.Witness),
        };
    }

    public Answer Decide(Product product, Budget budget)
    {
        var (check, phases) = (product.Checks[0], new List<Phase>());
        var lowering = Lower(product, budget, phases);
        if (lowering.Warnings is not { } warnings)
        {
            return new Answer
            {
                Stopped = lowering.Stopped,
                HowFar = lowering.HowFar,
                Diagnostics = lowering.Diagnostics,
                Phases = phases,
            };
        }

        var answer = Search(lowering.Checks[0] with { Declaration = check.Declaration }, budget);
        return answer with { Diagnostics = warnings.For([check]), Phases = [.. phases, .. answer.Phases] };
    }

    /// <summary>Null unless the check's product is the one that was built last.</summary>
    public ReachabilityReport? ReportOn(ModelCheck check) =>
        KeptFor(check) is { } kept ? new ReachabilityReport(StateCounts.Of(kept.Checks[0]), kept.Warnings) : null;

    private LoweringResult? KeptFor(ModelCheck check) => last is var (earlier, kept) && earlier.HasProductOf(check) ? kept : null;

    private LoweringResult Lower(Product product, Budget budget, List<Phase> phases)
    {
        var check = product.Checks[0];
        if (KeptFor(check) is { } kept)
        {
            return kept;
        }

        // Dropping the last plant before the next is built halves the peak.
        (var built, last) = (last?.Result.Built is { } states && states.Serves(check) ? states : null, null);
        var clock = Stopwatch.StartNew();
        var result = built?.Lower(product, budget) ?? Lowerer.Lower(product.Model, [check], budget);
        phases.Add(new Phase("lowering", clock.Elapsed, Figures.Count(result.StatesBuilt, "state")));
        last = result.Checks.Count > 0 ? (check, result) : null;
        return result;
    }
}
