using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Finds which of some edges of a machine are enabled. A loop such as <c>for i in 1..N { ... if x == i; }</c> gives a state many edges
/// of which few are, so such a row is split by the values that its guards pin, and the others are never looked at.
/// </summary>
internal sealed class EdgeIndex
{
    private readonly int shortRow;
    private readonly int mostSplits;
    private readonly int slot;
    private readonly Term?[] guards;
    private readonly int[] firstEdge;
    private readonly Edge[] edges;
    private readonly Dictionary<int, Branch> branches = [];

    /// <param name="machine">The machine.</param>
    /// <param name="optimizer">Prepares its terms.</param>
    /// <param name="includes">Which events' edges to hold.</param>
    /// <param name="byEvent">Whether they will be asked for by event.</param>
    public EdgeIndex(Machine machine, TermOptimizer optimizer, Func<int, bool> includes, bool byEvent)
    {
        (Machine, slot, shortRow, mostSplits) = (
            machine,
            machine.Slot,
            optimizer.Thresholds.LongestPlainRow,
            optimizer.Thresholds.MostSplitsOfRow
        );
        guards = [.. machine.Effects.Select(effect => effect.Guard is { } guard ? optimizer.Optimize(guard) : null)];
        Assignments =
        [
            .. machine.Effects.Select(effect =>
                effect.Assignments.Count == 0
                    ? []
                    : effect.Assignments.Select(each => each with { Value = optimizer.Optimize(each.Value) }).ToArray()
            ),
        ];
        Taken = new bool[guards.Length];

        // A counting sort by source, which leaves the start of row s at s once the entries one further on have served as cursors.
        firstEdge = new int[machine.Family.States.Count + 2];
        foreach (var edge in machine.Edges)
        {
            firstEdge[edge.Source + 1] += includes(edge.Event) ? 1 : 0;
        }

        var total = 0;
        for (var i = 1; i < firstEdge.Length; i++)
        {
            (firstEdge[i], total) = (total, total + firstEdge[i]);
        }

        edges = new Edge[total];
        foreach (var edge in machine.Edges)
        {
            if (includes(edge.Event))
            {
                edges[firstEdge[edge.Source + 1]++] = edge;
            }
        }

        for (var state = 0; state < machine.Family.States.Count && (byEvent || guards.Length > 1); state++)
        {
            Arrange(state, byEvent);
        }
    }

    public Machine Machine { get; }

    /// <summary>By effect.</summary>
    public Assignment[][] Assignments { get; }

    /// <summary>By effect, whether a step has taken one of these edges.</summary>
    public bool[] Taken { get; }

    /// <summary>Adds the edges that are enabled in a state: those on one event, or on any if it is negative.</summary>
    /// <returns>How many edges it looked at.</returns>
    public int Collect(int[] values, int eventIndex, List<Edge> enabled)
    {
        var state = values[slot];
        var row = edges.AsSpan(firstEdge[state], firstEdge[state + 1] - firstEdge[state]);
        return row.Length > shortRow && branches.TryGetValue(state, out var branch)
            ? Collect(branch, values, eventIndex, enabled)
            : Collect(row, values, eventIndex, enabled);
    }

    private int Collect(Branch branch, int[] values, int eventIndex, List<Edge> enabled)
    {
        var looked = 0;
        for (; branch.Cases is { } cases; branch = branch.Others!)
        {
            if (cases.TryGetValue(values[branch.Slot], out var match))
            {
                looked += Collect(match, values, eventIndex, enabled);
            }
        }

        return looked + Collect(branch.Edges, values, eventIndex, enabled);
    }

    private int Collect(ReadOnlySpan<Edge> row, int[] values, int eventIndex, List<Edge> enabled)
    {
        int start = 0,
            end = eventIndex < 0 ? 0 : row.Length;
        while (start < end)
        {
            var middle = (start + end) >>> 1;
            (start, end) = row[middle].Event < eventIndex ? (middle + 1, end) : (start, middle);
        }

        var i = start;
        for (; i < row.Length && (eventIndex < 0 || row[i].Event == eventIndex); i++)
        {
            if (guards[row[i].Effect] is not { } guard || guard.Evaluate(values) != 0)
            {
                enabled.Add(row[i]);
            }
        }

        return i - start;
    }

    private void Arrange(int state, bool byEvent)
    {
        var (start, length) = (firstEdge[state], firstEdge[state + 1] - firstEdge[state]);
        if (byEvent && length > 1)
        {
            Array.Sort(edges, start, length, EventOrder.Instance);
        }

        if (length > shortRow && guards.Length > 1 && Split(edges.AsSpan(start, length).ToArray(), []) is { Cases: not null } branch)
        {
            branches.Add(state, branch);
        }
    }

    /// <summary>Splits edges by the slot that most of their guards pin. Each part keeps their order.</summary>
    private Branch Split(Edge[] row, int[] usedSlots)
    {
        var pins =
            row.Length <= shortRow || usedSlots.Length == mostSplits ? [] : row.SelectMany(edge => Terms.PinsOf(guards[edge.Effect]));
        var best = pins.Where(pin => !usedSlots.Contains(pin.Slot))
            .GroupBy(pin => pin.Slot)
            .OrderByDescending(same => same.Count())
            .FirstOrDefault();
        if (best is null || best.Count() <= shortRow / 2)
        {
            return new Branch(row, 0, null, null);
        }

        int[] used = [.. usedSlots, best.Key];
        var byValue = row.ToLookup(edge => Terms.PinsOf(guards[edge.Effect]).FirstOrDefault(pin => pin.Slot == best.Key)?.Value);
        var cases = byValue.Where(same => same.Key is not null).ToDictionary(same => same.Key!.Value, same => Split([.. same], used));
        return new Branch([], best.Key, cases, Split([.. byValue[null]], used));
    }

    /// <summary>Either edges to try, or a branch for each value of a slot and one for the edges that do not pin it.</summary>
    private sealed record Branch(Edge[] Edges, int Slot, Dictionary<int, Branch>? Cases, Branch? Others);

    private sealed class EventOrder : IComparer<Edge>
    {
        public static EventOrder Instance { get; } = new();

        public int Compare(Edge x, Edge y) =>
            x.Event != y.Event ? x.Event - y.Event
            : x.Effect != y.Effect ? x.Effect - y.Effect
            : x.Target - y.Target;
    }
}
