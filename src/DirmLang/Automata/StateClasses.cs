namespace DirmLang.Automata;

/// <summary>Numbers the states of a plant so that those which agree on some components share a number.</summary>
internal sealed class StateClasses
{
    /// <summary>Null if each state is alone in its class.</summary>
    private readonly int[]? classOf;
    private readonly List<int> firstMembers = [];

    private StateClasses(Plant plant, int[] parts)
    {
        Count = plant.StateCount;
        if (parts.Length == plant.Labels.Components.Count)
        {
            return;
        }

        var numbers = new Dictionary<int, int>(new PartsComparer(plant.Labels, parts));
        classOf = new int[plant.StateCount];
        for (var state = 0; state < classOf.Length; state++)
        {
            if (!numbers.TryGetValue(state, out classOf[state]))
            {
                numbers[state] = classOf[state] = firstMembers.Count;
                firstMembers.Add(state);
            }
        }

        Count = firstMembers.Count;
    }

    public int Count { get; }

    /// <summary>By the plants alone.</summary>
    public static StateClasses OfPlants(Plant plant) => new(plant, plant.Labels.Notation.OfPlants);

    /// <summary>By all that a user may see, which is all but <see cref="ComponentOwner.Log"/>.</summary>
    public static StateClasses OfVisible(Plant plant) => new(plant, plant.Labels.Notation.Visible);

    public int ClassOf(int state) => classOf?[state] ?? state;

    public int FirstOf(int number) => classOf is null ? number : firstMembers[number];
}

/// <summary>Compares the states of a plant by some of their components.</summary>
internal sealed class PartsComparer(StateLabels labels, int[] parts) : IEqualityComparer<int>
{
    public bool Equals(int x, int y) => Array.TrueForAll(parts, part => labels.ValueOf(x, part) == labels.ValueOf(y, part));

    public int GetHashCode(int state) => parts.Aggregate(0, (hash, part) => (hash * -1521134295) + labels.ValueOf(state, part));
}
