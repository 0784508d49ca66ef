using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Testing;

/// <summary>
/// A slow verdict for plants with cycles, where listing runs cannot settle it: visits every pair of a true state and
/// what the intruder knows, as the paper does. The tests hold each of its steps against <see cref="Definition"/>.
/// </summary>
public static class ObserverSearch
{
    /// <summary>The length of a shortest revealing run, or null if the check is opaque.</summary>
    public static int? ShortestLeak(LoweredCheck check)
    {
        var (intruder, views) = (new Intruder(check), new Views(check));
        var level = check
            .Plant.InitialStates.Select(state => (Node: Views.Node(state, holding: false), Knowledge: intruder.Start))
            .ToList();
        var seen = level.ToHashSet();
        for (var length = 0; level.Count > 0; length++)
        {
            if (level.Exists(place => place.Knowledge.IsRevealed))
            {
                return length;
            }

            level =
            [
                .. level
                    .SelectMany(from =>
                        check
                            .Plant.TransitionsFrom(Views.StateOf(from.Node))
                            .ToArray()
                            .Select(transition =>
                            {
                                var (shown, target) = views.Step(from.Node, transition);
                                return (target, intruder.After(from.Knowledge, transition.EventIndex, shown));
                            })
                    )
                    .Where(seen.Add),
            ];
        }

        return null;
    }
}
