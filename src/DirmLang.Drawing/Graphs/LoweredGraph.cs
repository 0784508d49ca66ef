using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;

namespace DirmLang.Drawing.Graphs;

/// <summary>The plant that is verified. A node is a state.</summary>
internal sealed class LoweredGraph(LoweredCheck check) : StateGraph(check, withTransducers: true)
{
    public override IReadOnlyList<int> InitialNodes => Check.Plant.InitialStates;

    public override int NodeCount => Check.Plant.StateCount;

    public override ReadOnlySpan<Transition> TransitionsFrom(int node) => Check.Plant.TransitionsFrom(node);

    public override int StateOf(int node) => node;

    protected override DiagramNode Describe(int node) =>
        new(
            [.. Labels.Wrap(NameOf(node), NameColumns), .. AlibiNote(node)],
            If(Check.Release.Contains(node), Marks.Release) | If(Check.Secret.Contains(node), Marks.Secret)
        );
}
