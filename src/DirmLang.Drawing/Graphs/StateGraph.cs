using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Text;
using DirmLang.Theory;

namespace DirmLang.Drawing.Graphs;

/// <summary>One view of a check as a graph. Nodes are numbered from 0; a view that may be huge numbers them as they are found.</summary>
internal abstract class StateGraph(LoweredCheck check, bool withTransducers)
{
    protected const int NameColumns = 28;

    private const int EventColumns = 22;
    private const int MostEvents = 6;

    public LoweredCheck Check => check;

    public abstract IReadOnlyList<int> InitialNodes { get; }

    /// <summary>The nodes found so far.</summary>
    public abstract int NodeCount { get; }

    /// <summary>Whether finding more nodes would cost more than a search for something to draw is worth.</summary>
    public virtual bool IsSpent => false;

    protected virtual IEnumerable<string> Notes => [];

    /// <summary>Targets are nodes. The first call for a node may raise <see cref="NodeCount"/>.</summary>
    public abstract ReadOnlySpan<Transition> TransitionsFrom(int node);

    /// <summary>A state of the lowered plant that the node stands for.</summary>
    public abstract int StateOf(int node);

    /// <summary>The state that <see cref="StateOf"/> gives for the nodes of a lowered state.</summary>
    public virtual int StandInFor(int state) => state;

    /// <summary>A state of the lowered plant, briefly.</summary>
    public string NameOf(int state) => check.Plant.Labels.Notation.WriteBriefly(check.StateAt(state), withTransducers);

    /// <summary>As the paper writes a state of the augmented system: <c>2Y</c>, or <c>(Raw, Y)</c>.</summary>
    public string NameOf(AugmentedState state)
    {
        var (name, label) = (NameOf(state.State), state.Holding ? 'Y' : 'N');
        return name.All(char.IsAsciiDigit) ? $"{name}{label}" : $"({name}, {label})";
    }

    /// <summary>Draws some nodes, in the order given, with every transition between them.</summary>
    public Diagram Draw(IReadOnlyList<int> nodes, string title, IEnumerable<string> notes)
    {
        var places = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var initial = InitialNodes.ToHashSet();
        var events = check.Plant.Events;
        List<DiagramNode> drawn = [];
        List<DiagramEdge> edges = [];
        foreach (var node in nodes)
        {
            var isInside = TransitionsFrom(node).ToArray().ToLookup(step => places.ContainsKey(step.Target));
            edges.AddRange(
                isInside[true]
                    .GroupBy(step => (step.Target, events[step.EventIndex].Kind), step => events[step.EventIndex])
                    .Select(group => new DiagramEdge(
                        drawn.Count,
                        places[group.Key.Target],
                        group.Key.Kind,
                        Labels.Wrap(Labels.Abridge([.. group], MostEvents, Caption), EventColumns)
                    ))
            );
            var described = Describe(node);
            drawn.Add(
                described with
                {
                    Marks = described.Marks | If(initial.Contains(node), Marks.Initial) | If(isInside.Contains(false), Marks.Cut),
                }
            );
        }

        return new Diagram(Labels.Printable(title), [.. notes.Concat(NameNotes()).Concat(Notes).Select(Labels.Printable)], drawn, edges);
    }

    /// <summary>A line for a state that <c>against</c> names.</summary>
    protected IEnumerable<string> AlibiNote(int state) => check.Cover?.Contains(state) == true ? ["(alibi)"] : [];

    private static string Caption(PlantEvent each) =>
        Names.SpellIndexed(each.Name) + (each.Label is null ? "" : $" as {Names.SpellIndexed(each.Label)}");

    protected static Marks If(bool condition, Marks mark) => condition ? mark : Marks.None;

    protected abstract DiagramNode Describe(int node);

    /// <summary>Says whose states a name lists, if there is more than one machine.</summary>
    private IEnumerable<string> NameNotes()
    {
        var machines = check
            .Plant.Labels.Components.Where(part =>
                part.Variable is null
                && (part.Owner == ComponentOwner.Plant || (withTransducers && part.Owner == ComponentOwner.Transducer))
            )
            .ToList();
        return machines.Count > 1
            ? [$"A name lists the states of {Labels.Abridge(machines, 12, part => Names.SpellIndexed(part.Machine))}."]
            : [];
    }
}
