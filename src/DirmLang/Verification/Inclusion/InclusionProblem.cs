namespace DirmLang.Verification.Inclusion;

/// <summary>
/// Does the right automaton accept every word that the left one accepts? Both are parts of one graph, marked by
/// <see cref="Roles"/>. A word that only the left one accepts, and that is within the cost bound, is a <i>counterexample</i>.
/// </summary>
internal sealed class InclusionProblem
{
    private readonly Graph reversedGraph;
    private readonly CancellationToken cancellation;

    // Searches in one direction share these, from several threads.
    private readonly Lazy<InclusionProblem> reversed;
    private readonly Lazy<Roles[]> leftAdvantage;

    private InclusionProblem(Graph graph, Graph reversedGraph, Roles[] roles, Alphabet alphabet, CancellationToken cancellation)
    {
        Graph = graph;
        this.cancellation = cancellation;
        this.reversedGraph = reversedGraph;
        StateRoles = roles;
        Alphabet = alphabet;
        reversed = new(() =>
            new InclusionProblem(reversedGraph, graph, Array.ConvertAll(roles, RolesExtensions.Reversed), alphabet, cancellation)
        );
        leftAdvantage = new(FindLeftAdvantage);
    }

    public Graph Graph { get; }

    public Roles[] StateRoles { get; }

    public Alphabet Alphabet { get; }

    /// <summary>The same question about words read from their end.</summary>
    public InclusionProblem Reversed => reversed.Value;

    /// <summary>
    /// Marks as <see cref="Roles.Left"/> the states from which the left automaton can do what the right one cannot.
    /// From any other state that both are in, the right one accepts all that the left one does.
    /// </summary>
    public Roles[] LeftAdvantage => leftAdvantage.Value;

    /// <summary>Counts the roles and the advantage in both directions.</summary>
    public long Bytes => Graph.Bytes + reversedGraph.Bytes + (4L * StateRoles.Length);

    /// <summary>States the problem, and takes from each side the states that cannot bear on the answer. It takes over the roles.</summary>
    public static InclusionProblem Trimmed(Graph graph, Roles[] roles, Alphabet alphabet, CancellationToken cancellation = default)
    {
        var problem = new InclusionProblem(graph, graph.Reverse(cancellation), roles, alphabet, cancellation);
        problem.DropFinalsThatComeTooEarly();
        problem.KeepOnly(problem.reversedGraph, RolesExtensions.FinalSides);
        problem.KeepOnly(graph, RolesExtensions.InitialSides);
        return problem;
    }

    private Roles[] FindLeftAdvantage()
    {
        var advantage = Array.ConvertAll(StateRoles, roles =>
            (roles & Roles.Both) == Roles.Left || roles.FinalSides() == Roles.Left ? Roles.Left : Roles.None
        );
        reversedGraph.Spread(advantage, StateRoles, silentOnly: false, cancellation);
        return advantage;
    }

    private void KeepOnly(Graph direction, Func<Roles, Roles> startingSides)
    {
        var reached = Array.ConvertAll(StateRoles, roles => startingSides(roles));
        direction.Spread(reached, StateRoles, silentOnly: false, cancellation);
        for (var state = 0; state < reached.Length; state++)
        {
            StateRoles[state] = StateRoles[state].OnlyFor(reached[state]);
        }
    }

    /// <summary>
    /// A final state of the right automaton matters only if it can follow a letter that ends a word of the left one.
    /// Without this, every harmless state of a plant would stay in the right automaton, and make its sets incomparable.
    /// </summary>
    private void DropFinalsThatComeTooEarly()
    {
        var accepting = Array.ConvertAll(StateRoles, roles => roles.FinalSides() & Roles.Left);
        reversedGraph.Spread(accepting, StateRoles, silentOnly: true, cancellation);
        var endsLeftWord = new bool[Alphabet.Count];
        for (var state = 0; state < accepting.Length; state++)
        {
            foreach (var edge in accepting[state] == Roles.None ? default : reversedGraph.EdgesFrom(state))
            {
                endsLeftWord[edge.Letter] = true;
            }
        }

        var inTime = Array.ConvertAll(StateRoles, roles => roles.InitialSides() & Roles.Right);
        for (var state = 0; state < inTime.Length; state++)
        {
            foreach (var edge in reversedGraph.EdgesFrom(state))
            {
                inTime[state] |= endsLeftWord[edge.Letter] ? Roles.Right : Roles.None;
            }
        }

        Graph.Spread(inTime, StateRoles, silentOnly: true, cancellation);
        for (var state = 0; state < inTime.Length; state++)
        {
            StateRoles[state] &= inTime[state] == Roles.None ? ~Roles.RightFinal : StateRoles[state];
        }
    }
}

/// <summary>The letters of an inclusion problem.</summary>
/// <param name="IsCostly">For each letter, whether it costs 1 or 0.</param>
/// <param name="MaxCost">The most that a counterexample may cost.</param>
internal sealed record Alphabet(bool[] IsCostly, int MaxCost)
{
    public int Count => IsCostly.Length;
}
