using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Syntax;

namespace DirmLang.Tracing;

/// <summary>Writes the events, states and estimates of one check for people. A star marks a secret state, and long lists are cut short.</summary>
internal sealed class RunText(LoweredCheck check)
{
    public const string SecretMark = "*";

    private const int ListWidth = 44;

    public StateText States { get; } = new(check.Plant);

    public string Event(int eventIndex) => Names.SpellIndexed(check.Plant.Events[eventIndex].Name);

    public string State(int state) => States.Describe(state) + (check.Secret.Contains(state) ? SecretMark : "");

    /// <summary>The state of a run that may be in any of several.</summary>
    public string State(IReadOnlyList<int> states) => states is [var only] ? State(only) : $"one of {Estimate(states, " or ")}";

    /// <summary>The end of an observation.</summary>
    public string Observation(IReadOnlyList<int> events)
    {
        var last = Fitting(Enumerable.Range(1, events.Count).Select(back => Event(events[events.Count - back])), atLeast: 2);
        last.Reverse();
        return events.Count == 0 ? "nothing" : (last.Count < events.Count ? "... " : "") + string.Join(" ", last);
    }

    /// <summary>Distinct plant states. Those that keep the secret safe come first, so that they are never cut.</summary>
    public string Estimate(IReadOnlyList<int> loweredStates, string separator = ", ")
    {
        var distinct = States.DistinctPlants(loweredStates.Where(state => !check.Secret.Contains(state)).Concat(loweredStates.Where(check.Secret.Contains)));
        var first = Fitting(distinct.Select(state => States.DescribePlants(state) + (check.Secret.Contains(state) ? SecretMark : "")), atLeast: distinct.Count == 2 ? 2 : 1);
        return string.Join(separator, first) + (first.Count < distinct.Count ? $" and {Figures.Number(distinct.Count - first.Count)} more" : "");
    }

    private static List<string> Fitting(IEnumerable<string> items, int atLeast)
    {
        var width = 0;
        return [.. items.TakeWhile((item, index) => (width += DisplayText.Width(item) + 1) <= ListWidth || index < atLeast)];
    }
}
