using DirmLang.Automata;
using DirmLang.Binding;

namespace DirmLang.Lowering;

/// <summary>
/// What a lowered state consists of: the plants, the transducers that the checks use, and a release flag for each set of transducers
/// that some check has as its policy. A flag says whether the step into the state made one of them release, so release depends on the state alone.
/// </summary>
internal sealed class Product
{
    private readonly List<StateComponent> components = [];
    private readonly List<Field> componentFields = [];

    public Product(BoundModel model, IReadOnlyList<BoundCheck> checks)
    {
        var used = new HashSet<Machine>(checks.SelectMany(check =>
            check.StatePolicies.Append(check.Secret).SelectMany(predicate => predicate.Transducers).Concat(check.TransducerPolicies.SelectMany(policy => policy.Transducers))));
        Plants = [.. model.Machines.Where(machine => !machine.IsTransducer)];
        Transducers = [.. model.Machines.Where(used.Contains)];
        Fields = new Field[model.Slots.Count];
        foreach (var machine in Plants.Concat(Transducers))
        {
            var owner = machine.IsTransducer ? ComponentOwner.Transducer : ComponentOwner.Plant;
            AddSlot(machine.Slot, model, new StateComponent(machine.Name, null, owner, ComponentType.Named, machine.States.Names));
            foreach (var variable in machine.Variables)
            {
                var type = variable.Type == DataType.Number ? ComponentType.Number : variable.Type == DataType.Truth ? ComponentType.Truth : ComponentType.Named;
                AddSlot(variable.Slot, model, new StateComponent(machine.Name, variable.Symbol.Name, owner, type, (IReadOnlyList<string>?)variable.Type.Members ?? []));
            }
        }

        FlagOfCheck = [.. checks.Select(FlagOf)];
    }

    public StateLayout Layout { get; } = new();

    public IReadOnlyList<Machine> Plants { get; }

    public IReadOnlyList<Machine> Transducers { get; }

    /// <summary>The slots of those machines.</summary>
    public List<int> Slots { get; } = [];

    /// <summary>By slot.</summary>
    public Field[] Fields { get; }

    public List<ReleaseFlag> Flags { get; } = [];

    /// <summary>Null for a check whose policy has no transducer that could release.</summary>
    public IReadOnlyList<ReleaseFlag?> FlagOfCheck { get; }

    public StateLabels Labels(ulong[] words)
    {
        var (fields, width) = (componentFields.ToArray(), Layout.Words);
        return new StateLabels(components, (state, component) => fields[component].Read(words, state * width));
    }

    private void AddSlot(int slot, BoundModel model, StateComponent component)
    {
        Slots.Add(slot);
        Fields[slot] = Add(model.Slots[slot], component);
    }

    private Field Add(Bounds bounds, StateComponent component)
    {
        components.Add(component);
        componentFields.Add(Layout.Add(bounds));
        return componentFields[componentFields.Count - 1];
    }

    private ReleaseFlag? FlagOf(BoundCheck check)
    {
        var releasing = new HashSet<Machine>(check.TransducerPolicies.SelectMany(policy => policy.Transducers).Where(machine => machine.Effects.Exists(effect => effect.Releases)));
        var flag = Flags.Find(each => each.Transducers.SetEquals(releasing));
        if (flag is null && releasing.Count > 0)
        {
            var name = string.Join("+", check.TransducerPolicies.Select(policy => policy.Name));
            flag = new ReleaseFlag(releasing, Add(new Bounds(0, 1), new StateComponent(name, "released", ComponentOwner.ReleaseFlag, ComponentType.Truth, [])));
            Flags.Add(flag);
        }

        return flag;
    }
}

internal sealed record ReleaseFlag(HashSet<Machine> Transducers, Field Field);
