using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;

namespace DirmLang.Verification;

/// <summary>
/// Looks for a shortest revealing run. The searches find short histories, but a longer history may take fewer steps, so this goes
/// breadth first through pairs of a true state and what the intruder knows. There can be exponentially many, so its work is bounded.
/// </summary>
internal sealed class WitnessShortener
{
    private const int WorkPerStep = 8;
    private const int WorkPerKnowledge = 100;

    private readonly LoweredCheck check;
    private readonly int mostWork;
    private readonly Views views;
    private readonly PlantMoves moves;
    private readonly Intruder intruder;
    private readonly List<Knowledge> known = [];
    private readonly Dictionary<Knowledge, int> knowledgeNumbers = [];
    private readonly Dictionary<(int Knowledge, int Event, Disclosure Shown), int> knowledgeAfter = [];
    private readonly List<Visit> visits = [];
    private readonly HashSet<(int Node, int Knowledge)> seen = [];
    private long work;

    private WitnessShortener(LoweredCheck check, int mostWork)
    {
        this.mostWork = mostWork;
        (this.check, views, moves) = (check, new Views(check), new PlantMoves(check));
        intruder = new Intruder(check.Declaration.Notion, moves);
    }

    /// <summary>A shortest witness, or the given one if the bound or the token comes first, or the release is selective.</summary>
    public static Witness Shorten(LoweredCheck check, Witness witness, Budget budget) =>
        witness.Run.Steps.Count > 1
        && check.Log is null
        && new WitnessShortener(check, budget.Thresholds.MostShorteningWork).FindShorterThan(witness.Run.Steps.Count, budget.Cancellation)
            is { } run
            ? WitnessBuilder.CutAtFirstReveal(check, run, budget.Untimed())!
            : witness;

    private Run? FindShorterThan(int length, CancellationToken cancellation)
    {
        var (start, toGo) = (Number(intruder.Start), LeastStepsToReveal());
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
                if (work + moves.Work > mostWork || cancellation.IsCancellationRequested)
                {
                    return null;
                }

                if (from.Length + 1 + (toGo?[step.Target] ?? 0) >= length)
                {
                    continue;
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

    /// <summary>
    /// A run that reveals the present state ends in the secret. This is the distance to it from each state, and is huge
    /// if there is no way. Null under the other notions, with <c>against</c>, and where finding it would take more work than the search
    /// may.
    /// </summary>
    private long[]? LeastStepsToReveal()
    {
        var plant = check.Plant;
        if (check.Declaration.Notion.Rule.Stretch != Stretch.End || check.Cover is not null || plant.TransitionCount > mostWork)
        {
            return null;
        }

        // The transitions into each state form a linked list, which ends at 0.
        var (lastInto, links, count) = (new int[plant.StateCount], new (int Source, int Earlier)[plant.TransitionCount + 1], 0);
        var distances = new long[plant.StateCount];
        for (var state = 0; state < plant.StateCount; state++)
        {
            distances[state] = check.Secret.Contains(state) ? 0 : int.MaxValue;
            foreach (var step in plant.TransitionsFrom(state))
            {
                links[++count] = (state, lastInto[step.Target]);
                lastInto[step.Target] = count;
            }
        }

        var pending = new Queue<int>(check.Secret.Members);
        while (pending.Count > 0)
        {
            var state = pending.Dequeue();
            for (var link = lastInto[state]; link > 0; link = links[link].Earlier)
            {
                if (distances[links[link].Source] == int.MaxValue)
                {
                    distances[links[link].Source] = distances[state] + 1;
                    pending.Enqueue(links[link].Source);
                }
            }
        }

        return distances;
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
