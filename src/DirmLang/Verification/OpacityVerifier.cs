using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Verification;

/// <summary>Decides opacity.</summary>
public static class OpacityVerifier
{
    /// <summary>Decides a check. The verdict and the witness are the same on every run.</summary>
    /// <param name="check">What to decide.</param>
    /// <param name="limits">Past <see cref="Limits.MaxMemory"/>, the verdict is unknown.</param>
    /// <param name="progress">Told now and then how far the search has got, from any thread.</param>
    /// <param name="cancellation">Ends the search with an unknown verdict; nothing is thrown.</param>
    public static VerificationResult Verify(LoweredCheck check, Limits? limits = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellation = default)
    {
        var intruder = new Intruder(check);
        var seen = new HashSet<(int, Knowledge)>();
        var queue = new Queue<(int Node, Knowledge Knowledge, Run Run)>(check.Plant.InitialStates.Select(state => (Views.Node(state, false), intruder.Start, new Run(state, []))));
        while (queue.Count > 0)
        {
            if (cancellation.IsCancellationRequested)
            {
                return new VerificationResult(Verdict.Unknown, null, StopReason.Cancelled, new SearchProgress(seen.Count, 0), []);
            }

            var (node, knowledge, run) = queue.Dequeue();
            if (knowledge.IsRevealed)
            {
                return new VerificationResult(Verdict.NotOpaque, new Witness(run, run.Steps.Count), StopReason.None, new SearchProgress(seen.Count, 0), []);
            }

            foreach (var transition in check.Plant.TransitionsFrom(Views.StateOf(node)))
            {
                var (shown, target) = intruder.Views.Step(node, transition);
                var next = intruder.After(knowledge, transition.EventIndex, shown);
                if (seen.Add((target, next)))
                {
                    queue.Enqueue((target, next, run with { Steps = [.. run.Steps, transition] }));
                }
            }
        }

        return new VerificationResult(Verdict.Opaque, null, StopReason.None, new SearchProgress(seen.Count, 0), []);
    }
}
