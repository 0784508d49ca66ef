using DirmLang.Observation;

namespace DirmLang.Engines.Symbolic;

/// <summary>A run as rows of bits: where it starts, and each event with the row that it leads to.</summary>
internal sealed record RowRun(bool[] Start, List<(int Event, bool[] Row)> Steps)
{
    public bool[] End => Steps.Count == 0 ? Start : Steps[^1].Row;
}

/// <summary>Finds real runs inside sets of nodes. It holds diagrams only while one of its methods runs.</summary>
internal sealed class PathFinder(SymbolicViews views)
{
    /// <summary>Past this, a run need not be a shortest.</summary>
    public long MostWorkForShortest { get; init; } = views.Product.Encoding.Bdd.Budget.Thresholds.MostWorkForShortestStretch;

    private readonly Bdd bdd = views.Product.Encoding.Bdd;
    private readonly StateEncoding encoding = views.Product.Encoding;

    /// <summary>A run from an initial state into a set of states, whatever it shows; null if there is none.</summary>
    public RowRun? RunInto(BddNode goal, Saturation forward, Saturation backward, BddNode within = Bdd.True) =>
        Find(views.Initial, goal, within, new Moves(forward, backward, [.. Enumerable.Range(0, views.Labels.Count)], views.Product.Steps));

    /// <summary>A run that some letters of a view describe. Each silent stretch is short, given those before it.</summary>
    public RowRun RunWith(IReadOnlyList<Letter> letters, bool high)
    {
        // Forwards, where runs with these letters can be. Backwards, those nodes from which the rest of the letters can follow.
        var possible = new List<BddNode> { views.Close(views.Initial, high, views.NotPassing) };
        foreach (var letter in letters)
        {
            possible.Add(views.Close(views.Read(possible[^1], letter), high, views.NotPassing));
        }

        var (ready, viable) = (new BddNode[letters.Count], new BddNode[letters.Count + 1]);
        viable[^1] = possible[^1];
        for (var i = letters.Count - 1; i >= 0; i--)
        {
            ready[i] = bdd.And(possible[i], views.ReadBack(viable[i + 1], letters[i]));
            viable[i] = views.Close(ready[i], high, bdd.Except(possible[i], views.Passing), isBackward: true);
        }

        var silent = new Moves(
            views.SilentSteps(high, isBackward: false),
            views.SilentSteps(high, isBackward: true),
            [.. views.SilentEvents(high)],
            views.Steps
        );
        RowRun? run = null;
        var entries = bdd.And(views.Initial, viable[0]);
        for (var i = 0; i <= letters.Count; i++)
        {
            var stretch =
                i < letters.Count
                    ? Find(entries, ready[i], bdd.Except(viable[i], views.Passing), silent)!
                    : new RowRun(encoding.Pick(entries, run?.End), []);
            run = run is null ? stretch : Join(run, letters[i - 1], stretch);
            entries = i < letters.Count ? bdd.And(views.Read(encoding.SetOf(stretch.End), letters[i]), viable[i + 1]) : Bdd.False;
        }

        return run!;
    }

    /// <summary>The release that follows a passing node is no step of the run.</summary>
    private RowRun Join(RowRun run, Letter letter, RowRun stretch)
    {
        if (letter != Letter.BareRelease || !encoding.Contains(views.Passing, run.End))
        {
            run.Steps.Add(
                (EventBetween(run.End, stretch.Start, views.EventsOf(letter), views.Product.Steps, encoding.BitCount), stretch.Start)
            );
        }
        else
        {
            run.Steps[^1] = (run.Steps[^1].Event, stretch.Start);
        }

        run.Steps.AddRange(stretch.Steps);
        return run;
    }

    private RowRun? Find(BddNode from, BddNode goal, BddNode within, Moves moves)
    {
        if (Shortest(from, goal, within, moves, bdd.Work + MostWorkForShortest) is { } shortest)
        {
            return shortest;
        }

        var reached = moves.Forward.Close(bdd.And(from, within), within);
        if (!bdd.Meets(reached, goal))
        {
            return null;
        }

        // Pick one end, and make the run agree with it on more and more places, never leaving the states that can still get there.
        var end = encoding.Pick(bdd.And(reached, goal), encoding.Pick(from));
        var useful = moves.Backward.Close(encoding.SetOf(end), reached);
        var run = new RowRun(encoding.Pick(bdd.And(from, useful), end), []);
        while (!encoding.Contains(goal, run.End))
        {
            var (here, differs) = (run.End, Enumerable.Range(0, end.Length).First(place => run.End[place] != end[place]));
            var nearer = encoding.SetOf(end, place => place <= differs);
            run.Steps.AddRange(Shortest(encoding.SetOf(here), nearer, useful, moves, long.MaxValue)!.Steps);
        }

        return run;
    }

    /// <summary>Breadth first. Null if there is no path, or the store's work reaches a total first.</summary>
    private RowRun? Shortest(BddNode from, BddNode goal, BddNode within, Moves moves, long lastWork)
    {
        List<BddNode> layers = [from];
        for (var seen = from; !bdd.Meets(layers[^1], goal); seen = bdd.Or(seen, layers[^1]))
        {
            if (layers[^1] == Bdd.False || bdd.Work > lastWork)
            {
                return null;
            }

            layers.Add(bdd.Except(bdd.And(moves.Forward.Step(bdd.And(layers[^1], within)), within), seen));
        }

        var steps = new List<(int Event, bool[] Row)>();
        var row = encoding.Pick(bdd.And(layers[^1], goal));
        for (var layer = layers.Count - 2; layer >= 0; layer--)
        {
            var before = encoding.Pick(bdd.And(bdd.And(layers[layer], within), moves.Backward.Step(encoding.SetOf(row))), row);
            steps.Add((EventBetween(before, row, moves.Events, moves.Steps, row.Length), row));
            row = before;
        }

        steps.Reverse();
        return new RowRun(row, steps);
    }

    /// <summary>The first of some events that leads from one row to another, as far as their first places go.</summary>
    private int EventBetween(bool[] before, bool[] after, IEnumerable<int> events, IReadOnlyList<Relation> steps, int placeCount)
    {
        var changed = Enumerable.Range(0, placeCount).Count(place => before[place] != after[place]);
        return events.First(each =>
        {
            bdd.Tick();
            return bdd.Evaluate(steps[each].Pairs, variable =>
                    (variable == variable.BeforeStep() ? before : after)[encoding.PlaceOf(variable)]
                )
                && bdd.NodesOf(steps[each].Written)
                    .Select(node => encoding.PlaceOf(bdd.Top(node)))
                    .Count(place => before[place] != after[place]) == changed;
        });
    }

    /// <summary>Some events, with their steps in both directions. The steps are indexed by event.</summary>
    private sealed record Moves(Saturation Forward, Saturation Backward, int[] Events, IReadOnlyList<Relation> Steps);
}
