using DirmLang.Binding;
using DirmLang.Diagnostics;

namespace DirmLang.Lowering;

/// <summary>Notes which states, events and transitions of a model its runs use, and warns of the rest.</summary>
internal sealed class Coverage
{
    private readonly BoundModel model;
    private readonly bool[] happened;

    /// <summary>A state counts as reached if any member of its family reaches it, so the members share their flags.</summary>
    private readonly List<(List<Machine> Members, bool[] Reached)> families = [];
    private readonly (int Slot, bool[] Reached)[] machines;

    public Coverage(BoundModel model, Product product)
    {
        this.model = model;
        happened = new bool[model.Events.Count];
        machines = [.. product.Plants.Concat(product.Transducers).Select(machine =>
        {
            if (families.Count == 0 || families[^1].Members[0].States != machine.States)
            {
                families.Add(([], new bool[machine.States.Names.Count]));
            }

            families[^1].Members.Add(machine);
            return (machine.Slot, families[^1].Reached);
        })];

        // Members that are left out of the product might reach the rest.
        var leftOut = model.Machines.Where(machine => machine.IsTransducer).Except(product.Transducers);
        var partlyUsed = new HashSet<MachineStates>(leftOut.Select(machine => machine.States));
        families.RemoveAll(family => partlyUsed.Contains(family.Members[0].States));
    }

    public void Happen(int eventIndex) => happened[eventIndex] = true;

    public void Reach(int[] values)
    {
        foreach (var (slot, reached) in machines)
        {
            reached[values[slot]] = true;
        }
    }

    /// <summary>Call it only after every reachable state has been explored.</summary>
    public IEnumerable<Diagnostic> Warnings(Stepper stepper) =>
        UnreachableStates().Concat(MissingEvents(stepper.Synchronisation)).Concat(DeadTransitions(stepper));

    private static List<int> Missing(bool[] flags)
    {
        var missing = new List<int>();
        for (var i = Array.IndexOf(flags, false); i >= 0; i = Array.IndexOf(flags, false, i + 1))
        {
            missing.Add(i);
        }

        return missing;
    }

    private IEnumerable<Diagnostic> UnreachableStates()
    {
        foreach (var (members, reached) in families)
        {
            if (Missing(reached) is [var first, ..] missing)
            {
                var (name, states) = (members[0].Symbol.Name, members[0].States);
                yield return HollowDiagnostics.UnreachableStates(
                    states.LocationOf(first), name, missing.Select(state => states.Names[state]), missing.Count);
            }
        }
    }

    private IEnumerable<Diagnostic> MissingEvents(Synchronisation synchronisation)
    {
        var declarations = model.EventDeclarations;
        var missing = Missing(happened);
        var sizes = (missing.Count > 0 ? declarations : []).GroupBy(each => each.Family).ToDictionary(same => same.Key, same => same.Count());

        // The events of a plant's file are each a family of their own, but share one place.
        foreach (var events in missing.GroupBy(each => sizes[declarations[each].Family] > 1 ? (object)declarations[each].Family : declarations[each].Location))
        {
            var (family, location) = declarations[events.First()];
            var (names, count) = (events.Select(each => model.Events[each].Name), events.Count());
            yield return count < sizes[family]
                ? HollowDiagnostics.SparseFamily(location, family, names.First(), count, sizes[family])
                : HollowDiagnostics.EventsNeverHappen(location, names, count, !events.Any(synchronisation.IsInAnAlphabet));
        }
    }

    /// <summary>A transition is dead if it has a guard, its source is reached, and no copy of it in a family or a loop is taken.</summary>
    private IEnumerable<Diagnostic> DeadTransitions(Stepper stepper) => families.SelectMany(family => family.Members
        .Where(machine => machine.Effects.Count > 1)
        .SelectMany(machine => machine.Edges.Where(edge => edge.Effect > 0 && family.Reached[edge.Source])
            .Select(edge => (Effect: machine.Effects[edge.Effect], IsTaken: stepper.HasTaken(machine, edge.Effect))))
        .GroupBy(copy => copy.Effect.Location.Start)
        .Where(copies => !copies.Any(copy => copy.IsTaken) && copies.Any(copy => copy.Effect.Guard is not null))
        .Select(copies => HollowDiagnostics.DeadTransition(copies.First().Effect.Location)));
}
