using DirmLang.Observation;

namespace DirmLang.Engines.Symbolic;

/// <summary>Finds a real run with a history, under selective release. It holds diagrams only while its method runs.</summary>
internal sealed class LogPathFinder(SymbolicLog log)
{
    private readonly StateEncoding encoding = log.Views.Product.Encoding;
    private readonly Bdd bdd = log.Views.Product.Encoding.Bdd;
    private readonly SymbolicLogMoves moves = new(log);
    private readonly List<(int Event, bool[] Row)> latestFirst = [];

    /// <summary>Each silent stretch is short, given those after it.</summary>
    public RowRun RunWith(IReadOnlyList<Letter> letters)
    {
        List<NodeSet> arrivals = [moves.Initial];
        foreach (var letter in letters)
        {
            arrivals.Add(moves.Read(moves.Close(arrivals[^1], high: true), letter, high: true));
        }

        var end = LoggedNodes.Of(arrivals[^1]).First();
        var node = new Node(end.Key, encoding.Pick(end.Value));
        for (var read = letters.Count - 1; read >= 0; read--)
        {
            List<NodeSet> layers = [arrivals[read]];
            Node? before;
            while ((before = StepBack(node, letters[read], layers[^1])) is null)
            {
                layers.Add(moves.Read(layers[^1], Letter.Silent, high: true));
            }

            node = Enumerable.Reverse(layers).Skip(1).Aggregate(before, (later, layer) => StepBack(later, Letter.Silent, layer)!);
        }

        return new RowRun(log.WithNothingWithheld(node.Row), [.. Enumerable.Reverse(latestFirst)]);
    }

    /// <summary>One of some nodes from which a letter leads to a node. Its step is noted. Null if there is none.</summary>
    private Node? StepBack(Node node, Letter letter, NodeSet among)
    {
        var target = encoding.SetOf(node.Row);
        foreach (var source in LoggedNodes.Of(among))
        {
            foreach (
                var step in log.StepsOf(source.Key, letter)
                    .Where(step => step.Target == node.Log && encoding.Contains(step.Arrival, node.Row))
            )
            {
                if (step.Steps is null && encoding.Contains(source.Value, node.Row))
                {
                    return node with { Log = source.Key };
                }

                foreach (var (each, relation) in step.Steps?.Members ?? [])
                {
                    if (bdd.And(bdd.Image(target, relation, backward: true), source.Value) is not Bdd.False and var sources)
                    {
                        latestFirst.Add((each, log.WithNothingWithheld(node.Row)));
                        return new Node(source.Key, encoding.Pick(sources, node.Row));
                    }
                }
            }
        }

        return null;
    }

    private sealed record Node(PromisedLog Log, bool[] Row);
}
