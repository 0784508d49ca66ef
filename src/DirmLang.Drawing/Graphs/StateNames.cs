using DirmLang.Automata;
using DirmLang.Drawing.Diagrams;
using DirmLang.Syntax;
using DirmLang.Theory;

namespace DirmLang.Drawing.Graphs;

/// <summary>Names states briefly enough for a node, and finds them by the same words.</summary>
internal sealed class StateNames
{
    private readonly StateLabels labels;
    private readonly int[] shown;

    /// <summary>The names that need their machine in front, because several machines have a variable so named.</summary>
    private readonly HashSet<string> sharedVariables;

    public StateNames(StateLabels labels, bool withTransducers)
    {
        this.labels = labels;
        shown = [.. Enumerable.Range(0, labels.Components.Count).Where(part => withTransducers || labels.Components[part].Owner == ComponentOwner.Plant)];
        sharedVariables = [.. shown.Select(part => labels.Components[part].Variable).OfType<string>().CountBy(name => name).Where(count => count.Value > 1).Select(count => count.Key)];
    }

    /// <summary>The components that a name is made of.</summary>
    public IReadOnlyList<int> Parts => shown;

    /// <summary>Says whose states a name lists, if there is more than one machine.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            string[] machines = [.. shown.Select(part => labels.Components[part]).Where(IsMachine).Select(part => Names.SpellIndexed(part.Machine))];
            return machines.Length > 1 ? [$"A name lists the states of {Labels.Abridge(machines, 12, machine => machine)}."] : [];
        }
    }

    /// <summary>Such as <c>Walking, aisle=3, Even</c>.</summary>
    public string Of(int state) => string.Join(", ", shown.Select(part => Term(part, labels.ValueOf(state, part))).OfType<string>());

    /// <summary>As the paper writes a state of the augmented system: <c>2Y</c>, or <c>(Raw, Y)</c>.</summary>
    public string Of(AugmentedState state)
    {
        var (name, label) = (Of(state.State), state.Holding ? 'Y' : 'N');
        return name.All(char.IsAsciiDigit) ? $"{name}{label}" : $"({name}, {label})";
    }

    /// <summary>
    /// The ways to say that a component has a value: as a name shows it, with its machine in front, and without the quotes that a shell would eat.
    /// </summary>
    public IEnumerable<string> Spellings(int part, int value)
    {
        var component = labels.Components[part];
        if (Term(part, value) is not { } term)
        {
            return [];
        }

        var plain = component.Format(value);
        return component.Owner == ComponentOwner.ReleaseFlag ? [term]
            : component.Variable is null ? [term, plain, $"{component.Machine}.{plain}", $"{component.Machine}={plain}"]
            : [term, $"{component.Variable}={plain}", $"{component.Name}={plain}"];
    }

    public int ValueOf(int state, int part) => labels.ValueOf(state, part);

    private static bool IsMachine(StateComponent component) => component.Variable is null && component.Owner != ComponentOwner.ReleaseFlag;

    private string? Term(int part, int value)
    {
        var component = labels.Components[part];
        if (component.Owner == ComponentOwner.ReleaseFlag)
        {
            return value != 0 ? "released" : null;
        }

        var text = component.Type == ComponentType.Named ? Names.SpellState(component.Format(value)) : component.Format(value);
        return component.Variable is null ? text
            : $"{(sharedVariables.Contains(component.Variable) ? Names.SpellIndexed(component.Machine) + "." : "")}{Names.SpellIndexed(component.Variable)}={text}";
    }
}
