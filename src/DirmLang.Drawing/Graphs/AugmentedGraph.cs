using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Theory;

namespace DirmLang.Drawing.Graphs;

/// <summary>The paper's augmented system.</summary>
internal sealed class AugmentedGraph(LoweredCheck check) : UnfoldedGraph<AugmentedState>(check)
{
    public const string LabelNote = "Y: the log holds an unreleased event on arrival. N: it does not.";

    private readonly AugmentedSystem system = new(check);

    protected override IEnumerable<AugmentedState> InitialStates => system.InitialStates;

    protected override IEnumerable<string> Notes => [LabelNote];

    public override int StateOf(int node) => this[node].State;

    protected override AugmentedState Step(AugmentedState state, Transition transition) => system.Step(state, transition);

    protected override int CostOfStep(AugmentedState state) => 1;

    protected override DiagramNode Describe(int node) =>
        new(
            [.. Labels.Wrap(NameOf(this[node]), NameColumns), .. AlibiNote(StateOf(node))],
            If(system.Releases(this[node]), Marks.Release) | If(Check.Secret.Contains(StateOf(node)), Marks.Secret)
        );
}
