using DirmLang.Automata;

namespace DirmLang.Emit.Monitors;

/// <summary>A machine's state or variable, with its place and its values ordered by name.</summary>
internal sealed class StatePart
{
    private readonly int[]? ranks;

    private StatePart(StateComponent component, int componentIndex, int column)
    {
        Component = component;
        ComponentIndex = componentIndex;
        Column = column;
        ranks = component.Type == ComponentType.Named ? Ranks(component.ValueNames) : null;
        ValueNames = component.Type switch
        {
            ComponentType.Named => [.. component.ValueNames.OrderBy(name => name, StringComparer.Ordinal)],
            ComponentType.Truth => [component.Format(0), component.Format(1)],
            _ => [],
        };
    }

    public StateComponent Component { get; }

    public int ComponentIndex { get; }

    /// <summary>Its place among the parts when they are sorted: plants before transducers, and then by name.</summary>
    public int Column { get; }

    /// <summary>The names of its canonical values; none for a number.</summary>
    public IReadOnlyList<string> ValueNames { get; }

    public static IReadOnlyList<StatePart> Of(IReadOnlyList<StateComponent> components) =>
    [
        .. Enumerable.Range(0, components.Count)
            .Where(index => components[index].Owner != ComponentOwner.ReleaseFlag)
            .OrderBy(index => components[index].Owner)
            .ThenBy(index => components[index].Machine, StringComparer.Ordinal)
            .ThenBy(index => components[index].Variable, StringComparer.Ordinal)
            .Select((index, column) => new StatePart(components[index], index, column))
            .OrderBy(part => part.ComponentIndex),
    ];

    /// <summary>Each name's place in ordinal order.</summary>
    public static int[] Ranks(IReadOnlyList<string> names)
    {
        var ranks = new int[names.Count];
        var rank = 0;
        foreach (var index in Enumerable.Range(0, names.Count).OrderBy(index => names[index], StringComparer.Ordinal))
        {
            ranks[index] = rank++;
        }

        return ranks;
    }

    public int Canonical(int value) => ranks is null ? value : ranks[value];
}
