using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// An immutable set of states, each with what matters of the log, in whatever form an engine keeps it. It compares by its members.
/// </summary>
internal abstract class NodeSet
{
    public abstract bool IsEmpty { get; }

    /// <summary>The memory that it holds by itself, in units of four bytes.</summary>
    public abstract int Size { get; }

    /// <summary>The other set must be of the same form.</summary>
    public abstract bool IsWithin(NodeSet other);
}

/// <summary>Moves sets of nodes through the histories of one check. It is all that an <see cref="Intruder"/> needs of an engine.</summary>
internal interface INodeMoves
{
    EventLabels Labels { get; }

    /// <summary>Whether the check says <c>against</c>, so that a state may be neither secret nor an alibi, or both.</summary>
    bool HasAgainst { get; }

    /// <summary>
    /// Whether the check releases by key or by age. Each word then has one view, in which slots say what will be released.
    /// </summary>
    bool IsSelective { get; }

    /// <summary>Whether a word that ends in some nodes is a history. It is asked only after a letter that begins an observation.</summary>
    bool IsSettled(NodeSet nodes);

    /// <summary>The initial states, with an empty log.</summary>
    NodeSet Initial { get; }

    /// <summary>The nodes, and all that they reach without the view noticing.</summary>
    NodeSet Close(NodeSet nodes, bool high);

    /// <summary>Where one letter leads, before any silent move.</summary>
    NodeSet Read(NodeSet nodes, Letter letter, bool high);

    /// <summary>The nodes that are real states, and alibis.</summary>
    NodeSet Alibis(NodeSet nodes);

    /// <summary>The nodes that are real states, and secret.</summary>
    NodeSet Secrets(NodeSet nodes);

    bool HasAnyAlibi(NodeSet nodes);

    NodeSet Union(NodeSet first, NodeSet second);

    /// <summary>The same moves, less those that enter a secret state.</summary>
    INodeMoves AvoidingSecret();
}
