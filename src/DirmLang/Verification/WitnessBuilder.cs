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
            ShortestRun(new Views(check.Plant, check.Release), [.. word.Select(WordLetter.At)], budget),
            budget.Cancellation
        );

    /// <summary>Whether a run reveals depends on its history alone, so any run with this one will do.</summary>
    private static Run ShortestRun(Views views, WordLetter[] word, Budget budget)
    {
        List<Place> places = [.. views.Plant.InitialStates.Select(state => new Place(Views.Node(state, holding: false), 1, -1, null))];
        var seen = new HashSet<(int Node, int Read)>(places.Select(place => (place.Node, place.Read)));
        var current = 0;
        for (; places[current].Read < word.Length; current++)
        {
            budget.Check((long)places.Count * BytesPerPlace);
            var (node, read, _, _) = places[current];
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
                var readAfter = move.Letter == Letters.Silent ? read : read + 1;
                if ((move.Letter == Letters.Silent || move.Letter == word[read].Letter) && seen.Add((move.Target, readAfter)))
                {
                    places.Add(new Place(move.Target, readAfter, current, transition));
                }
            }
        }

        var steps = new Stack<Transition>();
        for (; places[current].Previous >= 0; current = places[current].Previous)
        {
            if (places[current].Step is { } step)
            {
                steps.Push(step);
            }
        }

        return new Run(Views.StateOf(places[current].Node), [.. steps]);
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
    private readonly record struct Place(int Node, int Read, int Previous, Transition? Step);
}
