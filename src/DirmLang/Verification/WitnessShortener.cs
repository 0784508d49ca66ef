using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Verification;

/// <summary>
/// Looks for a shortest revealing run. The searches find short histories, but a longer history may take fewer steps, so this goes
/// breadth first through pairs of a true state and what the intruder knows. There can be exponentially many, so its work is bounded.
/// </summary>
internal sealed class WitnessShortener
{
    private const long MostWork = 1 << 21;
    private const int WorkPerStep = 8;
    private const int WorkPerKnowledge = 100;

    private readonly LoweredCheck check;
    private readonly Views views;
    private readonly PlantMoves moves;
    private readonly Intruder intruder;
    private readonly List<Knowledge> known = [];
    private readonly Dictionary<Knowledge, int> knowledgeNumbers = [];
    private readonly Dictionary<(int Knowledge, int Event, Disclosure Shown), int> knowledgeAfter = [];
    private readonly List<Visit> visits = [];
    private readonly HashSet<(int Node, int Knowledge)> seen = [];
    private long work;

    private WitnessShortener(LoweredCheck check)
    {
        (this.check, views, moves) = (check, new Views(check.Plant, check.Release), new PlantMoves(check));
        intruder = new Intruder(check.Declaration.Notion, moves);
    }

    /// <summary>A shortest witness, or the given one if the bound or the token comes first.</summary>
    public static Witness Shorten(LoweredCheck check, Witness witness, CancellationToken cancellation) =>
        witness.Run.Steps.Count > 1 && new WitnessShortener(check).FindShorterThan(witness.Run.Steps.Count, cancellation) is { } run
            ? WitnessBuilder.CutAtFirstReveal(check, run, CancellationToken.None)
            : witness;

    private Run? FindShorterThan(int length, CancellationToken cancellation)
    {
        var start = Number(intruder.Start);
        foreach (var state in check.Plant.InitialStates)
        {
            Add(new Visit(Views.Node(state, holding: false), start, Length: 0, Previous: -1, default));
        }

        for (var next = 0; next < visits.Count && visits[next].Length + 1 < length; next++)
        {
            var from = visits[next];
            foreach (var step in check.Plant.TransitionsFrom(Views.StateOf(from.Node)))
            {
                work += WorkPerStep;
                if (work + moves.Work > MostWork || cancellation.IsCancellationRequested)
                {
                    return null;
                }

                var (shown, node) = views.Step(from.Node, step);
                var visit = new Visit(node, After(from.Knowledge, step.EventIndex, shown), from.Length + 1, next, step);
                if (known[visit.Knowledge].IsRevealed)
                {
                    return RunTo(visit);
                }

                Add(visit);
            }
        }

        return null;
    }

    private void Add(Visit visit)
    {
        if (seen.Add((visit.Node, visit.Knowledge)))
        {
            visits.Add(visit);
        }
    }

    private int After(int knowledge, int eventIndex, Disclosure shown)
    {
        if (!knowledgeAfter.TryGetValue((knowledge, eventIndex, shown), out var after))
        {
            work += WorkPerKnowledge;
            knowledgeAfter[(knowledge, eventIndex, shown)] = after = Number(intruder.After(known[knowledge], eventIndex, shown));
        }

        return after;
    }

    private int Number(Knowledge knowledge)
    {
        if (!knowledgeNumbers.TryGetValue(knowledge, out var number))
        {
            knowledgeNumbers[knowledge] = number = known.Count;
            known.Add(knowledge);
        }

        return number;
    }

    private Run RunTo(Visit visit)
    {
        var steps = new Transition[visit.Length];
        for (; visit.Previous >= 0; visit = visits[visit.Previous])
        {
            steps[visit.Length - 1] = visit.Step;
        }

        return new Run(Views.StateOf(visit.Node), steps);
    }

    /// <summary>A node and the number of a knowledge, with the last step of a shortest run to them.</summary>
    private readonly record struct Visit(int Node, int Knowledge, int Length, int Previous, Transition Step);
}
