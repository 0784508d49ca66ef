using DirmLang.Automata;

namespace DirmLang.Emit.Monitors;

/// <summary>
/// A check renumbered by its names alone, so that saved state outlives a reordered model and a new compiler. Events are sorted
/// by name. States are sorted by their plants' values, then their transducers', then whether they release.
/// </summary>
/// <remarks>Release flags are lowering's own device, so states that differ in nothing else, and agree on release, become one.</remarks>
internal sealed class CanonicalCheck
{
    private readonly int[] keys;
    private readonly int[] originals;
    private readonly int width;

    public CanonicalCheck(LoweredCheck check, CancellationToken cancellation)
    {
        var plant = check.Plant;
        Parts = StatePart.Of(plant.Labels.Components);
        width = Parts.Count + 1;
        keys = new int[plant.StateCount * width];
        for (var state = 0; state < plant.StateCount; state++)
        {
            foreach (var part in Parts)
            {
                keys[(state * width) + part.Column] = part.Canonical(plant.Labels.ValueOf(state, part.ComponentIndex));
            }

            keys[(state * width) + width - 1] = check.Release.Contains(state) ? 1 : 0;
        }

        cancellation.ThrowIfCancellationRequested();
        int[] order = [.. Enumerable.Range(0, plant.StateCount)];
        Array.Sort(order, (left, right) => Compare(left, right, width));
        originals = [.. order.Where((state, i) => i == 0 || Compare(order[i - 1], state, width) != 0)];

        cancellation.ThrowIfCancellationRequested();
        Check = Renumber(check, Classes(order, width, plant.StateCount));
        var plantStates = Classes(originals, PlantParts.Count(), plant.StateCount);
        PlantStates = [.. originals.Select(state => plantStates[state])];
    }

    public LoweredCheck Check { get; }

    /// <summary>The parts of a state, in the order of the model.</summary>
    public IReadOnlyList<StatePart> Parts { get; }

    public IEnumerable<StatePart> PlantParts => Parts.Where(part => part.Component.Owner == ComponentOwner.Plant);

    /// <summary>
    /// For each state, the number of its plants' part, which never decreases. Transducers block no event, so all the checks
    /// of a model agree on these numbers.
    /// </summary>
    public int[] PlantStates { get; }

    public static IReadOnlyList<PlantEvent> Sort(IEnumerable<PlantEvent> events) => [.. events.OrderBy(each => each.Name, StringComparer.Ordinal)];

    public int ValueOf(int state, int column) => keys[(originals[state] * width) + column];

    private int Compare(int left, int right, int columns) => keys.AsSpan(left * width, columns).SequenceCompareTo(keys.AsSpan(right * width, columns));

    /// <summary>Numbers sorted states, alike where their first columns are.</summary>
    private int[] Classes(int[] sorted, int columns, int stateCount)
    {
        var classes = new int[stateCount];
        for (var i = 1; i < sorted.Length; i++)
        {
            classes[sorted[i]] = classes[sorted[i - 1]] + (Compare(sorted[i - 1], sorted[i], columns) == 0 ? 0 : 1);
        }

        return classes;
    }

    private LoweredCheck Renumber(LoweredCheck check, int[] numbers)
    {
        var plant = check.Plant;
        var events = Sort(plant.Events);
        var ranks = StatePart.Ranks([.. plant.Events.Select(each => each.Name)]);
        var builder = new PlantBuilder(originals.Length, plant.TransitionCount);
        foreach (var state in originals)
        {
            foreach (var transition in plant.TransitionsFrom(state))
            {
                builder.Add(ranks[transition.EventIndex], numbers[transition.Target]);
            }

            builder.EndState();
        }

        int[] initial = [.. plant.InitialStates.Select(state => numbers[state]).Distinct().OrderBy(state => state)];
        var labels = new StateLabels(plant.Labels.Components, (state, component) => plant.Labels.ValueOf(originals[state], component));
        return new LoweredCheck(check.Declaration, builder.Build(events, initial, labels), Carry(check.Release), Carry(check.Secret));

        StateSet Carry(StateSet states) => new([.. originals.Select(states.Contains)]);
    }
}
