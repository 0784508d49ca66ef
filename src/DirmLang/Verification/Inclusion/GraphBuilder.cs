namespace DirmLang.Verification.Inclusion;

/// <summary>Builds a graph state by state: add the edges of state 0, end it, add those of state 1, and so on.</summary>
internal sealed class GraphBuilder(int expectedStates, int expectedEdges)
{
    /// <summary>The letter of an edge that reads none.</summary>
    public const int Silent = -1;

    private readonly IntList firstEdge = new(expectedStates + 1, zeros: 1);
    private readonly IntList firstSilent = new(expectedStates + 1, zeros: 1);
    private readonly IntList silent = new();
    private LetterEdge[] edges = new LetterEdge[expectedEdges + 1];
    private int edgeCount;

    public long Bytes => firstEdge.Bytes + firstSilent.Bytes + silent.Bytes + (8L * edges.Length);

    public void Add(int letter, int target)
    {
        if (letter == Silent)
        {
            silent.Add(target);
            return;
        }

        if (edgeCount == edges.Length)
        {
            Array.Resize(ref edges, IntList.Grown(edgeCount));
        }

        edges[edgeCount++] = new LetterEdge(letter, target);
    }

    public void EndState()
    {
        firstEdge.Add(edgeCount);
        firstSilent.Add(silent.Count);
    }

    public Graph Build() => new(firstEdge.Count - 1, firstEdge.Buffer, edges, firstSilent.Buffer, silent.Buffer);
}
