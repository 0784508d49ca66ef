using DirmLang.Model;

namespace DirmLang.Engines.Symbolic;

/// <summary>Where the hubs of a <see cref="VariableOrder"/> go. No rule is always right, so a product is counted both ways.</summary>
internal enum HubOrder
{
    Guessed,

    /// <summary>Each hub goes to the other end.</summary>
    Opposite,
}

/// <summary>
/// Orders the parts of a state so that diagrams stay small. It bears on speed alone, never on a verdict.
/// </summary>
/// <remarks>
/// Two machines are <i>neighbours</i> if they share an event that few others do, or one reads the other. Neighbours stay close.
/// A <i>hub</i> has far more neighbours than most. One that reads the others chooses among them, and goes first. Any other goes last,
/// so that each step's level is that of its own machine. Machines tend to be declared in the order in which they act, so below a hub
/// they are reversed: what has been done sinks to the bottom, where later steps do not touch it.
/// </remarks>
internal static class VariableOrder
{
    /// <summary>The components in groups, from the top. The bits of one group alternate.</summary>
    public static List<List<int>> Of(Product product, HubOrder order, Thresholds thresholds)
    {
        var componentOf = product
            .Slots.Select((slot, component) => (slot, component))
            .ToDictionary(each => each.slot, each => each.component);
        var leaders = WideGroups(product, thresholds.WideNumberBits);
        var slots = Machines(product, order, thresholds.MostNeighbouringMachines)
            .Ordered.SelectMany(SlotsOf)
            .GroupBy(slot => Leader(leaders, slot));
        return
        [
            .. slots.Select(group => group.Select(slot => componentOf[slot]).ToList()),
            .. product.Flags.Select(flag => new List<int> { flag.Component }),
        ];
    }

    /// <summary>Without one, both orders are the same.</summary>
    public static bool HasHub(Product product, Thresholds thresholds) =>
        Machines(product, HubOrder.Guessed, thresholds.MostNeighbouringMachines).HasHub;

    private static (List<Machine> Ordered, bool HasHub) Machines(Product product, HubOrder order, int few)
    {
        var neighbours = product.Machines.ToDictionary(machine => machine, _ => new HashSet<Machine>());
        var reads = product.Machines.ToDictionary(machine => machine, _ => new HashSet<Machine>());
        for (var each = 0; each < product.Model.Events.Count; each++)
        {
            var participants = product.Wiring.ParticipantsIn(each);
            foreach (var participant in participants)
            {
                var read = participant.Effects.SelectMany(product.Wiring.ReadBy).Where(reads[participant.Machine].Add);
                foreach (var other in read.Concat(participants.Count <= few ? participants.Select(one => one.Machine) : []))
                {
                    neighbours[participant.Machine].Add(other);
                    neighbours[other].Add(participant.Machine);
                }
            }
        }

        var usual = neighbours.Values.Select(all => all.Count).OrderBy(count => count).ElementAt(neighbours.Count / 2);
        var hubs = product.Machines.Where(machine => neighbours[machine].Count > Math.Max(few + 1, 2 * usual)).ToList();
        var choosing = hubs.FindAll(hub => reads[hub].Count > few != (order == HubOrder.Opposite));
        var others = DepthFirst(product.Machines, neighbours, [.. hubs]);
        return ([.. choosing, .. choosing.Count > 0 ? others.Reverse() : others, .. hubs.Except(choosing)], hubs.Count > 0);
    }

    /// <summary>Single variables choose among the members of arrays, so they go first. Members with one subscript stay together.</summary>
    private static IEnumerable<int> SlotsOf(Machine machine) =>
        machine
            .Variables.OrderBy(variable => variable.Array?.Subscripts[0] ?? long.MinValue)
            .Select(variable => variable.Slot)
            .Prepend(machine.Slot);

    private static IEnumerable<Machine> DepthFirst(
        IEnumerable<Machine> machines,
        Dictionary<Machine, HashSet<Machine>> neighbours,
        HashSet<Machine> placed
    )
    {
        var pending = new Stack<Machine>(machines.Reverse());
        while (pending.Count > 0)
        {
            if (pending.Pop() is var machine && placed.Add(machine))
            {
                yield return machine;

                // A machine that hangs on this one alone comes next, before the chain goes on.
                var next = neighbours[machine].Where(other => !placed.Contains(other));
                foreach (var other in next.OrderBy(other => (neighbours[other].Count, other.Index)).Reverse())
                {
                    pending.Push(other);
                }
            }
        }
    }

    /// <summary>Joins the wide slots that meet in one comparison or one assignment.</summary>
    private static Dictionary<int, int> WideGroups(Product product, int wideBits)
    {
        var leaders = new Dictionary<int, int>();
        var named = new HashSet<Term>();
        if (product.Ranges.Count(range => range.Bits >= wideBits) > 1)
        {
            foreach (var effect in product.Machines.SelectMany(machine => machine.Effects))
            {
                foreach (var assignment in effect.Assignments)
                {
                    Join(Wiring.SlotsIn([assignment.Value]).Append(assignment.Variable.Slot));
                }

                Visit(effect.Guard ?? Constant.True);
            }

            product.Conditions.ToList().ForEach(condition => Visit(condition.Term));
        }

        return leaders;

        void Visit(Term term)
        {
            if (term is Comparison or InRange or InSet)
            {
                Join(Wiring.SlotsIn([term]));
            }
            else if (!term.IsRemembered || named.Add(term))
            {
                term.Operands.ToList().ForEach(Visit);
            }
        }

        void Join(IEnumerable<int> slots)
        {
            var wide = slots
                .Where(slot => product.Model.Slots[slot].Bits >= wideBits)
                .Select(slot => Leader(leaders, slot))
                .Distinct()
                .ToList();
            foreach (var slot in wide.Skip(1))
            {
                leaders[slot] = wide[0];
            }
        }
    }

    private static int Leader(Dictionary<int, int> leaders, int slot)
    {
        while (leaders.TryGetValue(slot, out var next))
        {
            slot = next;
        }

        return slot;
    }
}
