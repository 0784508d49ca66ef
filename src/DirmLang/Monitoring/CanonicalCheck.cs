using DirmLang.Automata;

namespace DirmLang.Monitoring;

/// <summary>
/// A check renumbered by its names alone, so that a monitor's saved state outlives a reordered model and a new compiler.
/// With <see cref="KnowledgeTable"/>, it is what a generator of monitors needs, in any language.
/// </summary>
public sealed class CanonicalCheck
{
    /// <summary>Replaces the release flags, which are lowering's own device. States that differ only in those become one.</summary>
    private static readonly StateComponent Releases = new("release", null, ComponentOwner.ReleaseFlag, ComponentType.Truth, []);

    /// <summary>A row of <see cref="width"/> canonical values for each original state.</summary>
    private readonly int[] keys;
    private readonly int width;

    /// <summary>Renumbers a check.</summary>
    /// <exception cref="OperationCanceledException">The token fired.</exception>
    /// <exception cref="NotSupportedException">The check releases by key or by age, uses <c>held</c> or is a deadline.</exception>
    public CanonicalCheck(LoweredCheck check, CancellationToken cancellation = default)
    {
        check = check.WithoutLogMonitors();
        var (stateCount, components) = (check.Plant.StateCount, check.Plant.Labels.Components);
        OriginalComponents = PartOrder.Of(components);
        width = OriginalComponents.Count + 1;
        keys = Keys(check);

        cancellation.ThrowIfCancellationRequested();
        int[] order = [.. Enumerable.Range(0, stateCount)];
        Array.Sort(order, (left, right) => Compare(left, right, width));
        int[] originals = [.. order.Where((state, i) => i == 0 || Compare(order[i - 1], state, width) != 0)];

        cancellation.ThrowIfCancellationRequested();
        Check = Renumber(check, originals, Classes(order, width, stateCount));
        var plantStates = Classes(originals, components.Count(component => component.Owner == ComponentOwner.Plant), stateCount);
        PlantStates = [.. originals.Select(state => plantStates[state])];
        Fingerprint = CheckHasher.Hash(Check);
    }

    /// <summary>
    /// The release rule. A row is an <see cref="EventKind"/>. The columns are an empty log and then a held one, each outside and then
    /// inside a release state. An entry is twice the <see cref="Disclosure"/>, plus 1 if the log holds an unreleased event afterwards.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<int>> ReleaseTable { get; } =
    [Outcomes(EventKind.Observable), Outcomes(EventKind.Releasable), Outcomes(EventKind.Unobservable)];

    /// <summary>
    /// The renumbered check. Events and named values are in the ordinal order of their names. Its components are the plants' and then
    /// the transducers', each by name, and last whether the state releases. Its states are sorted by their components' values.
    /// </summary>
    public LoweredCheck Check { get; }

    /// <summary>For each component of <see cref="Check"/> but the last, its index in the original check.</summary>
    public IReadOnlyList<int> OriginalComponents { get; }

    /// <summary>
    /// For each state, the number of its plants' part, which never decreases. Transducers block no event, so all the checks
    /// of a model agree on these numbers.
    /// </summary>
    public IReadOnlyList<int> PlantStates { get; }

    /// <summary>A hash of what the check means, which saved state carries. It is the same in every release.</summary>
    public ulong Fingerprint { get; }

    private static IReadOnlyList<int> Outcomes(EventKind kind) =>
        [
            .. Enumerable
                .Range(0, 4)
                .Select(column => WholeLogRule.Apply(kind, holding: column >= 2, entersRelease: column % 2 == 1))
                .Select(outcome => (2 * (int)outcome.Shown) + (outcome.Holding ? 1 : 0)),
        ];

    private int[] Keys(LoweredCheck check)
    {
        var labels = check.Plant.Labels;
        var ranks = OriginalComponents
            .Select(index => labels.Components[index])
            .Select(component => component.Type == ComponentType.Named ? PartOrder.Ranks(component.ValueNames) : null)
            .ToArray();
        var rows = new int[check.Plant.StateCount * width];
        for (var state = 0; state < check.Plant.StateCount; state++)
        {
            for (var column = 0; column < ranks.Length; column++)
            {
                var value = labels.ValueOf(state, OriginalComponents[column]);
                rows[(state * width) + column] = ranks[column]?[value] ?? value;
            }

            rows[(state * width) + width - 1] = check.Release.Contains(state) ? 1 : 0;
        }

        return rows;
    }

    private int Compare(int left, int right, int columns) =>
        keys.AsSpan(left * width, columns).SequenceCompareTo(keys.AsSpan(right * width, columns));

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

    private LoweredCheck Renumber(LoweredCheck check, int[] originals, int[] numbers)
    {
        var plant = check.Plant;
        PlantEvent[] events = [.. plant.Events.OrderBy(each => each.Name, StringComparer.Ordinal)];
        var ranks = PartOrder.Ranks([.. plant.Events.Select(each => each.Name)]);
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
        var components = OriginalComponents
            .Select(index => plant.Labels.Components[index])
            .Select(component => component with { ValueNames = [.. component.ValueNames.OrderBy(name => name, StringComparer.Ordinal)] });
        var labels = new StateLabels([.. components, Releases], (state, column) => keys[(originals[state] * width) + column]);
        return new LoweredCheck(
            check.Declaration,
            builder.Build(new EventLabels(events), initial, labels),
            Carry(check.Release),
            Carry(check.Secret)
        )
        {
            Cover = check.Cover is null ? null : Carry(check.Cover),
        };

        StateSet Carry(StateSet states) => new([.. originals.Select(states.Contains)]);
    }
}
