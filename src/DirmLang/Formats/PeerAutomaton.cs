using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>An automaton as another tool's file gives it, unreachable states included.</summary>
/// <param name="Name">Its own name in a file that may hold several, and otherwise the file's, without folder and extension.</param>
/// <param name="States">The states' names, all distinct.</param>
/// <param name="Events">Each is observable or unobservable.</param>
/// <param name="Transitions">Indices into the states and events; a file may repeat one.</param>
/// <param name="Initial">The initial states; a file may have none.</param>
/// <param name="Marked">The marked states.</param>
/// <param name="MarksNonSecret">The file is in a dialect that marks the states that are not secret.</param>
internal sealed record PeerAutomaton(
    string Name,
    IReadOnlyList<string> States,
    IReadOnlyList<PlantEvent> Events,
    List<Edge> Transitions,
    IReadOnlyList<int> Initial,
    StateSet Marked,
    bool MarksNonSecret
)
{
    /// <summary>Where it starts in its file.</summary>
    public Location Location { get; init; }

    /// <summary>Its unobservable event that stands for a move on no event, and so is never shared with another automaton.</summary>
    public int? EmptyMove { get; init; }

    /// <summary>By name, the events that another automaton can share only if it has the same entry here.</summary>
    public IReadOnlyDictionary<string, string> OddSpellings { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether its file has other automata, properties included. A model then names it as a part of its plant.</summary>
    public bool IsOneOfSeveral { get; init; }

    public IEnumerable<PlantEvent> SharedEvents => Events.Where((_, index) => index != EmptyMove);

    /// <summary>A counting sort: the steps of a state lie from its entry in the first array up to the next state's.</summary>
    public (int[] FirstStep, Transition[] Steps) GroupBySource()
    {
        var firstStep = new int[States.Count + 2];
        var steps = new Transition[Transitions.Count];
        for (var i = 0; i < steps.Length; i++)
        {
            firstStep[Transitions[i].Source + 2]++;
        }

        for (var state = 2; state < firstStep.Length; state++)
        {
            firstStep[state] += firstStep[state - 1];
        }

        for (var i = 0; i < steps.Length; i++)
        {
            var (source, eventIndex, target, _) = Transitions[i];
            steps[firstStep[source + 1]++] = new Transition(eventIndex, target);
        }

        return (firstStep, steps);
    }
}
