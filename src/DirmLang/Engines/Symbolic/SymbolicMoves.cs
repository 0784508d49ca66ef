using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Engines.Symbolic;

/// <summary>A <see cref="NodeSet"/> that holds diagrams.</summary>
internal interface IDiagramNodes
{
    IEnumerable<BddNode> Diagrams { get; }
}

/// <summary>Nodes as a diagram.</summary>
internal sealed class SymbolicNodes(Bdd bdd, BddNode diagram) : NodeSet, IDiagramNodes
{
    // The nodes of a diagram are shared with others, so this is a guess.
    public const int UsualSize = 1000;

    public BddNode Diagram => diagram;

    public IEnumerable<BddNode> Diagrams => [diagram];

    public override bool IsEmpty => diagram == Bdd.False;

    public override int Size => UsualSize;

    public static BddNode Of(NodeSet nodes) => ((SymbolicNodes)nodes).Diagram;

    public override bool IsWithin(NodeSet other) => bdd.Deeply(() => bdd.Except(diagram, Of(other))) == Bdd.False;

    public override bool Equals(object? obj) => obj is SymbolicNodes other && diagram == other.Diagram;

    public override int GetHashCode() => (int)diagram;
}

/// <summary>Lets the one <see cref="Intruder"/> work on diagrams.</summary>
/// <param name="views">The check.</param>
/// <param name="made">Is told of each set that is handed out, so that a collection can keep it.</param>
/// <param name="avoidsSecret">Whether no move may enter a secret state.</param>
internal sealed class SymbolicMoves(SymbolicViews views, Action<IDiagramNodes>? made = null, bool avoidsSecret = false) : INodeMoves
{
    private readonly Bdd bdd = views.Product.Encoding.Bdd;

    public EventLabels Labels => views.Labels;

    public bool HasAgainst => views.Check.AgainstCondition is not null;

    public NodeSet Initial => Make(() => views.Initial);

    public bool IsSelective => false;

    public bool IsSettled(NodeSet nodes) => true;

    public INodeMoves AvoidingSecret() => new SymbolicMoves(views, made, avoidsSecret: true);

    public NodeSet Close(NodeSet nodes, bool high) =>
        Make(() =>
            high && !views.CanRelease
                ? Bdd.False
                : views.Close(SymbolicNodes.Of(nodes), high, avoidsSecret ? views.Alibis : views.NotPassing)
        );

    public NodeSet Read(NodeSet nodes, Letter letter, bool high) =>
        Make(() =>
        {
            var next = views.Read(SymbolicNodes.Of(nodes), letter);
            return avoidsSecret ? bdd.And(next, bdd.Or(views.Alibis, views.Passing)) : next;
        });

    public NodeSet Alibis(NodeSet nodes) => Make(() => bdd.And(SymbolicNodes.Of(nodes), views.Alibis));

    public NodeSet Secrets(NodeSet nodes) => Make(() => bdd.Except(bdd.And(SymbolicNodes.Of(nodes), views.Secret), views.Passing));

    public bool HasAnyAlibi(NodeSet nodes) => bdd.Deeply(() => bdd.Meets(SymbolicNodes.Of(nodes), views.Alibis));

    public NodeSet Union(NodeSet first, NodeSet second) => Make(() => bdd.Or(SymbolicNodes.Of(first), SymbolicNodes.Of(second)));

    private SymbolicNodes Make(Func<BddNode> work)
    {
        var nodes = new SymbolicNodes(bdd, bdd.Deeply(work));
        made?.Invoke(nodes);
        return nodes;
    }
}
