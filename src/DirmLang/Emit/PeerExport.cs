using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Emit;

/// <summary>Fits a lowered check into another tool's format, with its secret states marked, and reports all that does not fit.</summary>
internal static class PeerExport
{
    /// <summary>Returns null after reporting an error.</summary>
    /// <param name="check">What to export.</param>
    /// <param name="format">The format that it must fit.</param>
    /// <param name="releasableAs">What releasable events become; null refuses any check whose verdict may depend on them.</param>
    /// <param name="diagnostics">Gets a warning for each thing that is changed or lost.</param>
    /// <param name="cancellation">Abandons the work.</param>
    public static PeerAutomaton? Fit(
        LoweredCheck check,
        PlantSyntax format,
        EventKind? releasableAs,
        List<Diagnostic> diagnostics,
        CancellationToken cancellation
    )
    {
        var (declaration, plant) = (check.Declaration, check.Plant);
        var isAllowed = format.IsAllowedInName;
        SafeNames stateNames = new(isAllowed),
            eventNames = new(isAllowed);
        // These formats have no labels, so each label becomes one event.
        var labels = Enumerable.Range(0, plant.Events.Count).Where(each => plant.EventLabels.LabelOf(each) == each).ToList();
        var written = labels.Select((label, index) => (label, index)).ToDictionary(each => each.label, each => each.index);
        var seen = labels.ConvertAll(plant.EventLabels.AsSeen);
        var states = new List<string>(plant.StateCount);
        var transitions = new List<Edge>(plant.TransitionCount);
        for (var state = 0; state < plant.StateCount; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            // The name of a product's state is made up here, so its brackets are no change to report.
            var name = NameOf(check.StateAt(state));
            var spelt = format.StateName(name);
            states.Add(stateNames.Add(plant.Labels.Notation.Components.Count == 1 ? name : spelt, spelt));
            foreach (var step in plant.TransitionsFrom(state))
            {
                transitions.Add(new Edge(state, written[plant.EventLabels.LabelOf(step.EventIndex)], step.Target));
            }
        }

        var substitute = releasableAs ?? EventKind.Unobservable;
        var keepsVerdict =
            (check.Release.Count == 0 && substitute == EventKind.Unobservable)
            || !transitions.Exists(step => seen[step.Event].Kind == EventKind.Releasable);
        var needsStart = !format.HoldsSeveralStarts && plant.InitialStates.Count > 1;
        var refusal =
            check.Cover is not null || declaration.IsAboutReachability ? FormatDiagnostics.CannotHoldClaim(declaration)
            : !keepsVerdict && releasableAs is null ? FormatDiagnostics.CannotHoldPolicy(declaration)
            : needsStart && declaration.Notion.Kind == NotionKind.Initial ? FormatDiagnostics.CannotHoldInitialStates(declaration)
            : null;
        if (refusal is not null)
        {
            diagnostics.Add(refusal);
            return null;
        }

        List<PlantEvent> events =
        [
            .. seen.Select(each => new PlantEvent(
                eventNames.Add(each.Name, format.EventName(each)),
                each.Kind == EventKind.Releasable ? substitute : each.Kind
            )),
        ];
        if (plant.Events.Any(each => each.Kind == EventKind.Releasable))
        {
            diagnostics.Add(FormatDiagnostics.PolicyDropped(declaration, substitute, keepsVerdict));
        }

        if (plant.Events.FirstOrDefault(each => each.Label is not null) is { } labelled)
        {
            diagnostics.Add(FormatDiagnostics.LabelsBecameEvents(declaration, labelled));
        }

        if (declaration.Notion.Kind != NotionKind.Current)
        {
            diagnostics.Add(FormatDiagnostics.NotionDropped(declaration, declaration.Notion.ToOption()));
        }

        if ((eventNames.FirstChange ?? stateNames.FirstChange) is var (wanted, given))
        {
            diagnostics.Add(FormatDiagnostics.Renamed(declaration, wanted, given, eventNames.ChangedCount + stateNames.ChangedCount - 1));
        }

        var (initial, marked) = (plant.InitialStates, check.Secret);
        if (needsStart)
        {
            // Under a weak notion the new state is secret, so that it gives no cover; it is never alone in an estimate.
            // Under a strong one every run passes through it, so it is secret only if every run starts in the secret anyway.
            var isSecret = !declaration.Notion.IsStrong || initial.All(marked.Contains);
            var start = plant.StateCount;
            transitions.AddRange(initial.Select(state => new Edge(start, seen.Count, state)));
            states.Add(stateNames.Add("start"));
            events.Add(new PlantEvent(eventNames.Add("start"), EventKind.Unobservable));
            (initial, marked) = ([start], StateSet.Of(states.Count, marked.Members.Concat(isSecret ? [start] : [])));
            diagnostics.Add(FormatDiagnostics.StartAdded(declaration, states[start], isSecret));
        }

        return new PeerAutomaton(
            new SafeNames(isAllowed).Add(declaration.Name),
            states,
            events,
            labels.Count < plant.Events.Count ? [.. transitions.Distinct()] : transitions,
            initial,
            marked,
            MarksNonSecret: false
        );
    }

    /// <summary>A tuple such as <c>(Roam,x=2,Even)</c>, which is how these tools name the states of a product.</summary>
    private static string NameOf(ModelState state)
    {
        var terms = string.Join(",", state.Notation.PlainTerms(state).OfType<string>());
        return state.Notation.Components.Count == 1 ? terms : $"({terms})";
    }
}
