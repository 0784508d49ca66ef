using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>
/// How the right automaton can answer a move from a state: silent edges and then the same letter, or staying put for a silent move.
/// </summary>
internal sealed class RightMoves(InclusionProblem problem)
{
    // A move is its letter above its target. Those of one state lie together, sorted.
    private readonly List<long> moves = [];
    private readonly (int Start, int Count, bool Accepts)[] rows = new (int, int, bool)[problem.Graph.StateCount];
    private readonly int[] closedFor = new int[problem.Graph.StateCount];
    private readonly IntList closure = new();

    public long Bytes => (8L * moves.Capacity) + (16L * rows.Length) + closure.Bytes;

    public int TargetAt(int index) => (int)moves[index];

    public bool Accepts(int state) => rows[state].Accepts;

    /// <summary>Where the answers to a letter lie, for <see cref="TargetAt"/>.</summary>
    public (int Start, int End) Answers(int state, int letter) => (FirstFrom(state, letter), FirstFrom(state, letter + 1));

    /// <summary>Works out a state's moves, if that has not been done. Returns the work.</summary>
    public int Prepare(int state)
    {
        if (rows[state].Count > 0)
        {
            return 0;
        }

        var (start, accepts, roles) = (moves.Count, false, problem.StateRoles);
        moves.Add(Move(GraphBuilder.Silent, state));
        closure.Count = 0;
        Reach(state);
        for (var i = 0; i < closure.Count; i++)
        {
            accepts |= roles[closure[i]].Has(Roles.RightFinal);
            foreach (var target in problem.Graph.SilentFrom(closure[i]))
            {
                Reach(target);
            }

            foreach (var edge in problem.Graph.EdgesFrom(closure[i]))
            {
                if (roles[edge.Target].Has(Roles.Right))
                {
                    moves.Add(Move(edge.Letter, edge.Target));
                }
            }
        }

        moves.Sort(start, moves.Count - start, null);
        rows[state] = (start, moves.Count - start, accepts);
        return (4 * closure.Count) + (12 * rows[state].Count);

        void Reach(int reached)
        {
            if (closedFor[reached] != state + 1 && roles[reached].Has(Roles.Right))
            {
                closedFor[reached] = state + 1;
                closure.Add(reached);
            }
        }
    }

    private static long Move(int letter, int target) => ((long)letter << 32) + target;

    /// <summary>No move has the target -1, so the search always ends between two moves.</summary>
    private int FirstFrom(int state, int letter) => ~moves.BinarySearch(rows[state].Start, rows[state].Count, Move(letter, -1), null);
}
