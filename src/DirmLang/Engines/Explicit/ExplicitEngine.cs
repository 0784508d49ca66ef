using System.Diagnostics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Lowering;
using DirmLang.Model;
using DirmLang.Text;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Engines.Explicit;

/// <summary>Builds every reachable state of a check's product, and searches that plant. It is complete, and best for small models.</summary>
/// <remarks>
/// The <i>product</i> depends on a check's secret and policies, and not on its claim. So the last one is kept, and is used again only for
/// the very same conditions and transducers, never for those that are just named alike.
/// </remarks>
internal sealed class ExplicitEngine(CompiledModel model) : IEngine
{
    private (ModelCheck Check, LoweringResult Result)? last;

    public static Leak LeakOf(LoweredCheck check, Witness witness) => new(
        check.StateAt(witness.Run.Initial),
        [.. witness.Run.Steps.Select(step => new ModelStep(step.EventIndex, check.Plant.Events[step.EventIndex], check.StateAt(step.Target)))],
        witness.RevealedStep);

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
            Leak = result.Witness is { } witness ? (LeakOf(check, witness), RunTrace.Of(check, witness)) : null,
            Stopped = result.Stopped,
            HowFar = $"while searching, after {estimates} with no leak",
            Census = new Census(check.Plant.StateCount, check.Plant.TransitionCount, check.Secret.Count),
            Phases = [searching, .. result.Phases.Select(phase => phase with { Name = $"  {phase.Name}" })],
            Built = (check, result.Witness),
        };
    }

    public Answer Decide(ModelCheck check, Budget budget)
    {
        var phases = new List<Phase>();
        var lowering = Lower(check, budget, phases);
        if (lowering.Warnings is not { } warnings)
        {
            var howFar = $"while lowering, after {Figures.Count(lowering.StatesBuilt, "state")}";
            return new Answer { Stopped = lowering.Stopped, HowFar = howFar, Diagnostics = lowering.Diagnostics, Phases = phases };
        }

        var answer = Search(lowering.Checks[0] with { Declaration = check.Declaration }, budget);
        return answer with { Diagnostics = warnings.For([check]), Phases = [.. phases, .. answer.Phases] };
    }

    private LoweringResult Lower(ModelCheck check, Budget budget, List<Phase> phases)
    {
        if (last is var (earlier, kept) && earlier.Secret == check.Secret && earlier.HasPoliciesOf(check))
        {
            return kept;
        }

        // Dropping the last plant before the next is built halves the peak.
        (last, kept) = (null, null);
        var clock = Stopwatch.StartNew();
        var result = Lowerer.Lower(model, [check], budget);
        phases.Add(new Phase("lowering", clock.Elapsed, Figures.Count(result.StatesBuilt, "state")));
        last = result.Checks.Count > 0 ? (check, result) : null;
        return result;
    }
}
