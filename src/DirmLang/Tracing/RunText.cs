using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>
/// Writes the events, states and estimates of one check for people. A star marks a secret state, and long lists are cut short.
/// </summary>
/// <param name="space">The check.</param>
/// <param name="run">The states that will be told of. Where states are wide, it settles which of their parts are shown.</param>
internal sealed class RunText(StateSpace space, IEnumerable<ModelState>? run = null)
{
    public const string SecretMark = "*";

    /// <summary>The columns that a list may take in a table, and on a line of its own.</summary>
    public const int Narrow = 40,
        Wide = 90;

    private const int FewTerms = 3;

    private readonly StateNotation notation = space.Notation;
    private readonly WideText? wide = WideText.Of(space, run ?? []);

    public string Event(int eventIndex) => Names.SpellIndexed(space.Events[eventIndex].Name);

    /// <summary>What the intruder sees of an event.</summary>
    public string Label(int eventIndex) => Names.SpellIndexed(space.Events[eventIndex].Appearance);

    /// <summary>The state of a run that may be in any of several.</summary>
    public string State(StateGroup states) =>
        states.Only is { } only ? Terms(only) + Mark(only) : wide?.Group(states) ?? List(states, notation.OfPlants, " or ", Narrow);

    /// <summary>Whether no state is written whole.</summary>
    public bool IsWide => wide is not null;

    /// <summary>A state without its mark.</summary>
    public string Terms(ModelState state) => wide?.State(state) ?? state.ToString();

    /// <summary>A state, with dots for the terms that are as they were in an earlier one.</summary>
    public string Changes(ModelState earlier, ModelState state)
    {
        var changed = Array.FindAll(notation.OfMachines, part => state[part] != earlier[part]);
        var terms =
            wide is not null ? wide.State(state, earlier)
            : changed.Length == notation.OfMachines.Length || notation.OfMachines.Length <= FewTerms ? state.ToString()
            : changed.Length == 0 ? "the same state"
            : $"{notation.Write(state, changed)}, ...";
        return terms + Mark(state);
    }

    /// <summary>The end of an observation, given its labels from the last to the first.</summary>
    public string Observation(IEnumerable<int> latestFirst, int width)
    {
        var last = Fitting(latestFirst.Select(Label), width, atLeast: 2);
        last.Reverse();
        return last.Count == 0 ? "nothing" : (latestFirst.Skip(last.Count).Any() ? "... " : "") + string.Join(" ", last);
    }

    /// <summary>Distinct plant states. Long ones leave out the terms that all share, which are those of the true state.</summary>
    public string Estimate(StateGroup states, int width)
    {
        if (wide is not null)
        {
            return wide.Group(states);
        }

        var isLong = states.Count > 1 && DisplayText.Width(Item(SafeFirst(states).First(), notation.OfPlants)) > Narrow;
        return List(
            states,
            isLong ? [.. states.VaryingComponents().Where(part => part < notation.OfPlants.Length)] : notation.OfPlants,
            ", ",
            width
        );
    }

    /// <summary>The first items, as many as a width allows.</summary>
    public static List<string> Fitting(IEnumerable<string> items, int width, int atLeast)
    {
        var fitting = new List<string>();
        foreach (var item in items)
        {
            width -= DisplayText.Width(item) + 1;
            if (width < 0 && fitting.Count >= atLeast)
            {
                break;
            }

            fitting.Add(item);
        }

        return fitting;
    }

    /// <summary>Where a deadline's witness has a secret state, its replay has none.</summary>
    private string Mark(ModelState state) => state.IsSecret && space.Check.Notion.Deadline is null ? SecretMark : "";

    /// <summary>The states that keep the secret safe come first, so that they are never cut.</summary>
    private IEnumerable<ModelState> SafeFirst(StateGroup states)
    {
        var seen = new HashSet<string>();
        var ordered = states.WhereSecret(false).Members.Concat(states.WhereSecret(true).Members);
        return ordered.Where(state => seen.Add(notation.Write(state, notation.OfPlants)));
    }

    /// <summary>
    /// Some terms of a state as an item of a list: in parentheses if the plants have several, and with dots for any left out.
    /// </summary>
    private string Item(ModelState state, int[] parts) =>
        notation.OfPlants.Length == 1
            ? notation.Write(state, notation.OfPlants)
            : $"({notation.Write(state, parts)}{(parts.Length < notation.OfPlants.Length ? ", ..." : "")})";

    private string List(StateGroup states, int[] parts, string separator, int width)
    {
        var count = states.Count;
        var first = Fitting(SafeFirst(states).Select(state => Item(state, parts) + Mark(state)), width, atLeast: count == 2 ? 2 : 1);
        return string.Join(separator, first) + (first.Count < count ? $" and {Figures.Number(count - first.Count)} more" : "");
    }
}
