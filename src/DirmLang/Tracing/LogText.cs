using DirmLang.Automata;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>Writes the entries of a run's log for people. An entry is named by its event, and not by its label.</summary>
/// <param name="rules">The policies.</param>
/// <param name="unit">What an entry's position counts: steps, or the lines of a log.</param>
internal sealed class LogText(LogRules rules, string unit = "step")
{
    private const int MostNamed = 3;

    /// <summary>The few that a sentence names. One of each event comes first, so that a rare entry is not lost among many alike.</summary>
    public static List<ReleasedEntry> Named(IReadOnlyList<ReleasedEntry> released) =>
        [
            .. released
                .GroupBy(each => each.Entry.Event)
                .Select(alike => alike.First())
                .Union(released)
                .Take(MostNamed)
                .OrderBy(each => each.Entry.Position),
        ];

    /// <summary>
    /// Such as "Second releases impersonate[1] of step 2". Null if nothing is released, and for the whole log, whose policies are one.
    /// </summary>
    public string? Release(IReadOnlyList<ReleasedEntry> released)
    {
        if (rules.IsWholeLog || released.Count == 0)
        {
            return null;
        }

        var named = Named(released);
        var clauses = named.GroupBy(PolicyOf).Select(same => $"{same.Key} releases {Joined([.. same.Select(each => Entry(each.Entry))])}");
        var others = released.Count - named.Count;
        return Joined([.. clauses]) + (others == 0 ? "" : $" (with {Figures.Number(others)} more {(others == 1 ? "entry" : "entries")})");
    }

    /// <summary>Such as "read[1] of step 2 is overdue: it is still held after 3 logout[1]".</summary>
    public string Overdue(OverdueEntry overdue, Deadline deadline) =>
        $"{Entry(overdue.Entry)} is overdue: "
        + (
            overdue.Age == 0
                ? "it was not published at once"
                : $"it is still held after {Figures.Number(overdue.Age)} {(deadline.Counted.Count > 1 ? "of " : "")}"
                    + DisplayText.Escape(deadline.CountedText)
        );

    /// <summary>What a step releases, and then its own event if that is observable.</summary>
    public string Published(IReadOnlyList<ReleasedEntry> released, int eventIndex, int width)
    {
        var entries = released.Select(each => Entry(each.Entry) + (rules.IsWholeLog ? "" : $" by {PolicyOf(each)}"));
        var own = rules.Labels.KindOf(eventIndex) == EventKind.Observable ? Event(eventIndex) : "";
        return string.Join(", ", new[] { List(entries, released.Count, width), own }.Where(part => part.Length > 0));
    }

    public string Held(IEnumerable<LogEntry> oldestFirst, int count, int width) => List(oldestFirst.Select(Entry), count, width);

    private static string Joined(List<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.Take(items.Count - 1))} and {items[^1]}";

    private static string List(IEnumerable<string> items, int count, int width)
    {
        var first = RunText.Fitting(items, width, atLeast: 1);
        return string.Join(", ", first) + (first.Count < count ? $" and {Figures.Number(count - first.Count)} more" : "");
    }

    private string Event(int eventIndex) => Names.SpellIndexed(rules.Labels.Events[eventIndex].Name);

    private string Entry(LogEntry entry) => $"{Event(entry.Event)} of {unit} {entry.Position}";

    private string PolicyOf(ReleasedEntry released) => Names.SpellIndexed(rules.Clauses[released.Clause].Policy);
}
