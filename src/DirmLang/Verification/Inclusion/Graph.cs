namespace DirmLang.Verification.Inclusion;

internal readonly record struct LetterEdge(int Letter, int Target);

/// <summary>The edges of an automaton, as flat arrays: those that read a letter, and apart from them the silent ones.</summary>
internal sealed class Graph(int stateCount, int[] firstEdge, LetterEdge[] edges, int[] firstSilent, int[] silent)
{
    public int StateCount => stateCount;

    /// <summary>States and edges together: the cost of one pass.</summary>
    public long Size => (long)stateCount + firstEdge[stateCount] + firstSilent[stateCount];

    public long Bytes => (4L * (firstEdge.Length + firstSilent.Length + (long)silent.Length)) + (8L * edges.Length);

    public ReadOnlySpan<LetterEdge> EdgesFrom(int state) => new(edges, firstEdge[state], firstEdge[state + 1] - firstEdge[state]);

    public ReadOnlySpan<int> SilentFrom(int state) => new(silent, firstSilent[state], firstSilent[state + 1] - firstSilent[state]);

    public Graph Reverse(CancellationToken cancellation)
    {
        // Counts go two places up, so that filling a row moves its start to where the next row's end belongs.
        var edgeStarts = new int[stateCount + 2];
        var silentStarts = new int[stateCount + 2];
        foreach (var edge in edges.AsSpan(0, firstEdge[stateCount]))
        {
            edgeStarts[edge.Target + 2]++;
        }

        foreach (var target in silent.AsSpan(0, firstSilent[stateCount]))
        {
            silentStarts[target + 2]++;
        }

        for (var i = 2; i < stateCount + 2; i++)
        {
            edgeStarts[i] += edgeStarts[i - 1];
            silentStarts[i] += silentStarts[i - 1];
        }

        var reversedEdges = new LetterEdge[firstEdge[stateCount]];
        var reversedSilent = new int[firstSilent[stateCount]];
        for (var state = 0; state < stateCount; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var edge in EdgesFrom(state))
            {
                reversedEdges[edgeStarts[edge.Target + 1]++] = new LetterEdge(edge.Letter, state);
            }

            foreach (var target in SilentFrom(state))
            {
                reversedSilent[silentStarts[target + 1]++] = state;
            }
        }

        return new Graph(stateCount, edgeStarts, reversedEdges, silentStarts, reversedSilent);
    }

    /// <summary>Spreads each bit of <paramref name="marks"/> along the edges, into the states that admit it.</summary>
    public void Spread(Roles[] marks, Roles[] admitted, bool silentOnly, CancellationToken cancellation)
    {
        var pending = new IntList();
        for (var state = 0; state < stateCount; state++)
        {
            if (marks[state] != Roles.None)
            {
                pending.Add(state);
            }
        }

        for (var i = 0; i < pending.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var state = pending[i];
            var spread = marks[state];
            foreach (var target in SilentFrom(state))
            {
                Reach(target, spread);
            }

            foreach (var edge in silentOnly ? default : EdgesFrom(state))
            {
                Reach(edge.Target, spread);
            }
        }

        void Reach(int state, Roles spread)
        {
            var fresh = spread & admitted[state] & ~marks[state];
            if (fresh != Roles.None)
            {
                marks[state] |= fresh;
                pending.Add(state);
            }
        }
    }
}
