using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;

namespace DirmLang.Verification;

/// <summary>Turns a counterexample of the two-view automaton, which is a history, into a run of the plant.</summary>
internal static class WitnessBuilder
{
    private const int BytesPerPlace = 64;

    public static Witness Build(LoweredCheck check, IReadOnlyList<int> word, Budget budget) =>
        CutAtFirstReveal(
            check,
            ShortestRun(new Views(check.Plant, check.Release), [.. word.Select(WordLetter.At)], budget, (_, _, _) => true).Run,
            budget.Cancellation
        );

    /// <summary>A shortest run with a history. Whether a run reveals depends on that alone, so any will do.</summary>
    /// <param name="views">The plant.</param>
    /// <param name="word">The history.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="isMoment">
    /// Given a node, the letters read and whether it is the start, whether it is one through which the run must pass. The first such step
    /// is returned with the run.
    /// </param>
    public static Witness ShortestRun(Views views, WordLetter[] word, Budget budget, Func<int, int, bool, bool> isMoment)
    {
        var starts = views.Plant.InitialStates.Select(state => Views.Node(state, holding: false));
        List<Place> places = [.. starts.Select(node => new Place(node, 1, isMoment(node, 1, true), -1, null))];
        var seen = new HashSet<(int Node, int Read, bool HasPassed)>(places.Select(place => (place.Node, place.Read, place.HasPassed)));
        var current = 0;
        for (; places[current].Read < word.Length || !places[current].HasPassed; current++)
        {
            budget.Check((long)places.Count * BytesPerPlace);
            var (node, read, hasPassed, _, _) = places[current];
            if (views.IsPassing(node))
            {
                Follow((Letters.BareRelease, Views.Node(Views.StateOf(node), holding: false)), null);
                continue;
            }

            foreach (var transition in views.Plant.TransitionsFrom(Views.StateOf(node)))
            {
                Follow(word[read - 1].High ? views.HighMove(node, transition) : views.LowMove(node, transition), transition);
            }

            void Follow((int Letter, int Target) move, Transition? transition)
            {
                if (move.Letter == Letters.Silent || (read < word.Length && move.Letter == word[read].Letter))
                {
                    var readAfter = move.Letter == Letters.Silent ? read : read + 1;
                    var next = new Place(move.Target, readAfter, hasPassed || isMoment(move.Target, readAfter, false), current, transition);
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
            if (places[current].Step is { } step)
            {
                steps.Push(step);
                stepsAfterMoment += places[places[current].Previous].HasPassed ? 1 : 0;
            }
        }

        return new Witness(new Run(Views.StateOf(places[current].Node), [.. steps]), steps.Count - stepsAfterMoment);
    }

    /// <summary>
    /// Replaying also confirms the leak. It shares the two views of the plant with the search, but not the automata or the pruning.
    /// </summary>
    public static Witness CutAtFirstReveal(LoweredCheck check, Run run, CancellationToken cancellation)
    {
        var (intruder, views) = (new Intruder(check), new Views(check.Plant, check.Release));
        var (node, knowledge) = (Views.Node(run.Initial, holding: false), intruder.Start);
        List<int> observationStarts = [0];
        var length = 0;
        while (!knowledge.IsRevealed)
        {
            cancellation.ThrowIfCancellationRequested();
            var step =
                length < run.Steps.Count
                    ? run.Steps[length++]
                    : throw new InvalidOperationException("A counterexample did not replay as a leak.");
            (var shown, node) = views.Step(node, step);
            knowledge = intruder.After(knowledge, step.EventIndex, shown);
            if (shown != Disclosure.Nothing)
            {
                observationStarts.Add(length);
            }
        }

        return new Witness(
            run with
            {
                Steps = [.. run.Steps.Take(length)],
            },
            observationStarts[observationStarts.Count - 1 - (int)knowledge.RevealedAge!]
        );
    }

    /// <summary>A node reached after reading so many letters of the word, and the step that led there.</summary>
    private readonly record struct Place(int Node, int Read, bool HasPassed, int Previous, Transition? Step);
}
