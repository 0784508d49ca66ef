using DirmLang.Model;

namespace DirmLang.Lowering;

/// <summary>
/// Finds the edges that leave a state without sorting or copying them. A file lists those of one state together, so a state usually has
/// one <i>run</i> of neighbouring edges. Its first run is numbered like the state.
/// </summary>
internal sealed class EdgeRuns
{
    private readonly List<(int Start, int End, int Next)> runs;
    private readonly FrozenList<Edge> edges;

    /// <summary>Keeps the reads of <see cref="Preload"/> from being optimized away.</summary>
    private int preloaded;

    public EdgeRuns(Machine machine)
    {
        edges = machine.Edges;
        runs = [.. new (int, int, int)[machine.Family.States.Count]];
        for (int end = edges.Count, start = end - 1; start >= 0; start--)
        {
            var source = edges[start].Source;
            if (start == 0 || edges[start - 1].Source != source)
            {
                var next = runs[source].End == 0 ? 0 : runs.Count;
                if (next != 0)
                {
                    runs.Add(runs[source]);
                }

                (runs[source], end) = ((start, end, next), start);
            }
        }
    }

    /// <summary>Places in <see cref="Machine.Edges"/>, and the number of the state's next run or 0.</summary>
    public (int Start, int End, int Next) this[int run] => runs[run];

    /// <summary>Brings the edges of some states into the cache. In so tight a loop the misses overlap.</summary>
    public void Preload(ReadOnlySpan<ulong> states)
    {
        var sum = preloaded;
        foreach (var state in states)
        {
            var (start, end, _) = runs[(int)state];
            sum += start < end ? edges[start].Target + edges[end - 1].Target : 0;
        }

        preloaded = sum;
    }
}
