using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Engines.Symbolic;

/// <summary>For each log of promised entries, the states beside it as a diagram. None is empty.</summary>
internal sealed class LoggedNodes(Bdd bdd, IReadOnlyDictionary<PromisedLog, BddNode> byLog) : NodeSet, IDiagramNodes
{
    public IReadOnlyDictionary<PromisedLog, BddNode> ByLog => byLog;

    public IEnumerable<BddNode> Diagrams => byLog.Values;

    public override bool IsEmpty => byLog.Count == 0;

    public override int Size => SymbolicNodes.UsualSize * byLog.Count;

    public static IReadOnlyDictionary<PromisedLog, BddNode> Of(NodeSet nodes) => ((LoggedNodes)nodes).ByLog;

    public override bool IsWithin(NodeSet other) =>
        byLog.All(each => Of(other).TryGetValue(each.Key, out var states) && bdd.Deeply(() => bdd.Except(each.Value, states)) == Bdd.False);

    public override bool Equals(object? obj) =>
        obj is LoggedNodes other && byLog.Count == other.ByLog.Count && byLog.All(other.ByLog.Contains);

    public override int GetHashCode() => byLog.Aggregate(0, (hash, each) => hash + (each.Key, each.Value).GetHashCode());
}

/// <summary>Lets the one <see cref="Intruder"/> work on a <see cref="SymbolicLog"/>.</summary>
/// <param name="log">The check.</param>
/// <param name="made">Is told of each set that is handed out, so that a collection can keep it.</param>
/// <param name="avoidsSecret">Whether no move may enter a secret state.</param>
internal sealed class SymbolicLogMoves(SymbolicLog log, Action<IDiagramNodes>? made = null, bool avoidsSecret = false) : INodeMoves
{
    private readonly SymbolicViews views = log.Views;
    private readonly Bdd bdd = log.Views.Product.Encoding.Bdd;

    public EventLabels Labels => views.Labels;

    public bool HasAgainst => views.Check.AgainstCondition is not null;

    public bool IsSelective => true;

    public NodeSet Initial => Make(found => Add(found, default, views.Initial));

    private BddNode Allowed => avoidsSecret ? views.Alibis : Bdd.True;

    public bool IsSettled(NodeSet nodes) => LoggedNodes.Of(nodes).Keys.All(each => log.OpenSlots(each) == 0);

    public INodeMoves AvoidingSecret() => new SymbolicLogMoves(log, made, avoidsSecret: true);

    public NodeSet Alibis(NodeSet nodes) => Within(nodes, views.Alibis);

    public NodeSet Secrets(NodeSet nodes) => Within(nodes, views.Secret);

    public bool HasAnyAlibi(NodeSet nodes) =>
        LoggedNodes.Of(nodes).Any(each => !each.Key.IsPassing && bdd.Deeply(() => bdd.Meets(each.Value, views.Alibis)));

    public NodeSet Union(NodeSet first, NodeSet second) =>
        Make(found => LoggedNodes.Of(first).Concat(LoggedNodes.Of(second)).ToList().ForEach(each => Add(found, each.Key, each.Value)));

    public NodeSet Read(NodeSet nodes, Letter letter, bool high) =>
        Make(found =>
        {
            foreach (var each in LoggedNodes.Of(nodes))
            {
                log.StepsOf(each.Key, letter).ToList().ForEach(step => Take(found, step, each.Value));
            }
        });

    public NodeSet Close(NodeSet nodes, bool high) =>
        Make(found =>
        {
            LoggedNodes.Of(nodes).ToList().ForEach(each => Add(found, each.Key, each.Value));
            var pending = found.Keys.Where(each => !each.IsPassing).ToList();
            while (pending is [var next, ..])
            {
                pending.RemoveAt(0);
                var states = found[next] = log.CloseWithin(next, found[next], Allowed);
                foreach (var step in log.StepsOf(next, Letter.Silent).Where(step => step.Target != next))
                {
                    pending.AddRange(
                        Take(found, step, states) && !pending.Contains(step.Target) ? [step.Target] : Array.Empty<PromisedLog>()
                    );
                }
            }
        });

    private bool Take(Dictionary<PromisedLog, BddNode> found, LogStep step, BddNode states) =>
        step.Arrival != Bdd.False && Add(found, step.Target, bdd.And(log.Take(step, states), step.Target.IsPassing ? Bdd.True : Allowed));

    /// <summary>Returns whether any of the states is new.</summary>
    private bool Add(Dictionary<PromisedLog, BddNode> found, PromisedLog key, BddNode states)
    {
        var before = found.TryGetValue(key, out var known) ? known : Bdd.False;
        return states != Bdd.False && (found[key] = bdd.Or(before, states)) != before;
    }

    private LoggedNodes Within(NodeSet nodes, BddNode states) =>
        Make(found =>
            LoggedNodes
                .Of(nodes)
                .Where(each => !each.Key.IsPassing)
                .ToList()
                .ForEach(each => Add(found, each.Key, bdd.And(each.Value, states)))
        );

    private LoggedNodes Make(Action<Dictionary<PromisedLog, BddNode>> fill)
    {
        var found = new Dictionary<PromisedLog, BddNode>();
        var nodes = bdd.Deeply(() =>
        {
            fill(found);
            return new LoggedNodes(bdd, found);
        });
        made?.Invoke(nodes);
        return nodes;
    }
}
