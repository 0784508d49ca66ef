using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// The histories of a check that releases the whole log: the high view up to the last release, and the low view after it. The lowest bit
/// of a node, and of a symbol, says that the word goes on in the high view. Where nothing can be released, a node is just a state.
/// </summary>
internal sealed class TwoViewNodes(LoweredCheck check) : HistoryNodes(check)
{
    private readonly Views views = new(check);
    private readonly bool canRelease = check.Release.Count > 0 && check.Plant.EventLabels.HasReleasable;

    public override int SymbolCount => 4 * (Check.Plant.EventLabels.Count + 1);

    public static int SymbolOf(Letter letter, bool high) =>
        (2 * (letter.Kind == LetterKind.Begin ? 0 : (2 * letter.Label) + (letter.Releases ? 3 : 2))) + (high ? 1 : 0);

    public override Letter LetterOf(int symbol) =>
        symbol < 2 ? Letter.Begin
        : symbol / 2 % 2 == 1 ? Letter.Release((symbol / 4) - 1)
        : Letter.Plain(Check.Plant.EventLabels, (symbol / 4) - 1);

    public override IEnumerable<(int Symbol, int Node)> StartsIn(int state) =>
        (canRelease ? (bool[])[false, true] : [false]).Select(high =>
            (SymbolOf(Letter.Begin, high), Node(Views.Node(state, holding: false), high))
        );

    public override int StateOf(int node) => canRelease ? node >> 2 : node;

    public override bool IsPassing(int node) => canRelease && views.IsPassing(node >> 1);

    public override bool IsSettled(int node) => !canRelease || (node & 1) == 0;

    public override void AddMoves(int node, List<HistoryMove> moves)
    {
        var (inView, high) = (canRelease ? node >> 1 : Views.Node(node, holding: false), !IsSettled(node));
        if (IsPassing(node))
        {
            AddRelease(Letter.BareRelease, Views.Node(StateOf(node), holding: false), HistoryMove.NoEvent, moves);
            return;
        }

        foreach (var transition in Check.Plant.TransitionsFrom(StateOf(node)))
        {
            var (letter, target) = high ? views.HighMove(inView, transition) : views.LowMove(inView, transition);
            if (letter.Releases)
            {
                AddRelease(letter, target, transition.EventIndex, moves);
            }
            else if (letter.Kind != LetterKind.Absent)
            {
                var symbol = letter.IsSilent ? HistoryMove.Silent : SymbolOf(letter, high);
                moves.Add(new HistoryMove(symbol, Node(target, high), transition.EventIndex));
            }
        }
    }

    private void AddRelease(Letter letter, int target, int eventIndex, List<HistoryMove> moves)
    {
        moves.Add(new HistoryMove(SymbolOf(letter, high: false), Node(target, high: false), eventIndex));
        moves.Add(new HistoryMove(SymbolOf(letter, high: true), Node(target, high: true), eventIndex));
    }

    private int Node(int inView, bool high) => canRelease ? (2 * inView) + (high ? 1 : 0) : Views.StateOf(inView);
}
