using DirmLang.Automata;

namespace DirmLang.Drawing.Graphs;

/// <summary>A graph that follows the plant's transitions while it remembers something more. Nodes are built when first reached.</summary>
internal abstract class UnfoldedGraph<TState>(LoweredCheck check) : StateGraph(check, withTransducers: true)
    where TState : notnull
{
    private const long MostWork = 5_000_000;

    private readonly Dictionary<TState, int> numbers = [];
    private readonly List<(TState State, Transition[]? Row)> nodes = [];
    private long work;

    public override IReadOnlyList<int> InitialNodes => field ??= [.. InitialStates.Select(Number)];

    public override int NodeCount => nodes.Count;

    public override bool IsSpent => work > MostWork;

    protected abstract IEnumerable<TState> InitialStates { get; }

    protected TState this[int node] => nodes[node].State;

    public override ReadOnlySpan<Transition> TransitionsFrom(int node)
    {
        var (state, row) = nodes[node];
        if (row is null)
        {
            row =
            [
                .. Check.Plant.TransitionsFrom(StateOf(node)).ToArray().Select(step => step with { Target = Number(Step(state, step)) }),
            ];
            nodes[node] = (state, row);
            work += (long)row.Length * CostOfStep(state);
        }

        return row;
    }

    protected abstract TState Step(TState state, Transition transition);

    /// <summary>About how many of the plant's states one step looks at.</summary>
    protected abstract int CostOfStep(TState state);

    private int Number(TState state)
    {
        if (!numbers.TryGetValue(state, out var node))
        {
            numbers[state] = node = nodes.Count;
            nodes.Add((state, null));
        }

        return node;
    }
}
