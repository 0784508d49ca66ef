namespace DirmLang.Model;

/// <summary>A machine's part in one event: its edges on it, of which a plant that only lists the event has none.</summary>
internal sealed record Participant(Machine Machine, List<Edge> Edges)
{
    public IEnumerable<Effect> Effects => Edges.Select(edge => edge.Effect).Distinct().Select(effect => Machine.Effects[effect]);

    /// <summary>Whether the event can change the machine.</summary>
    public bool Changes { get; set; }
}

/// <summary>How the machines of a product are connected: who takes part in each event, and who reads whom.</summary>
internal sealed class Wiring
{
    private readonly Machine[] machineOfSlot;
    private readonly List<Participant>[] participants;
    private readonly Machine[][] read;
    private readonly List<int>[] eventsOf;
    private readonly Dictionary<Effect, Machine[]> readByEffect = [];

    public Wiring(Product product)
    {
        var model = product.Model;
        machineOfSlot = new Machine[model.Slots.Count];
        participants = [.. model.Events.Select(_ => new List<Participant>())];
        eventsOf = [.. model.Machines.Select(_ => new List<int>())];
        foreach (var machine in product.Machines)
        {
            foreach (var slot in machine.Slots)
            {
                machineOfSlot[slot] = machine;
            }

            foreach (var each in machine.Alphabet)
            {
                Join(machine, each);
            }

            foreach (var edge in machine.Edges)
            {
                var participant = Join(machine, edge.Event);
                participant.Edges.Add(edge);
                participant.Changes |= edge.Source != edge.Target || machine.Effects[edge.Effect].Assignments.Count > 0;
            }
        }

        // Many events may share one effect that reads every machine.
        foreach (
            var effect in product.Machines.SelectMany(machine => machine.Effects).Where(effect => !ReferenceEquals(effect, Effect.None))
        )
        {
            readByEffect[effect] = [.. MachinesIn(effect.Terms)];
        }

        read = Array.ConvertAll(participants, all =>
            all.TrueForAll(each => each.Edges.TrueForAll(edge => edge.Effect == 0))
                ? []
                : all.SelectMany(each => each.Effects).SelectMany(ReadBy).Distinct().ToArray()
        );
    }

    /// <summary>The slots that some terms read. One may be listed twice.</summary>
    public static IEnumerable<int> SlotsIn(IEnumerable<Term> terms)
    {
        foreach (var term in Terms.Within(terms))
        {
            if (term is SlotValue or SlotEquals)
            {
                yield return term is SlotValue value ? value.Slot : ((SlotEquals)term).Slot;
            }
        }
    }

    /// <summary>The plants that have an event in their alphabets, and then the transducers that have an edge on it.</summary>
    public IReadOnlyList<Participant> ParticipantsIn(int eventIndex) => participants[eventIndex];

    /// <summary>Whether some plant has the event in its alphabet. No other can happen.</summary>
    public bool IsInAnAlphabet(int eventIndex) => participants[eventIndex] is [{ Machine.IsTransducer: false }, ..];

    /// <summary>The machines that the guards and assignments on an event read.</summary>
    public IReadOnlyList<Machine> ReadOn(int eventIndex) => read[eventIndex];

    /// <summary>The distinct machines that an effect reads.</summary>
    public Machine[] ReadBy(Effect effect) => readByEffect.TryGetValue(effect, out var machines) ? machines : [];

    public IReadOnlyList<int> EventsOf(Machine machine) => eventsOf[machine.Index];

    public Machine MachineOf(int slot) => machineOfSlot[slot];

    /// <summary>The distinct machines that some terms read.</summary>
    public IEnumerable<Machine> MachinesIn(IEnumerable<Term> terms) => SlotsIn(terms).Select(MachineOf).Distinct();

    private Participant Join(Machine machine, int eventIndex)
    {
        var all = participants[eventIndex];
        if (all.Count == 0 || all[^1].Machine != machine)
        {
            all.Add(new Participant(machine, []));
            eventsOf[machine.Index].Add(eventIndex);
        }

        return all[^1];
    }
}
