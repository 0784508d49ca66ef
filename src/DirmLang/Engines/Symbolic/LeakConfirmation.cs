using DirmLang.Automata;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Engines.Symbolic;

/// <summary>The one way in which a leak is reported without the product: by replaying it against the whole model.</summary>
internal static class LeakConfirmation
{
    /// <summary>The run up to the first step that reveals the secret, by the exact estimates; null if none does.</summary>
    /// <exception cref="InvalidOperationException">It is not a run of the model.</exception>
    public static Answer? Of(SymbolicSpace space, ModelState initial, IReadOnlyList<ModelStep> steps, (Engine, string) method)
    {
        var trace = RunTrace.Of(space, new Leak(initial, steps, 0));
        if (trace.Steps.FirstOrDefault(step => step.RevealedStep is not null) is not { Number: var length, RevealedStep: { } start })
        {
            return null;
        }

        return new Answer
        {
            Verdict = Verdict.NotOpaque,
            Run = trace.LeakUpTo(length, start),
            Method = method,
        };
    }
}
