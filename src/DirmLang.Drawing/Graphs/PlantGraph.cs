using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Text;

namespace DirmLang.Drawing.Graphs;

/// <summary>
/// The plants in parallel, with or without the transducers. A node stands for all the lowered states that agree on what is drawn. What is
/// left out blocks nothing, and what is drawn cannot read it, so any one of those states has the node's transitions.
/// </summary>
internal sealed class PlantGraph : StateGraph
{
    private const int MostPoliciesInNode = 4;

    private readonly StateClasses nodes;
    private readonly bool withTransducers;
    private readonly int[] markedClauses;

    /// <summary>By state, the next one of its node, or 0. It is null if each node is one state.</summary>
    private readonly int[]? nextMember;
    private bool hasSaidAtTimes;

    public PlantGraph(LoweredCheck check, bool withTransducers)
        : base(check, withTransducers)
    {
        (this.withTransducers, markedClauses) = (withTransducers, [.. PolicyNotes.ClausesOfStates(check)]);
        nodes = withTransducers ? StateClasses.OfVisible(check.Plant) : StateClasses.OfPlants(check.Plant);
        InitialNodes = [.. check.Plant.InitialStates.Select(NodeOf).Distinct()];
        if (nodes.Count < check.Plant.StateCount)
        {
            nextMember = new int[check.Plant.StateCount];
            for (var state = 0; state < nextMember.Length; state++)
            {
                if (StandInFor(state) is var first && first != state)
                {
                    (nextMember[state], nextMember[first]) = (nextMember[first], state);
                }
            }
        }
    }

    public override IReadOnlyList<int> InitialNodes { get; }

    public override int NodeCount => nodes.Count;

    protected override IEnumerable<string> Notes =>
        hasSaidAtTimes ? PolicyNotes.Of(Check).Append($"\"At times\" depends on {Undrawn}.") : PolicyNotes.Of(Check);

    private string Undrawn =>
        !Check.Plant.Labels.Notation.HasLogComponents ? "a transducer; the lowered view shows when"
        : !withTransducers && Check.Plant.Labels.Components.Any(part => part.Owner == ComponentOwner.Transducer)
            ? "a transducer, or on what the log holds"
        : "what the log holds";

    private bool IsDeadline => Check.Declaration.Notion.Deadline is not null;

    public override ReadOnlySpan<Transition> TransitionsFrom(int node) =>
        nextMember is null
            ? Check.Plant.TransitionsFrom(node)
            : Check
                .Plant.TransitionsFrom(StateOf(node))
                .ToArray()
                .Select(step => step with { Target = NodeOf(step.Target) })
                .Distinct()
                .ToArray();

    public int NodeOf(int state) => nodes.ClassOf(state);

    public override int StateOf(int node) => nodes.FirstOf(node);

    public override int StandInFor(int state) => StateOf(NodeOf(state));

    /// <summary>Whether a state is marked as secret. For a deadline, the check's secret is that some entry is overdue.</summary>
    public bool IsSecret(int state) => !IsDeadline && Check.Secret.Contains(state);

    /// <summary>Whether a state is marked as releasing.</summary>
    public bool IsRelease(int state) =>
        Check.Log is { } log ? markedClauses.Any(clause => log.Where[clause].Contains(state)) : Check.Release.Contains(state);

    protected override DiagramNode Describe(int node)
    {
        List<int> members = [StateOf(node)];
        while (nextMember?[members[^1]] is > 0 and { } next)
        {
            members.Add(next);
        }

        string[] AtTimes(StateSet? set, string words) => set is not null && HoldsAtTimes(set, members) ? [$"({words} at times)"] : [];
        return new(
            [
                .. Labels.Wrap(NameOf(StateOf(node)), NameColumns),
                .. Check.Log is { } log ? Releasing(log, members) : AtTimes(Check.Release, "releases"),
                .. !IsDeadline ? AtTimes(Check.Secret, "secret")
                : members.Exists(Check.Secret.Contains) ? ["(may be overdue)"]
                : [],
                .. AtTimes(Check.Cover, "alibi"),
                .. members.TrueForAll(state => Check.Cover?.Contains(state) == true) ? AlibiNote(StateOf(node)) : [],
            ],
            If(members.Exists(IsRelease), Marks.Release) | If(members.Exists(IsSecret), Marks.Secret)
        );
    }

    private bool HoldsAtTimes(StateSet set, List<int> members)
    {
        var isMixed = members.Exists(set.Contains) && !members.TrueForAll(set.Contains);
        hasSaidAtTimes |= isMixed;
        return isMixed;
    }

    /// <summary>The policies whose conditions hold in a node.</summary>
    private IReadOnlyList<string> Releasing(LoweredLog log, List<int> members)
    {
        List<string> names =
        [
            .. markedClauses
                .Where(clause => members.Exists(log.Where[clause].Contains))
                .Select(clause =>
                    Names.SpellIndexed(log.Rules.Clauses[clause].Policy) + (HoldsAtTimes(log.Where[clause], members) ? " at times" : "")
                )
                .Distinct(),
        ];
        return names.Count == 0 ? [] : Labels.Wrap($"(release: {Labels.Abridge(names, MostPoliciesInNode, name => name)})", NameColumns);
    }
}
