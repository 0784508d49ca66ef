using DirmLang.Automata;

namespace DirmLang.Model;

/// <summary>
/// What the states of some checks consist of: the plants, the transducers that the checks use, and a release flag for each set of
/// transducers that some check has as its policy. A flag says whether the step into the state made one of them release, so release
/// depends on the state alone. Nothing here is built.
/// </summary>
internal sealed class Product
{
    private readonly List<StateComponent> components = [];
    private readonly List<Bounds> ranges = [];
    private readonly List<int> slots = [];
    private readonly List<ReleaseFlag> flags = [];
    private readonly Lazy<Wiring> wiring;

    public Product(CompiledModel model, IReadOnlyList<ModelCheck> checks)
    {
        (Model, wiring) = (model, new(() => new Wiring(this)));
        if (checks.Any(check => check.NeedsLogLowering))
        {
            throw new InvalidOperationException("A check that reads the log or releases some of it has not been lowered.");
        }

        var used = new HashSet<Machine>(checks.SelectMany(check => check.Transducers));
        Plants = [.. model.Machines.Where(machine => !machine.IsTransducer)];
        Transducers = [.. model.Machines.Where(used.Contains)];
        foreach (var machine in Machines)
        {
            var owner =
                machine.Family.IsMonitor ? ComponentOwner.Log
                : machine.IsTransducer ? ComponentOwner.Transducer
                : ComponentOwner.Plant;
            components.Add(new StateComponent(machine.Name, null, owner, ComponentType.Named, machine.Family.States));
            components.AddRange(
                machine.Variables.Select(each => new StateComponent(machine.Name, each.Name, owner, each.Type, each.ValueNames)
                {
                    Array = each.Array?.Name,
                })
            );
            slots.AddRange(machine.Slots);
        }

        ranges.AddRange(slots.Select(slot => model.Slots[slot]));
        Checks = checks;
        FlagOfCheck = [.. checks.Select(FlagOf)];
    }

    private Product(Product other, ModelCheck check) =>
        (Model, wiring, Plants, Transducers, components, ranges, slots, flags, FlagOfCheck, Checks) = (
            other.Model,
            other.wiring,
            other.Plants,
            other.Transducers,
            other.components,
            other.ranges,
            other.slots,
            other.flags,
            other.FlagOfCheck,
            [check]
        );

    public CompiledModel Model { get; }

    public IReadOnlyList<ModelCheck> Checks { get; }

    /// <summary>The distinct secrets, covers and state-based policies of the checks.</summary>
    public IEnumerable<Condition> Conditions => Checks.SelectMany(check => check.Conditions).Distinct();

    /// <summary>How the events look in the first check.</summary>
    public EventLabels Labels => Checks[0].Labels;

    public IReadOnlyList<Machine> Plants { get; }

    public IReadOnlyList<Machine> Transducers { get; }

    /// <summary>Worked out when it is first needed, from any thread.</summary>
    public Wiring Wiring => wiring.Value;

    public IEnumerable<Machine> Machines => Plants.Concat(Transducers);

    /// <summary>The parts of a state: the slots of the machines, and then the flags.</summary>
    public IReadOnlyList<StateComponent> Components => components;

    /// <summary>By component.</summary>
    public IReadOnlyList<Bounds> Ranges => ranges;

    /// <summary>How wide a state is.</summary>
    public long Bits => ranges.Sum(range => (long)range.Bits);

    /// <summary>For each component but the flags, its slot.</summary>
    public IReadOnlyList<int> Slots => slots;

    public IReadOnlyList<ReleaseFlag> Flags => flags;

    /// <summary>Null for a check whose policy has no transducer that could release.</summary>
    public IReadOnlyList<ReleaseFlag?> FlagOfCheck { get; }

    /// <summary>The product of another check of the model. It shares all with this one if they have the same states.</summary>
    public Product For(ModelCheck check) =>
        Checks is [var only] && only.HasStatesOf(check) ? new Product(this, check) : new Product(Model, [check]);

    private ReleaseFlag? FlagOf(ModelCheck check)
    {
        var releasing = new HashSet<Machine>(check.PolicyTransducers.Where(machine => machine.Effects.Any(effect => effect.Releases)));
        var flag = flags.Find(each => releasing.SetEquals(each.Transducers));
        if (flag is null && releasing.Count > 0)
        {
            var name = string.Join("+", check.TransducerPolicies.Select(policy => policy.Name));
            flags.Add(flag = new ReleaseFlag(releasing, components.Count));
            components.Add(new StateComponent(name, "released", ComponentOwner.ReleaseFlag, ComponentType.Truth, []));
            ranges.Add(new Bounds(0, 1));
        }

        return flag;
    }
}

/// <summary>The component that says whether one of some transducers has just released.</summary>
internal sealed class ReleaseFlag(HashSet<Machine> transducers, int component)
{
    public IReadOnlyCollection<Machine> Transducers => transducers;

    public int Component => component;

    public bool IsSetBy(Machine transducer) => transducers.Contains(transducer);
}
