using DirmLang.Model;

namespace DirmLang.Engines.Symbolic;

/// <summary>
/// A product with room for the oldest withheld entry of each class. Its monitors have no edges, so in a real run they stay at 0, and only
/// <see cref="SymbolicLog"/> moves them.
/// </summary>
/// <param name="Product">The product with those monitors, which come last.</param>
/// <param name="ByClass">Null for a class that no clause covers, whose entries can stay withheld at no cost.</param>
internal sealed record WithheldEntries(Product Product, IReadOnlyList<TrackedEntry?> ByClass)
{
    public static WithheldEntries Of(Product product)
    {
        var (model, check) = (product.Model, product.Checks[0]);
        List<Machine> machines = [.. model.Machines];
        List<Bounds> slots = [.. model.Slots];
        List<TrackedEntry?> entries =
        [
            .. check.Rules!.Classes.Select((each, index) => each.Clauses is [] ? null : Add(each.Events, index)),
        ];
        var secret = new Condition(
            check.Secret.Name,
            check.Secret.Location,
            check.Secret.Term,
            [.. check.Secret.Transducers, .. machines.Skip(model.Machines.Count)]
        );
        return new(new Product(model with { Machines = machines, Slots = slots }, [check with { Secret = secret }]), entries);

        TrackedEntry Add(int[] events, int entryClass)
        {
            var monitor = new MonitorDraft($"withheld {entryClass}", slots);
            var entry = new TrackedEntry(monitor, check.Rules, check.StatePolicies, entryClass);
            machines.Add(monitor.Build(machines.Count, events));
            return entry;
        }
    }
}
