using System.Text;
using DirmLang.Automata;

namespace DirmLang.Testing.Families;

/// <summary>
/// A generated plant. An event's first letter gives its kind: u is unobservable, r is releasable, and any other is observable.
/// </summary>
public sealed class Sketch
{
    private readonly List<List<(string Event, int Target)>> rows = [];

    public HashSet<int> Secret { get; } = [];

    public HashSet<int> Release { get; } = [];

    public int StateCount => rows.Count;

    public IReadOnlyList<(string Event, int Target)> this[int state] => rows[state];

    /// <summary>Adds states and returns the first. State 0 is initial.</summary>
    public int AddStates(int count = 1)
    {
        rows.AddRange(Enumerable.Range(0, count).Select(_ => new List<(string, int)>()));
        return rows.Count - count;
    }

    public void Add(int source, int target, params string[] events) => rows[source].AddRange(events.Select(name => (name, target)));

    public LoweredCheck ToCheck(Notion notion)
    {
        var names = EventNames();
        var builder = new CheckBuilder([.. names.Select(name => new PlantEvent(name, KindOf(name)))]) { Initial = { 0 } };
        builder.Transitions.AddRange(
            rows.SelectMany((row, source) => row.Select(step => (source, names.IndexOf(step.Event), step.Target)))
        );
        builder.Secret.UnionWith(Secret);
        builder.Release.UnionWith(Release);
        return builder.Build(notion);
    }

    /// <summary>The plant in the UMDES format, with the secret marked. That format has nothing releasable.</summary>
    public string ToFsm()
    {
        var text = new StringBuilder().Append(StateCount).Append('\n');
        foreach (var (state, row) in rows.Index())
        {
            text.Append('\n').AppendJoin('\t', state, Secret.Contains(state) ? 1 : 0, row.Count).Append('\n');
            text.AppendJoin(
                "",
                row.Select(step => $"{step.Event}\t{step.Target}\tc\t{(KindOf(step.Event) == EventKind.Observable ? "o" : "uo")}\n")
            );
        }

        return text.ToString();
    }

    public string ToDirm() => RandomChecks.Source(ToCheck(Notion.Current));

    private static EventKind KindOf(string name) =>
        name[0] switch
        {
            'u' => EventKind.Unobservable,
            'r' => EventKind.Releasable,
            _ => EventKind.Observable,
        };

    private List<string> EventNames() =>
        [.. rows.SelectMany(row => row).Select(step => step.Event).Distinct().Order(StringComparer.Ordinal)];
}
