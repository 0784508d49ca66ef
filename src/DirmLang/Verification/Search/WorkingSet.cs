using System.Runtime.CompilerServices;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>
/// The one set that a search is building or examining, with a cell for each state so that membership is a look-up.
/// Members are in no order: the hash does not depend on it, and comparisons go through the cells, so nothing is ever sorted.
/// </summary>
internal sealed class WorkingSet
{
    // A cell holds the sides that are in the state, and above them facts about the state, so that one load gives both.
    private const int AllowedShift = 2;
    private const int FinalShift = 4;
    private const int CoversItself = 64;
    private const int HasEdges = 128;
    private const int HasSilentEdges = 256;

    private readonly Graph graph;
    private readonly ushort[] cells;
    private readonly int[] members;
    private readonly IntList unclosed = new();
    private readonly int[] planes;
    private bool planesAreCurrent;

    public WorkingSet(InclusionProblem problem)
    {
        graph = problem.Graph;
        cells = new ushort[graph.StateCount];
        members = new int[graph.StateCount + 1];
        planes = new int[2 * Bits.WordsFor(graph.StateCount)];
        var advantage = problem.LeftAdvantage;
        for (var state = 0; state < cells.Length; state++)
        {
            var roles = problem.StateRoles[state];
            cells[state] = (ushort)(
                ((int)(roles & Roles.Both) << AllowedShift)
                | ((int)roles.FinalSides() << FinalShift)
                | (advantage[state] == Roles.None ? CoversItself : 0)
                | (graph.EdgesFrom(state).IsEmpty ? 0 : HasEdges)
                | (graph.SilentFrom(state).IsEmpty ? 0 : HasSilentEdges)
            );
        }
    }

    public int Count { get; private set; }

    public int RightCount { get; private set; }

    public int Hash { get; private set; }

    /// <summary>Whether the left automaton can go on in some way that the right one is not known to match.</summary>
    public bool HasLeft { get; private set; }

    /// <summary>Whether the word that led here is accepted on the left and not on the right.</summary>
    public bool IsCounterexample { get; private set; }

    public long Bytes => (6L * cells.Length) + (4L * planes.Length) + unclosed.Bytes;

    public ReadOnlySpan<int> Members => new(members, 0, Count);

    public int PlanesLength => planes.Length;

    /// <summary>The set as bits: one for each state on the left, and then one for each on the right.</summary>
    public ReadOnlySpan<int> Planes
    {
        get
        {
            if (!planesAreCurrent)
            {
                Pack();
            }

            return planes;
        }
    }

    public int SidesOf(int state) => cells[state] & Member.Sides;

    /// <summary>Makes this the closure of some members under silent edges, less all that cannot matter any more.</summary>
    /// <returns>The work done.</returns>
    public int Close(ReadOnlySpan<int> kernel)
    {
        Clear();
        var (cells, members, unclosed) = (this.cells, this.members, this.unclosed);
        var count = 0;
        var work = kernel.Length;
        foreach (var member in kernel)
        {
            count = Add(cells, members, count, unclosed, Member.State(member), member & Member.Sides);
        }

        while (unclosed.Count > 0)
        {
            var member = unclosed.Pop();
            var targets = graph.SilentFrom(Member.State(member));
            work += targets.Length + 2;
            foreach (var target in targets)
            {
                count = Add(cells, members, count, unclosed, target, member & Member.Sides);
            }
        }

        Finish(count);
        return work + count;
    }

    /// <summary>
    /// Makes this a set that <see cref="Close"/> gave earlier, so that other sets can be compared with it. Its summaries are not restored.
    /// </summary>
    public void Load(ReadOnlySpan<int> closed)
    {
        Clear();
        closed.CopyTo(members);
        Count = closed.Length;
        foreach (var member in closed)
        {
            cells[Member.State(member)] |= (ushort)(member & Member.Sides);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Add(ushort[] cells, int[] members, int count, IntList unclosed, int state, int sides)
    {
        // Whether a state is new is a coin toss to the processor, so that part has no branch.
        int cell = cells[state];
        var fresh = sides & (cell >> AllowedShift) & ~cell;
        cells[state] = (ushort)(cell | fresh);
        members[count] = state;
        if ((cell & HasSilentEdges) != 0 && fresh != 0)
        {
            unclosed.Add(Member.Of(state, fresh));
        }

        return count + (int)((uint)(-fresh & ((cell & Member.Sides) - 1)) >> 31);
    }

    private void Finish(int found)
    {
        var (cells, members) = (this.cells, this.members);
        int count = 0,
            rightCount = 0,
            accepting = 0,
            allSides = 0;
        ulong hash = 0;
        for (var i = 0; i < found; i++)
        {
            var state = members[i];
            int cell = cells[state];
            var sides = cell & Member.Sides;
            accepting |= sides & (cell >> FinalShift);
            if ((cell & (HasEdges | CoversItself)) != HasEdges)
            {
                sides = (cell & HasEdges) == 0 ? 0 : sides & ~(sides >> 1);
                cells[state] = (ushort)((cell & ~Member.Sides) | sides);
                if (sides == 0)
                {
                    continue;
                }
            }

            var member = members[count++] = Member.Of(state, sides);
            rightCount += sides >> 1;
            allSides |= sides;
            var mixed = (uint)member * 0x9E3779B97F4A7C15UL;
            hash += (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9UL >> 16;
        }

        (Count, RightCount, Hash) = (count, rightCount, (int)(hash ^ (hash >> 24)));
        HasLeft = (allSides & Member.Left) != 0;
        IsCounterexample = accepting == Member.Left;
    }

    private void Clear()
    {
        var cells = this.cells;
        foreach (var member in Members)
        {
            cells[Member.State(member)] &= unchecked((ushort)~Member.Sides);
        }

        planesAreCurrent = false;
    }

    private void Pack()
    {
        Array.Clear(planes, 0, planes.Length);
        var half = planes.Length / 2;
        foreach (var member in Members)
        {
            var state = Member.State(member);
            planes[state >> 5] |= (member & 1) << state;
            planes[half + (state >> 5)] |= ((member >> 1) & 1) << state;
        }

        planesAreCurrent = true;
    }
}
