using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>A built plant beside an <see cref="ILogAutomaton"/>. Nodes and symbols are numbered as they are met.</summary>
internal sealed class SelectiveNodes(LoweredCheck check, ILogAutomaton logs) : HistoryNodes(check)
{
    private const int BytesPerNode = 60;
    private const int BytesPerKnownMove = 120;

    private readonly LoweredLog policies = check.Log!;

    /// <summary>A passing node has the letter that must come next.</summary>
    private readonly List<(int State, int Log, Letter Next)> nodes = [];
    private readonly Dictionary<(int State, int Log, Letter Next), int> nodeNumbers = [];
    private readonly List<Letter> letters = [Letter.Begin];
    private readonly Dictionary<Letter, int> symbols = [];

    /// <summary>States in which the same clauses hold move a log alike. This is one more than the number of that set, or 0.</summary>
    private readonly int[] clauseSetOf = new int[check.Plant.StateCount];
    private readonly SequenceTable clauseSets = new();
    private readonly Dictionary<(int Log, int Event, int ClauseSet), LogMove[]> knownMoves = [];

    public override int SymbolCount => letters.Count;

    public override bool IsExact => logs.IsExact;

    public override long Bytes => logs.Bytes + ((long)BytesPerNode * nodes.Count) + ((long)BytesPerKnownMove * knownMoves.Count);

    public override int WorkPerMove => 4;

    public override IEnumerable<(int Symbol, int Node)> StartsIn(int state) => [(0, Number(state, 0, Letter.Silent))];

    public override Letter LetterOf(int symbol) => letters[symbol];

    public override int StateOf(int node) => nodes[node].State;

    public override bool IsPassing(int node) => !nodes[node].Next.IsSilent;

    public override bool IsSettled(int node) => !IsPassing(node) && logs.IsSettled(nodes[node].Log);

    public override void AddMoves(int node, List<HistoryMove> moves)
    {
        var (state, log, next) = nodes[node];
        if (!next.IsSilent)
        {
            moves.Add(new HistoryMove(SymbolOf(next), Number(state, log, Letter.Silent), HistoryMove.NoEvent));
            return;
        }

        foreach (var (eventIndex, target) in Check.Plant.TransitionsFrom(state))
        {
            foreach (var (entry, observation, after) in MovesOf(log, eventIndex, target))
            {
                var (first, second) = entry.IsSilent ? (observation, entry) : (entry, observation);
                moves.Add(
                    new HistoryMove(first.IsSilent ? HistoryMove.Silent : SymbolOf(first), Number(target, after, second), eventIndex)
                );
            }
        }
    }

    private LogMove[] MovesOf(int log, int eventIndex, int target)
    {
        bool Holds(int clause) => policies.Where[clause].Contains(target);
        if (clauseSetOf[target] == 0)
        {
            clauseSetOf[target] = 1 + clauseSets.Number([.. policies.Rules.UsedClauses.Where(Holds)]);
        }

        var key = (log, eventIndex, clauseSetOf[target]);
        return knownMoves.TryGetValue(key, out var known) ? known : knownMoves[key] = [.. logs.Moves(log, eventIndex, Holds)];
    }

    private int Number(int state, int log, Letter next)
    {
        if (!nodeNumbers.TryGetValue((state, log, next), out var number))
        {
            nodeNumbers[(state, log, next)] = number = nodes.Count;
            nodes.Add((state, log, next));
        }

        return number;
    }

    private int SymbolOf(Letter letter)
    {
        if (!symbols.TryGetValue(letter, out var symbol))
        {
            symbols[letter] = symbol = letters.Count;
            letters.Add(letter);
        }

        return symbol;
    }
}
