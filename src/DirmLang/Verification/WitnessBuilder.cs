using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;

namespace DirmLang.Verification;

/// <summary>Turns a history into a run of the plant.</summary>
internal static class WitnessBuilder
{
    private const int BytesPerPlace = 64;

    /// <summary>A shortest run with a history. Whether a run reveals depends on that alone, so any will do.</summary>
    /// <param name="histories">The plant.</param>
    /// <param name="word">The symbols of the history.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="isMoment">
    /// Given a node, the symbols read and whether it is the start, whether it is one through which the run must pass. The first such step
    /// is returned with the run.
    /// </param>
    public static Witness ShortestRun(HistoryNodes histories, IReadOnlyList<int> word, Budget budget, Func<int, int, bool, bool> isMoment)
    {
        var starts = histories.Check.Plant.InitialStates.SelectMany(histories.StartsIn).Where(start => start.Symbol == word[0]);
        List<Place> places = [.. starts.Select(start => new Place(start.Node, 1, isMoment(start.Node, 1, true), -1, HistoryMove.NoEvent))];
        var seen = new HashSet<(int Node, int Read, bool HasPassed)>(places.Select(place => (place.Node, place.Read, place.HasPassed)));
        var (current, moves) = (0, new List<HistoryMove>());
        for (; places[current].Read < word.Count || !places[current].HasPassed; current++)
        {
            budget.Check(histories.Bytes + ((long)places.Count * BytesPerPlace));
            var (node, read, hasPassed, _, _) = places[current];
            moves.Clear();
            histories.AddMoves(node, moves);
            foreach (var (symbol, target, eventIndex) in moves)
            {
                if (symbol == HistoryMove.Silent || (read < word.Count && symbol == word[read]))
                {
                    var readAfter = symbol == HistoryMove.Silent ? read : read + 1;
                    var next = new Place(target, readAfter, hasPassed || isMoment(target, readAfter, false), current, eventIndex);
                    if (seen.Add((next.Node, next.Read, next.HasPassed)))
                    {
                        places.Add(next);
                    }
                }
            }
        }

        var (steps, stepsAfterMoment) = (new Stack<Transition>(), 0);
        for (; places[current].Previous >= 0; current = places[current].Previous)
        {
            if (places[current].Event != HistoryMove.NoEvent)
            {
                steps.Push(new Transition(places[current].Event, histories.StateOf(places[current].Node)));
                stepsAfterMoment += places[places[current].Previous].HasPassed ? 1 : 0;
            }
        }

        return new Witness(new Run(histories.StateOf(places[current].Node), [.. steps]), steps.Count - stepsAfterMoment);
    }

    /// <summary>
    /// Null if no step reveals the secret. This confirms a leak: it shares the plant's letters with the search, but not the automata or
    /// the pruning.
    /// </summary>
    public static Witness? CutAtFirstReveal(LoweredCheck check, Run run, Budget budget)
    {
        var (observer, policies) = (new RunObserver(new Intruder(check, budget), budget.Thresholds), check.Policies);
        var (log, length) = (new HeldEntries(policies.Rules), 0);
        for (; !observer.Knowledge.IsRevealed && length < run.Steps.Count; length++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            var (step, target) = (new LogEntry(length + 1, run.Steps[length].EventIndex), run.Steps[length].Target);
            observer.Step(step, log.Step(step, clauses => policies.OneThatHolds(clauses, target)));
        }

        return observer.Knowledge.RevealedSince is { } start
            ? new Witness(run with { Steps = [.. run.Steps.Take(length)] }, (int)start)
            : null;
    }

    /// <summary>A node reached after reading so many symbols of the word, and the event that led there.</summary>
    private readonly record struct Place(int Node, int Read, bool HasPassed, int Previous, int Event);
}
