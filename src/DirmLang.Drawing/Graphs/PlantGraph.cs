using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;

namespace DirmLang.Drawing.Graphs;

/// <summary>
/// The plants in parallel, without transducers. A node stands for all the lowered states that agree on the plants.
/// Transducers block nothing and plants cannot read them, so any one of those states has the node's transitions.
/// </summary>
internal sealed class PlantGraph : StateGraph
{
    private readonly int[] nodeOf;
    private readonly List<Members> nodes = [];

    public PlantGraph(LoweredCheck check)
        : base(check, withTransducers: false)
    {
        var labels = check.Plant.Labels;
        var parts = Enumerable.Range(0, labels.Components.Count(part => part.Owner == ComponentOwner.Plant)).ToList();
        var numbers = new Dictionary<int, int>(
            EqualityComparer<int>.Create(
                (left, right) => parts.TrueForAll(part => labels.ValueOf(left, part) == labels.ValueOf(right, part)),
                state => parts.Aggregate(0, (hash, part) => HashCode.Combine(hash, labels.ValueOf(state, part)))
            )
        );
        nodeOf = new int[check.Plant.StateCount];
        for (var state = 0; state < nodeOf.Length; state++)
        {
            if (!numbers.TryGetValue(state, out var node))
            {
                numbers[state] = node = nodes.Count;
                nodes.Add(new Members(state, 0, 0, 0, 0));
            }

            nodeOf[state] = node;
            var (first, count, releasing, secret, covering) = nodes[node];
            nodes[node] = new Members(
                first,
                count + 1,
                releasing + (check.Release.Contains(state) ? 1 : 0),
                secret + (check.Secret.Contains(state) ? 1 : 0),
                covering + (check.Cover?.Contains(state) == true ? 1 : 0)
            );
        }

        InitialNodes = [.. check.Plant.InitialStates.Select(state => nodeOf[state]).Distinct()];
    }

    public override IReadOnlyList<int> InitialNodes { get; }

    public override int NodeCount => nodes.Count;

    protected override IEnumerable<string> Notes =>
        nodes.Exists(node => Sometimes(node).Any()) ? ["\"At times\" depends on a transducer; the lowered view shows when."] : [];

    public override ReadOnlySpan<Transition> TransitionsFrom(int node) =>
        Check
            .Plant.TransitionsFrom(StateOf(node))
            .ToArray()
            .Select(step => step with { Target = nodeOf[step.Target] })
            .Distinct()
            .ToArray();

    public override int StateOf(int node) => nodes[node].First;

    public override int StandInFor(int state) => StateOf(nodeOf[state]);

    protected override DiagramNode Describe(int node) =>
        new(
            [
                .. Labels.Wrap(NameOf(StateOf(node)), NameColumns),
                .. Sometimes(nodes[node]),
                .. nodes[node].Covering == nodes[node].Count ? AlibiNote(StateOf(node)) : [],
            ],
            If(nodes[node].Releasing > 0, Marks.Release) | If(nodes[node].Secret > 0, Marks.Secret)
        );

    private static IEnumerable<string> Sometimes(Members node)
    {
        if (node.Releasing > 0 && node.Releasing < node.Count)
        {
            yield return "(releases at times)";
        }

        if (node.Secret > 0 && node.Secret < node.Count)
        {
            yield return "(secret at times)";
        }

        if (node.Covering > 0 && node.Covering < node.Count)
        {
            yield return "(alibi at times)";
        }
    }

    /// <summary>
    /// The first of a node's lowered states, how many there are, and how many of them release, are secret, or are named by <c>against</c>.
    /// </summary>
    private readonly record struct Members(int First, int Count, int Releasing, int Secret, int Covering);
}
