using DirmLang.Diagnostics;

namespace DirmLang.Drawing.Graphs;

/// <summary>Finds the states that a user means by words such as <c>BK1</c> or <c>Walking, aisle=3</c>.</summary>
internal sealed class StateFinder
{
    private readonly StateNames names;
    private readonly string query;
    private readonly int stateCount;

    /// <summary>Each component, with each value that it takes in some state.</summary>
    private readonly List<(int Part, int Value)> values = [];

    public StateFinder(StateNames names, int stateCount, string query)
    {
        (this.names, this.stateCount, this.query) = (names, stateCount, Text.Unicode.Compose(query));
        foreach (var part in names.Parts)
        {
            values.AddRange(Enumerable.Range(0, stateCount).Select(state => names.ValueOf(state, part)).Distinct().Select(value => (part, value)));
        }
    }

    /// <summary>The states with that very name, or else those of which every word is true.</summary>
    public HashSet<int> Find()
    {
        var words = Words();
        var meanings = words.Select(Meanings).ToList();
        int[] found = [.. Enumerable.Range(0, stateCount).Where(state => meanings.TrueForAll(word => word.Exists(each => names.ValueOf(state, each.Part) == each.Value)))];

        // Words alone do not say which machine is in which state, and a comma inside quotes splits them wrongly.
        string[] wholeNames = [query, string.Join(", ", words)];
        var candidates = found.Length > 0 || !query.Contains('"') ? found : Enumerable.Range(0, stateCount);
        return candidates.Where(state => wholeNames.Contains(names.Of(state))).ToHashSet() is { Count: > 0 } exact ? exact : [.. found];
    }

    public string? Suggest() => Words().FirstOrDefault(word => Meanings(word).Count == 0) is { } unknown
        ? Suggestions.DidYouMean(unknown, values.Select(each => names.Spellings(each.Part, each.Value).FirstOrDefault()).OfType<string>())
        : null;

    /// <summary>A name may itself hold a comma, so the whole query is tried first.</summary>
    private string[] Words() => Meanings(query).Count > 0 ? [query]
        : [.. query.Split(',', StringSplitOptions.TrimEntries).Select(word => string.Join('=', word.Split('=', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)))];

    private List<(int Part, int Value)> Meanings(string word) => values.FindAll(each => names.Spellings(each.Part, each.Value).Contains(word));
}
