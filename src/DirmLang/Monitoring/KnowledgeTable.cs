using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Monitoring;

/// <summary>
/// The minimal automaton of what the intruder can come to know. A monitor walks it beside the plant, and an observer walks it alone.
/// Its letters are signals: twice an event, plus 1 if its step releases the log.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KnowledgeTable
{
    /// <summary>Bounds the time spent on a table that will not fit, in nodes moved for each number of the budget.</summary>
    private const int WorkPerNumber = 64;

    private static readonly Comparer<int[]> MeaningOrder = Comparer<int[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    private KnowledgeTable(int[] blocks, List<Knowledge?> found, List<int[]> meanings, List<int> next)
    {
        var signals = next.Count / found.Count;
        var leaders = Enumerable.Range(0, found.Count).GroupBy(row => blocks[row]).Select(block => block.First()).OrderBy(Reveals).ToList();
        var rowOfBlock = new int[leaders.Count];
        for (var row = 0; row < leaders.Count; row++)
        {
            rowOfBlock[blocks[leaders[row]]] = row;
        }

        Rows = [.. leaders.Select(leader => next.GetRange(leader * signals, signals).ConvertAll(RowOf))];
        var ascending = Enumerable.Range(1, found.Count - 1).OrderBy(index => meanings[index], MeaningOrder);
        Meanings = [.. ascending.Select(index => (RowOf(index), meanings[index]))];
        StartRow = RowOf(1);
        FirstRevealingRow = leaders.Count(leader => !Reveals(leader));

        bool Reveals(int index) => found[index]?.IsRevealed == true;
        int RowOf(int index) => rowOfBlock[blocks[index]];
    }

    /// <summary>A successor for each signal. Row 0 stands for what no run explains.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Rows { get; }

    /// <summary>Each knowledge as saved state holds it, in ascending order, with the row that stands for it.</summary>
    public IReadOnlyList<(int Row, IReadOnlyList<int> Meaning)> Meanings { get; }

    /// <summary>The row before any step.</summary>
    public int StartRow { get; }

    /// <summary>The rows from here on are those that reveal the secret.</summary>
    public int FirstRevealingRow { get; }

    /// <summary>Returns null if a monitor's tables would hold more numbers than the budget.</summary>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static KnowledgeTable? TryBuild(CanonicalCheck canonical, int budget, CancellationToken cancellation = default)
    {
        var (declaration, plant, _, _) = canonical.Check;
        var signals = 2 * plant.Events.Count;

        // The generated code tabulates the plant too, by node and event.
        long size = (long)plant.StateCount * signals,
            work = 0;
        if (signals == 0 || size > budget)
        {
            return null;
        }

        var intruder = new Intruder(canonical.Check);
        List<Knowledge?> found = [null, intruder.Start];
        var numbers = new Dictionary<Knowledge, int> { [intruder.Start] = 1 };
        List<int[]> meanings =
        [
            [],
        ];
        List<int> next = [.. new int[signals]];
        for (var row = 1; row < found.Count; row++)
        {
            meanings.Add(Meaning(found[row]!, declaration.Notion));
            size += signals + meanings[row].Length;
            for (var signal = 0; signal < signals; signal++)
            {
                cancellation.ThrowIfCancellationRequested();
                work += meanings[row].Length;
                if (size + ((long)(found.Count - row - 1) * signals) > budget || work > (long)WorkPerNumber * budget)
                {
                    return null;
                }

                var after = After(intruder, plant, found[row]!, signal);
                if (after is not null && !numbers.ContainsKey(after))
                {
                    numbers.Add(after, found.Count);
                    found.Add(after);
                }

                next.Add(after is null ? 0 : numbers[after]);
            }
        }

        return new KnowledgeTable(Minimizer.Blocks(next, Outputs(found, canonical), cancellation), found, meanings, next);
    }

    /// <summary>An observer learns of releasable events only at a release, so its high view may run empty on observable ones.</summary>
    private static Knowledge? After(Intruder intruder, Plant plant, Knowledge knowledge, int signal)
    {
        var (eventIndex, releases) = (signal / 2, signal % 2 == 1);
        var kind = plant.EventLabels.KindOf(eventIndex);
        var after = intruder.After(knowledge, eventIndex, WholeLogRule.Apply(kind, holding: releases, entersRelease: releases).Shown);
        return after.Runs.Low.IsEmpty || (kind == EventKind.Releasable && after.Runs.High.IsEmpty) ? null : after;
    }

    /// <summary>Numbers what a caller can see of each knowledge.</summary>
    private static int[] Outputs(List<Knowledge?> found, CanonicalCheck canonical)
    {
        var numbers = new Dictionary<string, int>();
        var outputs = new int[found.Count];
        for (var row = 0; row < found.Count; row++)
        {
            var estimate = found[row]?.Estimate().Select(state => canonical.PlantStates[state]).Distinct() ?? [];
            var seen = $"{found[row]?.IsRevealed} {string.Join(" ", estimate)}";
            if (!numbers.TryGetValue(seen, out outputs[row]))
            {
                outputs[row] = numbers.Count;
                numbers.Add(seen, outputs[row]);
            }
        }

        return outputs;
    }

    /// <summary>Writes knowledge as the bit-set form saves it. A set is its size and the gaps between its members.</summary>
    private static int[] Meaning(Knowledge knowledge, Notion notion)
    {
        return
        [
            .. Sets(knowledge.Runs),
            knowledge.Alibis.Count,
            .. knowledge.Alibis.SelectMany(alibi => alibi.Beliefs.SelectMany(Sets).Prepend(notion.Expires ? (int)alibi.Age : 0)),
        ];

        static IEnumerable<int> Sets(Belief belief) => Gaps(SortedNodes.Of(belief.Low)).Concat(Gaps(SortedNodes.Of(belief.High)));
        static IEnumerable<int> Gaps(int[] nodes) =>
            nodes.Select((node, i) => i == 0 ? node : node - nodes[i - 1] - 1).Prepend(nodes.Length);
    }
}
