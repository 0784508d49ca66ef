using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Observation;
using DirmLang.Verification.Inclusion;

namespace DirmLang.Verification;

/// <summary>
/// Restates a check as language inclusion. A word is a history: the high view up to the last release, and the low view
/// after it. The left automaton accepts the histories of runs that were secret, and the right one those that have an alibi.
/// </summary>
/// <remarks>
/// K-step and infinite-step opacity are about one observation of the history, which the word marks. There a state also has a
/// <see cref="Stage"/>, and each observation after the marked one costs 1. A strong notion keeps the right automaton out of the secret:
/// from the marked observation on for K steps, and everywhere for <c>forever</c>, which needs no mark.
/// </remarks>
internal sealed class TwoViewAutomaton
{
    private const int StartCount = 2;
    private const int LayerCount = 8;

    private readonly LoweredCheck check;
    private readonly Views views;
    private readonly NotionKind notion;
    private readonly bool canRelease;
    private readonly GraphBuilder graph;

    // A layer is a stage and a view. Numbers are stored as they are, since 0 is a start state and so means "none yet".
    private readonly int[]?[] numbers = new int[LayerCount][];
    private readonly IntList nodes;
    private readonly IntList layers;

    private TwoViewAutomaton(LoweredCheck check)
    {
        this.check = check;
        views = new Views(check.Plant, check.Release);
        notion = check.Declaration.Notion.BasicKind;
        canRelease = check.Release.Count > 0 && check.Plant.EventLabels.HasReleasable;
        var expectedStates = check.Plant.StateCount + StartCount;
        graph = new GraphBuilder(expectedStates, check.Plant.TransitionCount + check.Plant.InitialStates.Count);
        nodes = new IntList(expectedStates, zeros: StartCount);
        layers = new IntList(expectedStates, zeros: StartCount);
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

    private bool MarksAnObservation => notion is NotionKind.Steps or NotionKind.Forever or NotionKind.StrongSteps;

    public static InclusionProblem Build(LoweredCheck check, Budget budget, Func<int, bool>? isFree = null) =>
        new TwoViewAutomaton(check).Build(budget, isFree);

    private InclusionProblem Build(Budget budget, Func<int, bool>? isFree)
    {
        AddStarts();
        var between = Math.Max(1, budget.Thresholds.StepsBetweenLooks);
        for (int state = StartCount, nextLook = state; state < nodes.Count; state++)
        {
            if (state == nextLook)
            {
                nextLook += between;
                budget.Spend(state == StartCount ? 0 : between * (1L + (check.Plant.TransitionCount / check.Plant.StateCount)));

                // The problem will also hold the graph reversed.
                budget.Check((2 * graph.Bytes) + nodes.Bytes + layers.Bytes + numbers.Sum(layer => 4L * (layer?.Length ?? 0)));
            }

            AddMoves((Stage)(layers[state] / 2), layers[state] % 2 == 1, nodes[state]);
            graph.EndState();
        }

        var roles = new Roles[nodes.Count];
        roles[0] = Roles.Both | (notion == NotionKind.Initial ? Roles.RightInitial : Roles.Initial);
        roles[1] = notion == NotionKind.Initial ? Roles.Left | Roles.LeftInitial : Roles.None;
        for (var state = StartCount; state < roles.Length; state++)
        {
            roles[state] = RolesOf((Stage)(layers[state] / 2), layers[state] % 2 == 1, nodes[state]);
        }

        return InclusionProblem.Trimmed(graph.Build(), roles, MakeAlphabet(isFree), budget.Cancellation);
    }

    private Alphabet MakeAlphabet(Func<int, bool>? isFree)
    {
        var isCostly = new bool[WordLetter.Count(views)];
        for (var index = 0; check.Declaration.Notion.Expires && index < isCostly.Length; index++)
        {
            isCostly[index] =
                WordLetter.At(index) is { Tense: Tense.After, Letter: not WordLetter.Begin } symbol
                && views.ChangesObservation(symbol.Letter)
                && (Letters.Releases(symbol.Letter) || isFree?.Invoke(Letters.LabelOf(symbol.Letter)) != true);
        }

        return new Alphabet(isCostly, check.Declaration.Notion.Steps);
    }

    private Roles RolesOf(Stage stage, bool high, int node) =>
        stage switch
        {
            Stage.Suspect => Roles.Left,
            _ when IsClosedToAlibis(stage, node) => high ? Roles.Left : Roles.Left | Roles.LeftFinal,
            _ when high || (MarksAnObservation && stage != Stage.After) => Roles.Both,
            _ when notion != NotionKind.Current => Roles.Both | Roles.Final,
            _ => Roles.Both
                | (
                    IsAlibi(node) ? Roles.RightFinal
                    : IsSecret(node) ? Roles.LeftFinal
                    : Roles.None
                ),
        };

    private bool IsClosedToAlibis(Stage stage, int node) =>
        (notion == NotionKind.StrongForever || (notion == NotionKind.StrongSteps && stage == Stage.After)) && IsSecret(node);

    /// <summary>State 0 begins every run, except that for initial-state opacity state 1 begins the secret ones.</summary>
    private void AddStarts()
    {
        for (var start = 0; start < StartCount; start++)
        {
            foreach (var node in check.Plant.InitialStates.Select(state => Views.Node(state, holding: false)))
            {
                if (notion != NotionKind.Initial || IsAlibi(node) ? start == 0 : start == 1 && IsSecret(node))
                {
                    AddInEitherView(Stage.Before, WordLetter.Begin, node);
                }
            }

            graph.EndState();
        }
    }

    private void AddMoves(Stage stage, bool high, int node)
    {
        if (stage == Stage.Suspect)
        {
            graph.Add(GraphBuilder.Silent, Number(Stage.After, high, node));
            return;
        }

        // Without `against`, a run that is still waiting has been secret since the observation began, and became a suspect then.
        if (stage == Stage.Waiting && check.Cover is not null && IsSecret(node))
        {
            graph.Add(GraphBuilder.Silent, Number(Stage.Suspect, high, node));
        }

        if (views.IsPassing(node))
        {
            AddInEitherView(stage, Letters.BareRelease, Views.Node(Views.StateOf(node), holding: false));
            return;
        }

        foreach (var transition in check.Plant.TransitionsFrom(Views.StateOf(node)))
        {
            var (letter, target) = high ? views.HighMove(node, transition) : views.LowMove(node, transition);
            if (!canRelease)
            {
                target = Views.Node(transition.Target, holding: false);
            }

            if (letter == Letters.Silent)
            {
                graph.Add(GraphBuilder.Silent, Number(StageWithin(stage, target), high, target));
            }
            else if (Letters.Releases(letter))
            {
                AddInEitherView(stage, letter, target);
            }
            else if (letter != Letters.Absent)
            {
                Add(stage, letter, high, target);
            }
        }
    }

    private void AddInEitherView(Stage stage, int letter, int target)
    {
        Add(stage, letter, high: false, target);
        if (canRelease)
        {
            Add(stage, letter, high: true, target);
        }
    }

    private void Add(Stage stage, int letter, bool high, int target)
    {
        var beginsObservation = letter == WordLetter.Begin || views.ChangesObservation(letter);
        if (stage == Stage.Waiting && beginsObservation)
        {
            return;
        }

        graph.Add(
            new WordLetter(letter, high, stage == Stage.Before ? Tense.Before : Tense.After).Index,
            Number(StageWithin(stage, target), high, target)
        );
        if (MarksAnObservation && stage == Stage.Before && beginsObservation)
        {
            var opening = new WordLetter(letter, high, Tense.Opening).Index;
            var isStrong = notion == NotionKind.StrongSteps;
            graph.Add(opening, Number(isStrong ? Stage.After : StageWithin(Stage.Waiting, target), high, target));
            if (!isStrong && check.Cover is null && IsSecret(target))
            {
                graph.Add(opening, Number(Stage.Suspect, high, target));
            }
        }
    }

    private Stage StageWithin(Stage stage, int target) => stage == Stage.Waiting && IsAlibi(target) ? Stage.After : stage;

    private bool IsAlibi(int node) => views.IsAlibi(check, node);

    private bool IsSecret(int node) => views.IsInside(check.Secret, node);

    private int Number(Stage stage, bool high, int node)
    {
        var layer = (2 * (int)stage) + (high ? 1 : 0);
        ref var number = ref (numbers[layer] ??= new int[views.NodeCount])[node];
        if (number == 0)
        {
            number = nodes.Count;
            nodes.Add(node);
            layers.Add(layer);
        }

        return number;
    }
}
