using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Drawing.Graphs;
using DirmLang.Text;

namespace DirmLang.Drawing;

/// <summary>Picks the part of a view that was asked for, or says why it cannot be drawn.</summary>
internal sealed class GraphDrawer
{
    private readonly StateGraph graph;
    private readonly GraphRequest request;
    private readonly CancellationToken cancellation;
    private readonly Selection selection;

    /// <summary>Nodes below this number have been searched for <see cref="GraphRequest.Around"/>, and for the way back from it.</summary>
    private int searched;

    private GraphDrawer(LoweredCheck check, GraphRequest request, CancellationToken cancellation)
    {
        (this.request, this.cancellation) = (request, cancellation);
        graph = request.View switch
        {
            GraphView.Plant => new PlantGraph(check, withTransducers: false),
            GraphView.Lowered => new PlantGraph(check, withTransducers: true),
            _ when check.Log is not null || check.Plant.Labels.Notation.HasLogComponents => throw NeedsWholeLog(check),
            GraphView.Augmented => new AugmentedGraph(check),
            _ => new ObserverGraph(check),
        };
        selection = new Selection(graph, request.MaxNodes);
    }

    private string ViewName =>
        request.View switch
        {
            GraphView.Plant => "plant",
            GraphView.Lowered => "lowered plant",
            GraphView.Augmented => "augmented system",
            _ => "observer",
        };

    /// <exception cref="DrawingException">The graph is too large, has no such state, or is not defined for the check.</exception>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    public static Diagram Draw(string modelName, LoweredCheck check, GraphRequest request, CancellationToken cancellation = default) =>
        new GraphDrawer(check, request, cancellation).Draw(modelName);

    private Diagram Draw(string modelName)
    {
        var depth = request.Depth ?? (request.Around is null ? int.MaxValue : GraphRequest.DefaultDepthAround);
        var level = request.Around is null ? graph.InitialNodes : FindCentre(request.Around);
        for (var steps = 0; level.Count > 0 && steps <= depth; steps++)
        {
            var levelStart = selection.Nodes.Count;
            foreach (var node in level)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!selection.TryAdd(node))
                {
                    throw TooLarge(steps - 1);
                }
            }

            level = [.. selection.Successors(levelStart).Union(Predecessors(level))];
        }

        // Every view numbers its nodes outwards from the start, which is the order in which they read best.
        return graph.Draw(
            [.. selection.Nodes.Order()],
            $"{modelName}: the {ViewName} of check {Names.Spell(graph.Check.Declaration.Name)}",
            Notes(depth, isWhole: level.Count == 0)
        );
    }

    private IEnumerable<string> Notes(int depth, bool isWhole)
    {
        if (!isWhole)
        {
            yield return $"Only the part within {depth} {(depth == 1 ? "step" : "steps")} of {request.Around ?? "the start"} is drawn.";
        }

        if (request.Around is not null && searched < graph.NodeCount)
        {
            yield return $"Only the first {searched} states of the {ViewName} were searched.";
        }
    }

    private int[] FindCentre(string words)
    {
        var pattern = graph.Check.Plant.Labels.Notation.Read(words);
        var states = pattern.FindIn(graph.Check.Plant).Select(graph.StandInFor).ToHashSet();
        if (states.Count == 0)
        {
            throw new DrawingException(
                $"no reachable state of the {ViewName} matches `{words}`",
                pattern.SuggestIn(graph.Check.Plant)
                    ?? $"give all or part of a name as the drawing shows it, such as `{graph.NameOf(graph.Check.Plant.InitialStates[0])}`"
            );
        }

        for (_ = graph.InitialNodes; searched < graph.NodeCount && !graph.IsSpent; searched++)
        {
            cancellation.ThrowIfCancellationRequested();
            graph.TransitionsFrom(searched);
        }

        int[] centre = [.. Enumerable.Range(0, graph.NodeCount).Where(node => states.Contains(graph.StateOf(node)))];
        return centre.Length > 0
            ? centre
            : throw new DrawingException(
                $"`{words}` is not among the first {graph.NodeCount} states of the {ViewName}",
                "use `--view lowered`, or a state nearer the start"
            );
    }

    private List<int> Predecessors(IReadOnlyList<int> level)
    {
        var targets = level.ToHashSet();
        var sources = new List<int>();
        for (var node = 0; node < searched; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var step in graph.TransitionsFrom(node))
            {
                if (targets.Contains(step.Target) && !selection.Contains(node))
                {
                    sources.Add(node);
                    break;
                }
            }
        }

        return sources;
    }

    private DrawingException NeedsWholeLog(LoweredCheck check) =>
        new(
            $"the {ViewName} knows only whether the log is empty, and `{check.Declaration.Name}` "
                + (check.Log is null ? "depends on which entries it holds" : "releases by key or by age"),
            "use `--view plant` or `--view lowered`, or step through its runs with `dirm check --report`"
        );

    private DrawingException TooLarge(int depthThatFits)
    {
        var subject =
            request.Around is not null ? $"the part of the {ViewName} around `{request.Around}`"
            : request.Depth is null ? $"the {ViewName}"
            : $"that part of the {ViewName}";
        var size =
            selection.Nodes.Count == request.MaxNodes
                ? $"{request.MaxNodes} states"
                : $"{(long)request.MaxNodes * Selection.ArrowsPerNode} arrows";
        var narrower = request.Around is null ? "draw one place with `--around STATE`" : "name the state more fully";
        return new DrawingException(
            $"{subject} has more than {size}, too many to read",
            $"{(depthThatFits >= 0 ? $"`--depth {depthThatFits}` fits; or " : "")}{narrower}, or raise `--max-nodes`"
        );
    }
}
