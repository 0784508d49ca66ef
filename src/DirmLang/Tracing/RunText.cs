using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Syntax;

namespace DirmLang.Tracing;

/// <summary>Writes the events, states and estimates of one check for people. A star marks a secret state, and long lists are cut short.</summary>
internal sealed class RunText(LoweredCheck check)
{
    public const string SecretMark = "*";

    /// <summary>The columns that a list may take in a table, and on a line of its own.</summary>
    public const int Narrow = 40, Wide = 90;

    public StateText States { get; } = new(check.Plant);

    public string Event(int eventIndex) => Names.SpellIndexed(check.Plant.Events[eventIndex].Name);

    public string State(int state) => States.Describe(state) + Mark(state);

    public string Changes(int earlier, int state) => States.DescribeChanges(earlier, state) + Mark(state);

    /// <summary>The state of a run that may be in any of several.</summary>
    public string State(IReadOnlyList<int> states) => states is [var only] ? State(only) : List(SafeFirst(states), States.DescribePlants, " or ", Narrow);

    /// <summary>The end of an observation.</summary>
    public string Observation(IReadOnlyList<int> events, int width)
    {
        var last = Fitting(Enumerable.Range(1, events.Count).Select(back => Event(events[events.Count - back])), width, atLeast: 2);
        last.Reverse();
        return events.Count == 0 ? "nothing" : (last.Count < events.Count ? "... " : "") + string.Join(" ", last);
    }

    /// <summary>Distinct plant states. Long ones leave out the terms that all share, which are those of the true state.</summary>
    public string Estimate(IReadOnlyList<int> loweredStates, int width)
    {
        var distinct = SafeFirst(loweredStates);
        var isLong = distinct.Count > 1 && DisplayText.Width(States.DescribePlants(distinct[0])) > Narrow;
        return List(distinct, isLong ? States.DescribeDifferences(distinct) : States.DescribePlants, ", ", width);
    }

    private static List<string> Fitting(IEnumerable<string> items, int width, int atLeast) =>
        [.. items.TakeWhile((item, index) => (width -= DisplayText.Width(item) + 1) >= 0 || index < atLeast)];

    private string Mark(int state) => check.Secret.Contains(state) ? SecretMark : "";

    /// <summary>The states that keep the secret safe come first, so that they are never cut.</summary>
    private List<int> SafeFirst(IReadOnlyList<int> states) => States.DistinctPlants(states.Where(state => !check.Secret.Contains(state)).Concat(states.Where(check.Secret.Contains)));

    private string List(List<int> states, Func<int, string> describe, string separator, int width)
    {
        var first = Fitting(states.Select(state => describe(state) + Mark(state)), width, atLeast: states.Count == 2 ? 2 : 1);
        return string.Join(separator, first) + (first.Count < states.Count ? $" and {Figures.Number(states.Count - first.Count)} more" : "");
    }
}
