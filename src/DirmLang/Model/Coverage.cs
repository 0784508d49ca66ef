using DirmLang.Diagnostics;

namespace DirmLang.Model;

/// <summary>Which states, events and transitions of a product its runs use. An engine fills it in, and it warns of the rest.</summary>
internal sealed class Coverage
{
    private readonly Product product;
    private readonly bool[] happened;
    private readonly Dictionary<MachineFamily, bool[]> reached = [];
    private readonly Dictionary<Machine, bool[]> taken = [];

    public Coverage(Product product)
    {
        this.product = product;
        happened = new bool[product.Model.Events.Count];
        foreach (var machine in product.Machines)
        {
            taken[machine] = new bool[machine.Effects.Count];
            if (!reached.ContainsKey(machine.Family))
            {
                reached[machine.Family] = new bool[machine.Family.States.Count];
            }
        }
    }

    /// <summary>By event.</summary>
    public bool[] Happened => happened;

    /// <summary>By state. A state counts as reached if any member of its family reaches it, so the members share their flags.</summary>
    public bool[] ReachedBy(Machine machine) => reached[machine.Family];

    /// <summary>By effect.</summary>
    public bool[] TakenBy(Machine machine) => taken[machine];

    public bool EverReleases(Machine transducer) =>
        transducer.Effects.Where((effect, index) => effect.Releases && taken[transducer][index]).Any();

    /// <summary>Read it only after every reachable state has been explored.</summary>
    public IReadOnlyList<Diagnostic> Warnings => field ??= [.. FindWarnings().WorthReading()];

    private IEnumerable<Diagnostic> FindWarnings()
    {
        if (product.Model.EventDeclarations is not { } declarations)
        {
            return [];
        }

        // Members that are left out of the product might reach the rest.
        var families = product
            .Model.Machines.GroupBy(machine => machine.Family)
            .Where(members => !members.Key.IsMonitor && members.All(taken.ContainsKey))
            .ToList();
        return families
            .SelectMany(members => UnreachableStates(members.Key))
            .Concat(MissingEvents(declarations))
            .Concat(families.SelectMany(DeadTransitions));
    }

    private static List<int> Missing(bool[] flags)
    {
        var missing = new List<int>();
        for (var i = Array.IndexOf(flags, false); i >= 0; i = Array.IndexOf(flags, false, i + 1))
        {
            missing.Add(i);
        }

        return missing;
    }

    private IEnumerable<Diagnostic> UnreachableStates(MachineFamily family) =>
        Missing(reached[family]) is [var first, ..] missing
            ?
            [
                VacuityDiagnostics.UnreachableStates(
                    family.LocationOf(first),
                    family.Name,
                    missing.Select(state => family.States[state]),
                    missing.Count
                ),
            ]
            : [];

    private IEnumerable<Diagnostic> MissingEvents(IReadOnlyList<EventDeclaration> declarations)
    {
        if (Missing(happened) is not [_, ..] missing)
        {
            yield break;
        }

        var sizes = declarations.GroupBy(each => each.Family).ToDictionary(same => same.Key, same => same.Count());
        var inAnAlphabet = new HashSet<int>(
            product.Plants.SelectMany(plant => plant.Edges.Select(edge => edge.Event).Concat(plant.Alphabet))
        );

        // The events of a plant's file are each a family of their own, but share one place.
        object GroupOf(EventDeclaration declaration) => sizes[declaration.Family] > 1 ? declaration.Family : declaration.Location;
        foreach (var events in missing.GroupBy(each => GroupOf(declarations[each])))
        {
            var (family, location) = declarations[events.First()];
            var (names, count) = (events.Select(each => product.Model.Events[each].Name), events.Count());
            yield return count < sizes[family]
                ? VacuityDiagnostics.SparseFamily(location, family, names.First(), count, sizes[family])
                : VacuityDiagnostics.EventsNeverHappen(location, names, count, !events.Any(inAnAlphabet.Contains));
        }
    }

    /// <summary>A transition is dead if it has a guard, its source is reached, and no copy of it in a family or a loop is taken.</summary>
    private IEnumerable<Diagnostic> DeadTransitions(IEnumerable<Machine> members) =>
        members
            .Where(machine => machine.Effects.Count > 1)
            .SelectMany(machine =>
                machine
                    .Edges.Where(edge => edge.Effect > 0 && reached[machine.Family][edge.Source])
                    .Select(edge => (Effect: machine.Effects[edge.Effect], IsTaken: taken[machine][edge.Effect]))
            )
            .GroupBy(copy => copy.Effect.Location.Start)
            .Where(copies => !copies.Any(copy => copy.IsTaken) && copies.Any(copy => copy.Effect.Guard is not null))
            .Select(copies => VacuityDiagnostics.DeadTransition(copies.First().Effect.Location));
}
