using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>Moves sets of nodes through the two views of a built plant. Not safe to share between threads.</summary>
internal sealed class PlantMoves : INodeMoves
{
    private readonly LoweredCheck check;
    private readonly Views views;
    private readonly PlantMoves root;
    private readonly bool[] isFound;
    private readonly List<int> found = [];

    public PlantMoves(LoweredCheck check)
    {
        (this.check, views, root) = (check, new Views(check), this);
        isFound = new bool[views.NodeCount];
    }

    private PlantMoves(PlantMoves root) => (check, views, this.root, isFound) = (root.check, root.views, root, root.isFound);

    public EventLabels Labels => check.Plant.EventLabels;

    public bool HasAgainst => check.Cover is not null;

    public NodeSet Initial =>
        new SortedNodes([.. check.Plant.InitialStates.Select(state => Views.Node(state, holding: false)).OrderBy(node => node)]);

    /// <summary>The nodes and transitions looked at so far. It stands in for time, and is the same on every run.</summary>
    public long Work { get; private set; }

    private bool AvoidsSecret => root != this;

    public bool IsSelective => false;

    public bool IsSettled(NodeSet nodes) => true;

    public INodeMoves AvoidingSecret() => new PlantMoves(root);

    public NodeSet Alibis(NodeSet nodes) => new SortedNodes(Array.FindAll(SortedNodes.Of(nodes), node => views.IsAlibi(check, node)));

    public NodeSet Secrets(NodeSet nodes) =>
        new SortedNodes(Array.FindAll(SortedNodes.Of(nodes), node => views.IsInside(check.Secret, node)));

    public bool HasAnyAlibi(NodeSet nodes) => !Alibis(nodes).IsEmpty;

    public NodeSet Union(NodeSet first, NodeSet second)
    {
        AddAll(first);
        AddAll(second);
        return TakeFound();
    }

    public NodeSet Close(NodeSet nodes, bool high)
    {
        AddAll(nodes);
        for (var i = 0; i < found.Count; i++)
        {
            AddMoves(found[i], Letter.Silent, high);
        }

        return TakeFound();
    }

    public NodeSet Read(NodeSet nodes, Letter letter, bool high)
    {
        foreach (var node in SortedNodes.Of(nodes))
        {
            AddMoves(node, letter, high);
        }

        return TakeFound();
    }

    private void AddMoves(int node, Letter letter, bool high)
    {
        var state = Views.StateOf(node);
        if (views.IsPassing(node))
        {
            if (letter == Letter.BareRelease)
            {
                Add(Views.Node(state, holding: false));
            }
        }
        else if (!letter.HasLabel)
        {
            AddMoves(node, check.Plant.TransitionsFrom(state), letter, high);
        }
        else
        {
            for (var each = letter.Label; each >= 0; each = Labels.NextAlike(each))
            {
                AddMoves(node, check.Plant.TransitionsFrom(state, each), letter, high);
            }
        }
    }

    private void AddMoves(int node, ReadOnlySpan<Transition> transitions, Letter letter, bool high)
    {
        root.Work += 1 + transitions.Length;
        foreach (var transition in transitions)
        {
            var move = high ? views.HighMove(node, transition) : views.LowMove(node, transition);
            if (move.Letter == letter)
            {
                Add(move.Target);
            }
        }
    }

    private void AddAll(NodeSet nodes)
    {
        foreach (var node in SortedNodes.Of(nodes))
        {
            Add(node);
        }
    }

    private void Add(int node)
    {
        if (!isFound[node] && !(AvoidsSecret && views.IsInside(check.Secret, node)))
        {
            isFound[node] = true;
            found.Add(node);
        }
    }

    private SortedNodes TakeFound()
    {
        var nodes = found.ToArray();
        found.Clear();
        foreach (var node in nodes)
        {
            isFound[node] = false;
        }

        Array.Sort(nodes);
        return new SortedNodes(nodes);
    }
}
