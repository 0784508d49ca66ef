using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification.Search;

/// <summary>
/// Tries to prove inclusion with pairs of single states, and so without sets: the right automaton must answer each move of the left with
/// one move, and accept wherever the left does. That is the usual case when a secret has no effect on what can be seen, however tangled the
/// estimates are.
/// </summary>
/// <remarks>
/// An <i>obligation</i> is a move of a pair's left state. It relies on one answering pair at a time, taken to be good until it is
/// <i>lost</i>; then it tries the next answer, and with none left its own pair is lost. If the work runs out before the root is lost, the
/// pairs relied on are a simulation. Losing proves nothing, since a set of answers may succeed where no single one does.
/// </remarks>
internal sealed class SimulationGame : ISearch
{
    private const int Root = 0;
    private const int None = -1;
    private const int WorkPerObligation = 40;
    private const int BytesPerPair = 96;

    private readonly InclusionProblem problem;
    private readonly RightMoves rightMoves;
    private readonly Dictionary<long, int> pairNumbers = [];
    private readonly List<Pair> pairs = [];
    private readonly List<SimulationObligation> obligations = [];
    private readonly Queue<int> unexplored = new();
    private readonly IntList unanswered = new();
    private long work;

    public SimulationGame(InclusionProblem problem)
    {
        this.problem = problem;
        rightMoves = new RightMoves(problem);
        int[] Initial(Roles side) =>
            [.. Enumerable.Range(0, problem.StateRoles.Length).Where(state => problem.StateRoles[state].Has(side)).Take(2)];
        if ((Initial(Roles.LeftInitial), Initial(Roles.RightInitial)) is ([var left], [var right]))
        {
            pairs.Add(new Pair(left, right, Standing.Queued, None));
            unexplored.Enqueue(Root);
        }
        else
        {
            Status = SearchStatus.Stuck;
        }
    }

    private enum Standing
    {
        /// <summary>Not explored, and not needed when its turn last came.</summary>
        Idle,
        Queued,
        Explored,
        Lost,
    }

    public SearchStatus Status { get; private set; }

    public IReadOnlyList<int> Counterexample => [];

    public int Explored => pairs.Count;

    public long Bytes => rightMoves.Bytes + ((long)BytesPerPair * pairs.Count) + (20L * obligations.Capacity) + unanswered.Bytes;

    public string Describe() => FormattableString.Invariant($"{pairs.Count:N0} pairs");

    public void Advance(long totalSteps, CancellationToken stop)
    {
        while (Status == SearchStatus.Running && work < totalSteps && !stop.IsCancellationRequested)
        {
            if (IsLost(Root))
            {
                Status = SearchStatus.Stuck;
            }
            else if (unanswered.Count > 0)
            {
                Answer(unanswered.Pop());
            }
            else if (unexplored.Count > 0)
            {
                Explore(unexplored.Dequeue());
            }
            else
            {
                Status = SearchStatus.Included;
            }
        }
    }

    private bool IsLost(int pair) => pairs[pair].Standing == Standing.Lost;

    private bool IsNeeded(int pair)
    {
        var obligation = pairs[pair].FirstReliant;
        while (obligation != None && IsLost(obligations[obligation].Pair))
        {
            obligation = obligations[obligation].NextReliant;
        }

        pairs[pair] = pairs[pair] with { FirstReliant = obligation };
        return obligation != None || pair == Root;
    }

    private void Explore(int pair)
    {
        var isNeeded = IsNeeded(pair);
        var (left, right, _, _) = pairs[pair] = pairs[pair] with { Standing = isNeeded ? Standing.Explored : Standing.Idle };
        work += WorkPerObligation;
        if (!isNeeded)
        {
            return;
        }

        work += rightMoves.Prepare(right);
        var firstObligation = obligations.Count;
        var canAnswer = !problem.StateRoles[left].Has(Roles.LeftFinal) || rightMoves.Accepts(right);
        foreach (var target in problem.Graph.SilentFrom(left))
        {
            canAnswer = canAnswer && TryAddObligation(pair, new LetterEdge(GraphBuilder.Silent, target));
        }

        foreach (var edge in problem.Graph.EdgesFrom(left))
        {
            canAnswer = canAnswer && TryAddObligation(pair, edge);
        }

        if (!canAnswer)
        {
            obligations.RemoveRange(firstObligation, obligations.Count - firstObligation);
            Lose(pair);
        }

        for (var obligation = firstObligation; obligation < obligations.Count; obligation++)
        {
            unanswered.Add(obligation);
        }
    }

    /// <summary>Returns false if the move has no answer at all.</summary>
    private bool TryAddObligation(int pair, LetterEdge move)
    {
        if (!problem.StateRoles[move.Target].Has(Roles.Left))
        {
            return true;
        }

        work += WorkPerObligation;
        var (start, end) = rightMoves.Answers(pairs[pair].Right, move.Letter);
        for (var answer = start; problem.LeftAdvantage[move.Target] == Roles.None && answer < end; answer++, work++)
        {
            if (rightMoves.TargetAt(answer) == move.Target)
            {
                return true;
            }
        }

        obligations.Add(new SimulationObligation(pair, move.Target, start, end, None));
        return start < end;
    }

    private void Answer(int number)
    {
        work += WorkPerObligation;
        var obligation = obligations[number];
        if (IsLost(obligation.Pair))
        {
            return;
        }

        for (var next = obligation.NextAnswer; next < obligation.EndOfAnswers; next++, work += WorkPerObligation)
        {
            var answer = Number(obligation.Target, rightMoves.TargetAt(next));
            var pair = pairs[answer];
            if (pair.Standing != Standing.Lost)
            {
                obligations[number] = obligation with { NextAnswer = next + 1, NextReliant = pair.FirstReliant };
                pairs[answer] = pair with
                {
                    FirstReliant = number,
                    Standing = pair.Standing == Standing.Idle ? Standing.Queued : pair.Standing,
                };
                if (pair.Standing == Standing.Idle)
                {
                    unexplored.Enqueue(answer);
                }

                return;
            }
        }

        Lose(obligation.Pair);
    }

    private void Lose(int pair)
    {
        pairs[pair] = pairs[pair] with { Standing = Standing.Lost };
        for (var obligation = pairs[pair].FirstReliant; obligation != None; obligation = obligations[obligation].NextReliant)
        {
            unanswered.Add(obligation);
        }
    }

    private int Number(int left, int right)
    {
        var key = ((long)left * problem.Graph.StateCount) + right;
        if (!pairNumbers.TryGetValue(key, out var number))
        {
            pairNumbers[key] = number = pairs.Count;
            pairs.Add(new Pair(left, right, Standing.Idle, None));
        }

        return number;
    }

    /// <summary>A left state and a right state, with the head of the list of the obligations that rely on them.</summary>
    private readonly record struct Pair(int Left, int Right, Standing Standing, int FirstReliant);

    /// <summary>
    /// A move of a pair to a left target, the answers not yet tried, and the next obligation that relies on the same pair as this one.
    /// </summary>
    private readonly record struct SimulationObligation(int Pair, int Target, int NextAnswer, int EndOfAnswers, int NextReliant);
}
