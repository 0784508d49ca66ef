using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Theory;

namespace DirmLang.Drawing.Graphs;

/// <summary>The paper's DIRM-observer, whose states are (x, high, low).</summary>
internal sealed class ObserverGraph(LoweredCheck check) : UnfoldedGraph<ObserverState>(check)
{
    private const int LeastColumns = 40;
    private const int MostColumns = 72;
    private const int MostMembers = 10;

    private readonly AugmentedSystem system = new(check);
    private readonly DirmObserver observer = new(check);

    protected override IEnumerable<ObserverState> InitialStates => observer.InitialStates;

    protected override IEnumerable<string> Notes
    {
        get
        {
            yield return "x is the true state and low the intruder's estimate; "
                + "high is the estimate of someone who also sees releasable events at once.";
            yield return AugmentedGraph.LabelNote;
            if (Enumerable.Range(0, NodeCount).Any(node => this[node].Passing.Count > 0))
            {
                yield return "passing holds the release states that the last releasable event could have entered directly.";
            }

            if (
                Check.Declaration.Notion is { Kind: not (NotionKind.Current or NotionKind.Reachable) } notion
                && notion != Notion.ForSteps(0)
            )
            {
                yield return $"The observer marks leaks of the present only. It does not show whether the secret is {notion}.";
            }
        }
    }

    public override int StateOf(int node) => this[node].Actual.State;

    protected override ObserverState Step(ObserverState state, Transition transition) => observer.Step(state, transition);

    protected override int CostOfStep(ObserverState state) => 10 + state.High.Count + state.Low.Count;

    protected override DiagramNode Describe(int node)
    {
        var state = this[node];

        // Wide enough for a set's name and one member, so that members stay whole.
        var columns = Math.Clamp(NameOf(state.Actual).Length + 14, LeastColumns, MostColumns);
        return new DiagramNode(
            [
                .. Labels.Wrap($"x = {NameOf(state.Actual)}", columns),
                .. Set("high", state.High, columns),
                .. Set("low", state.Low, columns),
                .. state.Passing.Count > 0 ? Set("passing", state.Passing, columns) : [],
            ],
            If(system.Releases(state.Actual), Marks.Release)
                | If(Check.Secret.Contains(StateOf(node)), Marks.Secret)
                | If(!Check.Declaration.IsAboutReachability && observer.Reveals(state), Marks.Revealing)
        );
    }

    /// <summary>Numbered states stand in the order of their numbers, as in the paper; named ones stay in the order of the plant.</summary>
    private IReadOnlyList<string> Set(string name, IReadOnlyList<AugmentedState> members, int columns)
    {
        AugmentedState[] ordered =
        [
            .. members.OrderBy(member => long.TryParse(NameOf(member.State), out var number) ? number : long.MaxValue),
        ];
        return Labels.Wrap($"{name} = {{{Labels.Abridge(ordered, MostMembers, NameOf)}}}", columns);
    }
}
