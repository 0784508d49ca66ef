namespace DirmLang.Automata;

/// <summary>Says what each numbered state of a plant stands for. No two states have the same values.</summary>
public sealed class StateLabels
{
    private readonly Func<int, int, int> valueOf;
    private StateNotation? notation;

    internal StateLabels(IReadOnlyList<StateComponent> components, Func<int, int, int> valueOf)
    {
        Components = components;
        this.valueOf = valueOf;
    }

    /// <summary>The parts of a state; those of plants come first.</summary>
    public IReadOnlyList<StateComponent> Components { get; }

    /// <summary>How the states are written and read.</summary>
    public StateNotation Notation => notation ??= new StateNotation(Components);

    /// <summary>The value of a component in a state.</summary>
    public int ValueOf(int state, int component) => valueOf(state, component);

    /// <summary>The labels of a lone plant whose states are numbered like their names.</summary>
    internal static StateLabels OfNames(string machine, IReadOnlyList<string> names) =>
        new([new StateComponent(machine, null, ComponentOwner.Plant, ComponentType.Named, names)], (state, _) => state);
}
