using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>A move between two of <see cref="HistoryNodes"/>.</summary>
/// <param name="Symbol">What it adds to the word.</param>
/// <param name="Target">The node that it leads to.</param>
/// <param name="Event">The event of its step.</param>
internal readonly record struct HistoryMove(int Symbol, int Target, int Event)
{
    /// <summary>The symbol of a move that is not in the history.</summary>
    public const int Silent = -1;

    /// <summary>The event of a move that only ends the step before it.</summary>
    public const int NoEvent = -1;
}

/// <summary>
/// A built plant as an automaton whose words are the histories of its runs. A <i>node</i> is a state with what matters of the log, and a
/// <i>symbol</i> is the number of a letter. A step with two letters goes through a <i>passing</i> node, which is no real state.
/// </summary>
internal abstract class HistoryNodes(LoweredCheck check)
{
    public LoweredCheck Check => check;

    /// <summary>It may grow as moves are found.</summary>
    public abstract int SymbolCount { get; }

    /// <inheritdoc cref="ILogAutomaton.IsExact"/>
    public virtual bool IsExact => true;

    public virtual long Bytes => 0;

    public virtual int WorkPerMove => 1;

    /// <summary>Those in which equal histories have equal words.</summary>
    public static HistoryNodes Of(LoweredCheck check) =>
        check.Log is { } log ? new SelectiveNodes(check, new SlottedLogs(log.Rules)) : new TwoViewNodes(check);

    /// <summary>The first moves of the runs that start in a state. Their letter is <see cref="Letter.Begin"/>.</summary>
    public abstract IEnumerable<(int Symbol, int Node)> StartsIn(int state);

    public abstract void AddMoves(int node, List<HistoryMove> moves);

    public abstract Letter LetterOf(int symbol);

    public abstract int StateOf(int node);

    public abstract bool IsPassing(int node);

    /// <summary>Whether a word that ends here is a history.</summary>
    public abstract bool IsSettled(int node);

    public bool IsAlibi(int node) => check.IsAlibi(StateOf(node)) && !IsPassing(node);

    public bool IsSecret(int node) => check.Secret.Contains(StateOf(node)) && !IsPassing(node);
}
