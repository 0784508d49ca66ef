using DirmLang.Automata;

namespace DirmLang.Monitoring;

/// <summary>
/// Hashes what a check's publisher does. Saved logs carry the result, so what goes in can never change. All goes by name: a range, an
/// unused state or an unused event does not count, since a restored state is held to the ranges by itself.
/// </summary>
internal sealed class StructureHasher
{
    private readonly ModelStructure model;
    private readonly ulong[] eventNames;
    private readonly ulong[] machines;
    private readonly List<int> plants;
    private readonly List<int> usedEvents;
    private readonly Dictionary<IReadOnlyList<string>, ulong[]> valueNames = [];

    public StructureHasher(ModelStructure model)
    {
        (this.model, eventNames) = (model, [.. model.Events.Select(each => Hasher.Of(each.Name))]);
        machines = [.. Enumerable.Range(0, model.Machines.Count).Select(Hash)];
        plants =
        [
            .. Enumerable
                .Range(0, machines.Length)
                .Where(each => model.Parts[model.Machines[each].Part].Component.Owner == ComponentOwner.Plant),
        ];
        usedEvents = [.. plants.SelectMany(plant => model.Machines[plant].Alphabet).Distinct().OrderBy(each => each)];
    }

    public ulong Hash(StructureCheck check) =>
        new Hasher()
            .AddInOrder(plants.Select(each => machines[each]))
            .AddInOrder(check.OfPolicy.Select(each => machines[each]))
            .AddInOrder(check.Releasing.Select(each => machines[each]))
            .AddInOrder(
                usedEvents.Select(each =>
                    new Hasher().Add(eventNames[each]).Add((int)check.Events[each].Kind).Add(check.Events[each].Appearance).Value
                )
            )
            .Add(check.Release.Hash)
            .Add(model.Initially.Hash)
            .Value;

    private ulong Hash(int index)
    {
        var (first, alphabet, rules) = model.Machines[index];
        var hasher = new Hasher();
        for (var each = first; each < (index + 1 < model.Machines.Count ? model.Machines[index + 1].Part : model.Parts.Count); each++)
        {
            var (component, _, _, _, _, initial) = model.Parts[each];
            hasher
                .Add(component.Name)
                .AddInAnyOrder(initial.Select(range => new Hasher().Add(Value(each, range.Low)).Add(Value(each, range.High)).Value));

            // A formula that compares two choices among these values holds their places in this list.
            hasher.AddInOrder(component.Variable is null ? [] : component.ValueNames.Select(Hasher.Of));
        }

        return hasher
            .AddInOrder(alphabet.Select(each => eventNames[each]))
            .AddInAnyOrder(rules.Select(rule => Hash(first, rule)).Distinct())
            .Value;
    }

    private ulong Hash(int part, StructureRule rule)
    {
        var hasher = new Hasher().Add(Value(part, rule.Source)).Add(eventNames[rule.Event]).Add(Value(part, rule.Target));
        foreach (var (variable, value) in rule.Assignments)
        {
            hasher.Add(model.Parts[variable].Component.Name).Add(value.Hash);
        }

        return hasher.Add(rule.Guard?.Hash ?? 0).Add(rule.Releases ? 1 : 0).Value;
    }

    private ulong Value(int part, int value)
    {
        var names = model.Parts[part].ValueNames;
        if (!valueNames.TryGetValue(names, out var hashes))
        {
            valueNames[names] = hashes = [.. names.Select(Hasher.Of)];
        }

        return names.Count == 0 ? (uint)value : hashes[value];
    }
}
