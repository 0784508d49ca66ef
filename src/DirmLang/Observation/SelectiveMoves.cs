using DirmLang.Automata;
using DirmLang.Budgets;

namespace DirmLang.Observation;

/// <summary>
/// Moves sets of nodes through the histories of a built plant that releases by key or by age. Not safe to share between threads.
/// </summary>
internal sealed class SelectiveMoves : INodeMoves
{
    private readonly HistoryNodes nodes;
    private readonly Budget? budget;
    private readonly bool avoidsSecret;
    private readonly List<HistoryMove> moves = [];

    public SelectiveMoves(LoweredCheck check, Budget? budget)
        : this(HistoryNodes.Of(check), budget, avoidsSecret: false) { }

    private SelectiveMoves(HistoryNodes nodes, Budget? budget, bool avoidsSecret) =>
        (this.nodes, this.budget, this.avoidsSecret) = (nodes, budget, avoidsSecret);

    public EventLabels Labels => nodes.Check.Plant.EventLabels;

    public bool HasAgainst => nodes.Check.Cover is not null;

    public bool IsSelective => true;

    public NodeSet Initial => SetOf(nodes.Check.Plant.InitialStates.SelectMany(nodes.StartsIn).Select(start => start.Node));

    public bool IsSettled(NodeSet set) => SortedNodes.Of(set).Take(1).All(nodes.IsSettled);

    public INodeMoves AvoidingSecret() => new SelectiveMoves(nodes, budget, avoidsSecret: true);

    public NodeSet Alibis(NodeSet set) => SetOf(SortedNodes.Of(set).Where(nodes.IsAlibi));

    public NodeSet Secrets(NodeSet set) => SetOf(SortedNodes.Of(set).Where(nodes.IsSecret));

    public bool HasAnyAlibi(NodeSet set) => SortedNodes.Of(set).Any(nodes.IsAlibi);

    public NodeSet Union(NodeSet first, NodeSet second) => SetOf(SortedNodes.Of(first).Union(SortedNodes.Of(second)));

    public NodeSet Read(NodeSet set, Letter letter, bool high) =>
        SetOf(SortedNodes.Of(set).SelectMany(node => TargetsOf(node, letter)).Distinct());

    public NodeSet Close(NodeSet set, bool high)
    {
        List<int> found = [.. SortedNodes.Of(set)];
        var seen = new HashSet<int>(found);
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(TargetsOf(found[i], Letter.Silent).Where(seen.Add));
        }

        return SetOf(found);
    }

    private IEnumerable<int> TargetsOf(int node, Letter letter)
    {
        moves.Clear();
        nodes.AddMoves(node, moves);
        budget?.Spend(1 + moves.Count);
        budget?.Check(nodes.Bytes);
        return moves
            .Where(move => (move.Symbol == HistoryMove.Silent ? Letter.Silent : nodes.LetterOf(move.Symbol)) == letter)
            .Select(move => move.Target)
            .Where(target => !(avoidsSecret && nodes.IsSecret(target)));
    }

    private SortedNodes SetOf(IEnumerable<int> distinct) => new([.. distinct.OrderBy(node => node)]) { Numbering = nodes };
}
