using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>Looks for a counterexample to inclusion by running both automata on sets of states.</summary>
/// <remarks>
/// A <i>node</i> is the set of states that each side is in after one word. A left state is dropped once every word from it is
/// known to be matched, or to be explored elsewhere; a node with no left state is dropped whole. Right states are never dropped while
/// they could still accept. So the search ends without a counterexample only if there is none.
/// </remarks>
internal sealed class SetSearch : ISearch
{
    private const int WorkPerSet = 24;

    private readonly Alphabet alphabet;
    private readonly bool comparesCosts;
    private readonly WorkingSet working;
    private readonly SetStore store;
    private readonly NodeTable nodes;
    private readonly Successors successors;
    private readonly (Antichain Index, NodeHeap Queue)? antichain;
    private int expanded;
    private long work;

    // One node may have thousands of letters, each with a huge set, so the search can pause between them.
    private int openNode;
    private int nextLetter;

    /// <param name="problem">What to decide.</param>
    /// <param name="usesAntichain">Whether to take small sets first and prune their supersets, or else all sets breadth first.</param>
    /// <param name="comparesCosts">Whether a set is explored again when a cheaper word reaches it.</param>
    public SetSearch(InclusionProblem problem, bool usesAntichain, bool comparesCosts)
    {
        alphabet = problem.Alphabet;
        this.comparesCosts = comparesCosts;
        working = new WorkingSet(problem);
        store = new SetStore(working);
        nodes = new NodeTable(working, store);
        successors = new Successors(problem.Graph, alphabet.Count);
        antichain = usesAntichain ? (new Antichain(problem.Graph.StateCount, working, store, nodes), new NodeHeap()) : null;

        var initial = new IntList();
        for (var state = 0; state < problem.StateRoles.Length; state++)
        {
            if (problem.StateRoles[state].Has(Roles.Initial))
            {
                initial.Add(Member.Of(state, (int)problem.StateRoles[state].InitialSides()));
            }
        }

        Visit(initial.Items, parent: -1, letter: -1, cost: 0);
    }

    public SearchStatus Status { get; private set; }

    public IReadOnlyList<int> Counterexample { get; private set; } = [];

    public int Explored => nodes.Count;

    public long Bytes =>
        working.Bytes + store.Bytes + nodes.Bytes + successors.Bytes + (antichain?.Index.Bytes + antichain?.Queue.Bytes ?? 0);

    public string Describe() => FormattableString.Invariant($"{nodes.Count:N0} sets, {store.DenseCount:N0} of them as bits");

    public void Advance(long totalSteps, CancellationToken stop)
    {
        while (Status == SearchStatus.Running && work < totalSteps && !stop.IsCancellationRequested)
        {
            if (nextLetter < successors.Letters.Length)
            {
                Follow(successors.Letters[nextLetter++]);
            }
            else
            {
                OpenNextNode(stop);
            }
        }
    }

    private void OpenNextNode(CancellationToken stop)
    {
        openNode = antichain?.Queue.Pop() ?? (expanded < nodes.Count ? expanded++ : -1);
        if (openNode < 0)
        {
            Status = SearchStatus.Included;
            return;
        }

        var members = antichain is { Index: var index } ? index.Prune(openNode, ref work, stop) : store.Members(nodes[openNode].Set);
        work += WorkPerSet + successors.Gather(members);
        nextLetter = 0;
    }

    private void Follow(int letter)
    {
        var cost = nodes[openNode].Cost + (alphabet.IsCostly[letter] ? 1 : 0);
        if (cost <= alphabet.MaxCost || !comparesCosts)
        {
            Visit(successors.Kernel(letter), openNode, letter, cost);
        }
    }

    private void Visit(ReadOnlySpan<int> kernel, int parent, int letter, int cost)
    {
        work += WorkPerSet + working.Close(kernel);
        if (!working.HasLeft && !working.IsCounterexample)
        {
            return;
        }

        if (cost > alphabet.MaxCost)
        {
            Status = SearchStatus.OverCost;
            return;
        }

        if (working.IsCounterexample)
        {
            Counterexample = WordTo(parent, letter);
            Status = SearchStatus.Counterexample;
            return;
        }

        var known = nodes.Find(out var slot);
        work += working.Count;
        if (known < 0 || (comparesCosts && cost < nodes[known].Cost))
        {
            var node = nodes.Add(slot, new Node(known < 0 ? store.Add() : nodes[known].Set, parent, letter, cost));

            // Cheap words first, so that whatever prunes a set cost no more than the set did.
            antichain?.Queue.Push((comparesCosts ? (long)cost << 32 : 0) + working.RightCount, node);
        }
    }

    private List<int> WordTo(int parent, int letter)
    {
        var word = new List<int>();
        for (; parent >= 0; (parent, letter) = (nodes[parent].Parent, nodes[parent].Letter))
        {
            word.Add(letter);
        }

        word.Reverse();
        return word;
    }
}
