using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification;

/// <summary>
/// Restates a check as language inclusion. A word is a history. The left automaton accepts the histories of runs that were secret, and the
/// right one those that have an alibi.
/// </summary>
/// <remarks>
/// K-step and infinite-step opacity are about one observation of the history, which the word marks. There a state also has a
/// <see cref="Stage"/>, and each observation after the marked one costs 1. A strong notion keeps the right automaton out of the secret:
/// from the marked observation on for K steps, and everywhere for <c>forever</c>, which needs no mark.
/// </remarks>
internal sealed class HistoryAutomaton
{
    private const int StartCount = 2;

    private readonly HistoryNodes histories;
    private readonly LoweredCheck check;
    private readonly NotionRule rule;
    private readonly GraphBuilder graph;
    private readonly List<HistoryMove> moves = [];

    // By stage and node. Numbers are stored as they are, since 0 is a start state and so means "none yet".
    private readonly int[][] numbers =
    [
        [],
        [],
        [],
        [],
    ];
    private readonly IntList nodes;
    private readonly IntList stages;

    private HistoryAutomaton(HistoryNodes histories)
    {
        (this.histories, check, rule) = (histories, histories.Check, histories.Check.Declaration.Notion.Rule.Simplified);
        var expectedStates = check.Plant.StateCount + StartCount;
        graph = new GraphBuilder(expectedStates, check.Plant.TransitionCount + check.Plant.InitialStates.Count);
        nodes = new IntList(expectedStates, zeros: StartCount);
        stages = new IntList(expectedStates, zeros: StartCount);
    }

    private enum Stage
    {
        /// <summary>The marked observation has not begun.</summary>
        Before,

        /// <summary>It has begun, and the run has not been an alibi in it, so it cannot go past it.</summary>
        Waiting,

        /// <summary>The run has done what its side asks of it or, under a strong notion, the marked observation has begun.</summary>
        After,

        /// <summary>The run is in a secret state during it, which is all that the left automaton asks.</summary>
        Suspect,
    }

    /// <param name="histories">The check's words.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="isStep">Whether a letter that begins an observation counts as a step of K-step opacity.</param>
    public static InclusionProblem Build(HistoryNodes histories, Budget budget, Func<Letter, bool> isStep) =>
        new HistoryAutomaton(histories).Build(budget, isStep);

    private InclusionProblem Build(Budget budget, Func<Letter, bool> isStep)
    {
        AddStarts();
        var (between, work) = (Math.Max(1, budget.Thresholds.StepsBetweenLooks), 0L);
        for (var state = StartCount; state < nodes.Count; state++)
        {
            if (state == StartCount || work >= between)
            {
                budget.Spend(work * histories.WorkPerMove);
                work = 0;

                // The problem will also hold the graph reversed.
                budget.Check((2 * graph.Bytes) + nodes.Bytes + stages.Bytes + histories.Bytes + numbers.Sum(stage => 4L * stage.Length));
            }

            AddMoves((Stage)stages[state], nodes[state]);
            graph.EndState();
            work += 1 + moves.Count;
        }

        var roles = new Roles[nodes.Count];
        roles[0] = Roles.Both | (rule.Stretch == Stretch.Start ? Roles.RightInitial : Roles.Initial);
        roles[1] = rule.Stretch == Stretch.Start ? Roles.Left | Roles.LeftInitial : Roles.None;
        for (var state = StartCount; state < roles.Length; state++)
        {
            roles[state] = RolesOf((Stage)stages[state], nodes[state]);
        }

        return InclusionProblem.Trimmed(graph.Build(), roles, MakeAlphabet(isStep), budget.Cancellation);
    }

    private Alphabet MakeAlphabet(Func<Letter, bool> isStep)
    {
        var isCostly = new bool[WordLetter.Count(histories.SymbolCount)];
        for (var symbol = 0; rule.Window is not null && symbol < histories.SymbolCount; symbol++)
        {
            var letter = histories.LetterOf(symbol);
            isCostly[new WordLetter(symbol, Tense.After).Index] = letter.Kind is LetterKind.Seen or LetterKind.Release && isStep(letter);
        }

        return new Alphabet(isCostly, rule.Window ?? 0);
    }

    private Roles RolesOf(Stage stage, int node) =>
        stage switch
        {
            Stage.Suspect => Roles.Left,
            _ when IsClosedToAlibis(stage, node) => histories.IsSettled(node) ? Roles.Left | Roles.LeftFinal : Roles.Left,
            _ when !histories.IsSettled(node) || (rule.IsPerObservation && stage != Stage.After) => Roles.Both,
            _ when rule.Stretch != Stretch.End => Roles.Both | Roles.Final,
            _ => Roles.Both
                | (
                    histories.IsAlibi(node) ? Roles.RightFinal
                    : histories.IsSecret(node) ? Roles.LeftFinal
                    : Roles.None
                ),
        };

    private bool IsClosedToAlibis(Stage stage, int node) =>
        rule.AvoidsSecret && (!rule.IsPerObservation || stage == Stage.After) && histories.IsSecret(node);

    /// <summary>State 0 begins every run, except that for initial-state opacity state 1 begins the secret ones.</summary>
    private void AddStarts()
    {
        for (var start = 0; start < StartCount; start++)
        {
            foreach (var (symbol, node) in check.Plant.InitialStates.SelectMany(histories.StartsIn))
            {
                if (rule.Stretch != Stretch.Start || histories.IsAlibi(node) ? start == 0 : start == 1 && histories.IsSecret(node))
                {
                    Add(Stage.Before, symbol, node);
                }
            }

            graph.EndState();
        }
    }

    private void AddMoves(Stage stage, int node)
    {
        moves.Clear();
        if (stage == Stage.Suspect)
        {
            graph.Add(GraphBuilder.Silent, Number(Stage.After, node));
            return;
        }

        // Without `against`, a run that is still waiting has been secret since the observation began, and became a suspect then.
        if (stage == Stage.Waiting && check.Cover is not null && histories.IsSecret(node))
        {
            graph.Add(GraphBuilder.Silent, Number(Stage.Suspect, node));
        }

        histories.AddMoves(node, moves);
        foreach (var (symbol, target, _) in moves)
        {
            if (symbol == HistoryMove.Silent)
            {
                graph.Add(GraphBuilder.Silent, Number(StageWithin(stage, target), target));
            }
            else
            {
                Add(stage, symbol, target);
            }
        }
    }

    private void Add(Stage stage, int symbol, int target)
    {
        var opens = rule.IsPerObservation && stage != Stage.After && histories.LetterOf(symbol).BeginsObservation;
        if (stage == Stage.Waiting && opens)
        {
            return;
        }

        graph.Add(
            new WordLetter(symbol, stage == Stage.Before ? Tense.Before : Tense.After).Index,
            Number(StageWithin(stage, target), target)
        );
        if (opens)
        {
            var opening = new WordLetter(symbol, Tense.Opening).Index;
            graph.Add(opening, Number(rule.AvoidsSecret ? Stage.After : StageWithin(Stage.Waiting, target), target));
            if (!rule.AvoidsSecret && check.Cover is null && histories.IsSecret(target))
            {
                graph.Add(opening, Number(Stage.Suspect, target));
            }
        }
    }

    private Stage StageWithin(Stage stage, int target) => stage == Stage.Waiting && histories.IsAlibi(target) ? Stage.After : stage;

    private int Number(Stage stage, int node)
    {
        ref var ofStage = ref numbers[(int)stage];
        if (node >= ofStage.Length)
        {
            Array.Resize(ref ofStage, Math.Max(check.Plant.StateCount, IntList.Grown(node)));
        }

        if (ofStage[node] == 0)
        {
            ofStage[node] = nodes.Count;
            nodes.Add(node);
            stages.Add((int)stage);
        }

        return ofStage[node];
    }
}
