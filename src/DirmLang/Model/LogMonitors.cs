using DirmLang.Automata;

namespace DirmLang.Model;

/// <summary>
/// Turns what a check says of the log into conditions on the state, by adding monitors to its model. A class is released from its front,
/// so <c>held</c> needs only the newest entry of some events. A deadline needs only one entry, which its monitor picks freely.
/// </summary>
internal sealed class LogMonitors(LogLowering policies)
{
    private readonly LogRules rules = policies.Rules;
    private readonly List<Machine> machines = [.. policies.Model.Machines];
    private readonly List<Bounds> slots = [.. policies.Model.Slots];
    private readonly Dictionary<string, Term> heldByEvents = [];

    public CompiledModel Model => policies.Model with { Machines = machines, Slots = slots };

    /// <summary>The same condition, with monitors in place of <c>held</c>.</summary>
    public Condition Resolve(Condition condition) =>
        condition.Held.Count == 0
            ? condition
            : Like(
                condition,
                Terms.Replace(condition.Term, condition.Held.Distinct().ToDictionary(use => use.Slot, use => Held(use.Events)))
            );

    /// <summary>
    /// That an entry of some events is held. Those of different plants get different monitors, so that a proof can part them.
    /// </summary>
    public Term Held(IEnumerable<int> events)
    {
        var parts = Entries(events).GroupBy(each => (rules.ClassOf(each), policies.PerformerOf(each)));
        return Terms.Join(isAnd: false, [.. parts.Select(part => Newest([.. part]))]);
    }

    /// <summary>That the entry which a monitor has picked is still held when it is due.</summary>
    public Condition Overdue(Condition subject, Deadline deadline) =>
        Like(subject, AnyPicked(deadline, (entry, isDue) => TrackedEntry.Both(entry.IsHeld, isDue)));

    /// <summary>That so many events have followed an entry, whether or not it has been released.</summary>
    public Term Due(Deadline deadline) =>
        Picked([.. Entries(deadline.Events)], deadline, forgetsReleased: false, (entry, isDue) => TrackedEntry.Both(entry.IsLogged, isDue));

    /// <summary>That a clause releases an entry of a class.</summary>
    public Term Released(int entryClass, int clause) =>
        AnyPicked(new Deadline(rules.Classes[entryClass].Events, 0, [], ""), (entry, _) =>
            TrackedEntry.Both(entry.IsLogged, entry.IsReleasedBy(clause))
        );

    /// <summary>A condition with the name of another, that reads the monitors so far.</summary>
    public Condition Like(Condition other, Term term) =>
        new(other.Name, other.Location, term, [.. other.Transducers, .. machines.Skip(policies.Model.Machines.Count)]);

    private IEnumerable<int> Entries(IEnumerable<int> events) => events.Where(each => rules.ClassOf(each) >= 0).OrderBy(each => each);

    private Term AnyPicked(Deadline deadline, Func<TrackedEntry, Term, Term> goal) =>
        Terms.Join(
            isAnd: false,
            [.. Entries(deadline.Events).GroupBy(rules.ClassOf).Select(part => Picked([.. part], deadline, forgetsReleased: true, goal))]
        );

    private Term Newest(int[] events)
    {
        var key = string.Join(",", events);
        if (!heldByEvents.TryGetValue(key, out var held))
        {
            var (monitor, entry) = Begin(events);
            monitor.On(events, null, entry.Reset(exists: true));
            Follow(monitor, entry, entry.IsHeld, Concerning(entry).Except(events), null, []);
            machines.Add(monitor.Build(machines.Count, events));
            heldByEvents[key] = held = entry.IsHeld;
        }

        return held;
    }

    private Term Picked(int[] events, Deadline deadline, bool forgetsReleased, Func<TrackedEntry, Term, Term> goal)
    {
        if (events.Length == 0)
        {
            return Constant.False;
        }

        var (monitor, entry) = Begin(events);
        var waited = monitor.NewVariable("waited", deadline.Age);
        monitor.On(events, null, [.. entry.Reset(exists: true), (waited, Constant.False)]);
        var others = forgetsReleased ? Concerning(entry) : [];
        Follow(
            monitor,
            entry,
            forgetsReleased ? entry.IsHeld : entry.IsLogged,
            others.Union(events).Union(deadline.Counted),
            waited,
            [.. deadline.Counted]
        );
        machines.Add(monitor.Build(machines.Count, events));
        return goal(entry, new SlotEquals(waited.Slot, deadline.Age));
    }

    private (MonitorDraft Monitor, TrackedEntry Entry) Begin(int[] events)
    {
        var monitor = new MonitorDraft($"entry {machines.Count} of {policies.Model.Events[events[0]].Name}", slots);
        return (monitor, new TrackedEntry(monitor, rules, policies.Conditions, rules.ClassOf(events[0])));
    }

    /// <summary>The events that can change whether an entry is released. Before each, the monitor must forget one that has been.</summary>
    private IEnumerable<int> Concerning(TrackedEntry entry) =>
        entry.Counted.Union(Wiring.SlotsIn([entry.IsReleased]).Distinct().SelectMany(policies.EventsThatChange));

    private static void Follow(
        MonitorDraft monitor,
        TrackedEntry entry,
        Term isKept,
        IEnumerable<int> events,
        Variable? waited,
        HashSet<int> counted
    )
    {
        foreach (var alike in events.GroupBy(each => (entry.AgeingKey(each), IsCounted: counted.Contains(each))))
        {
            monitor.On(alike, isKept, [.. entry.Aged(alike.First()), .. Setting(alike.Key.IsCounted ? waited : null, TrackedEntry.Raised)]);
            monitor.On(alike, Terms.Not(isKept), [.. entry.Reset(exists: false), .. Setting(waited, _ => Constant.False)]);
        }

        static IEnumerable<(Variable, Term)> Setting(Variable? variable, Func<Variable, Term> value) =>
            variable is null ? [] : [(variable, value(variable))];
    }
}
