using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>Sorts the edges that leave a set by letter, for the letters that the left automaton can read.</summary>
internal sealed class Successors(Graph graph, int letterCount)
{
    private readonly IntList?[] kernels = new IntList?[letterCount];
    private readonly IntList letters = new();

    public ReadOnlySpan<int> Letters => letters.Items;

    public long Bytes => kernels.Sum(kernel => 8 + (kernel?.Bytes ?? 0));

    /// <summary>Where a letter leads, before silent edges and with repeats.</summary>
    public ReadOnlySpan<int> Kernel(int letter) => kernels[letter]!.Items;

    /// <returns>The work done.</returns>
    public long Gather(ReadOnlySpan<int> members)
    {
        var kernels = this.kernels;
        foreach (var letter in Letters)
        {
            kernels[letter]!.Count = 0;
        }

        letters.Count = 0;
        long work = 2 * members.Length;
        foreach (var member in members)
        {
            if ((member & Member.Left) != 0)
            {
                var edges = graph.EdgesFrom(Member.State(member));
                work += edges.Length;
                foreach (var edge in edges)
                {
                    var kernel = kernels[edge.Letter] ??= new IntList();
                    if (kernel.Count == 0)
                    {
                        letters.Add(edge.Letter);
                    }

                    kernel.Add(Member.Of(edge.Target, member & Member.Sides));
                }
            }
        }

        foreach (var member in members)
        {
            if ((member & Member.Left) == 0)
            {
                var edges = graph.EdgesFrom(Member.State(member));
                work += edges.Length;
                foreach (var edge in edges)
                {
                    if (kernels[edge.Letter] is { Count: > 0 } kernel)
                    {
                        kernel.Add(Member.Of(edge.Target, Member.Right));
                    }
                }
            }
        }

        return work;
    }
}
