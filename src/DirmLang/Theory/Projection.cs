using DirmLang.Automata;

namespace DirmLang.Theory;

/// <summary>What the intruder sees of a run: P_R and H_R in Hou, Yin and Li.</summary>
/// <remarks>
/// These are for a release of the whole log, and throw <see cref="NotSupportedException"/> under release by key or by age.
/// <see cref="Tracing.Tracer"/> follows a run under any policy.
/// </remarks>
public static class Projection
{
    /// <summary>
    /// The observable and releasable events up to the last release, and then the observable ones only. A labelled one is its label.
    /// </summary>
    public static IReadOnlyList<PlantEvent> Observation(LoweredCheck check, Run run) => Observations(check.WithWholeLog(), run).Last();

    /// <summary>The distinct observations of the run's prefixes, in order. The first is empty.</summary>
    public static IReadOnlyList<IReadOnlyList<PlantEvent>> History(LoweredCheck check, Run run) =>
        [.. Observations(check.WithWholeLog(), run).Select(observation => observation.ToArray())];

    /// <summary>Yields one list again and again, as it changes.</summary>
    private static IEnumerable<List<PlantEvent>> Observations(LoweredCheck check, Run run)
    {
        List<PlantEvent> seen = [],
            log = [];
        var released = 0;
        var holding = false;
        yield return seen;
        foreach (var step in run.Steps)
        {
            var happened = check.Plant.EventLabels.AsSeen(step.EventIndex);
            (var shown, holding) = WholeLogRule.Apply(happened.Kind, holding, check.Release.Contains(step.Target));
            if (happened.Kind != EventKind.Unobservable)
            {
                log.Add(happened);
            }

            if (shown == Disclosure.Event)
            {
                seen.Add(happened);
                yield return seen;
            }
            else if (shown == Disclosure.Log)
            {
                seen.RemoveRange(released, seen.Count - released);
                seen.AddRange(log);
                log.Clear();
                released = seen.Count;
                yield return seen;
            }
        }
    }
}
