using DirmLang.Automata;

namespace DirmLang.Model;

/// <summary>A monitor in the making: a transducer with one state, whose variables say something of the log.</summary>
/// <param name="name">What to call it.</param>
/// <param name="slots">The model's slots, to which it adds its own.</param>
internal sealed class MonitorDraft(string name, List<Bounds> slots)
{
    private readonly int stateSlot = Add(slots, 0);
    private readonly List<Variable> variables = [];
    private readonly List<Effect> effects = [Effect.None];
    private readonly List<Edge> edges = [];

    /// <summary>A number from 0, where it starts.</summary>
    public Variable NewVariable(string variableName, int most)
    {
        variables.Add(new Variable(variableName, Add(slots, most), new Bounds(0, most), new Bounds(0, 0), ComponentType.Number, []));
        return variables[^1];
    }

    /// <summary>Adds an edge on each of some events. The guards on one event must together always hold.</summary>
    public void On(IEnumerable<int> events, Term? guard, IEnumerable<(Variable Variable, Term Value)> assignments)
    {
        effects.Add(new Effect(guard, [.. assignments.Select(each => new Assignment(each.Variable, each.Value, default))], false, default));
        edges.AddRange(events.Select(each => new Edge(0, each, 0, effects.Count - 1)));
    }

    /// <param name="index">Its place among the model's machines.</param>
    /// <param name="entries">The events whose entries it is about.</param>
    public Machine Build(int index, IReadOnlyList<int> entries) =>
        new()
        {
            Index = index,
            Name = name,
            Family = new MachineFamily(name, default, isTransducer: true, ["On"], [0], _ => default) { IsMonitor = true },
            Slot = stateSlot,
            Variables = variables,
            Edges = new(edges),
            Effects = new(effects),
            Alphabet = entries,
        };

    private static int Add(List<Bounds> slots, int most)
    {
        slots.Add(new Bounds(0, most));
        return slots.Count - 1;
    }
}
