using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// The general method for selective release. Each held entry is <i>withheld</i> for the whole history, or is promised to a <i>slot</i>:
/// the entries that one later step releases. Slots are numbered by the order in which they were opened among those still open, so a history
/// has one spelling. It is exponential in the groups.
/// </summary>
/// <param name="rules">The policies.</param>
/// <param name="tracksWithheld">False for a caller that itself makes sure that no withheld entry is released.</param>
internal sealed class SlottedLogs(LogRules rules, bool tracksWithheld = true) : ILogAutomaton
{
    /// <summary>In place of a slot: the step logs nothing, or an entry that is withheld.</summary>
    public const int NoSlot = -1;

    private readonly EntryGroups groups = new(rules);

    /// <summary>
    /// A log is pairs of a group and its slot, by class and then oldest first. Of a class's withheld, only the oldest is kept.
    /// </summary>
    private readonly SequenceTable logs = Empty();

    public bool IsExact => true;

    public long Bytes => logs.Bytes;

    public bool IsSettled(int log) => OpenSlots(log) == 0;

    public int OpenSlots(int log) => OpenSlots(Read(log));

    /// <summary>Each group of a log: its slot, and the clauses that release it wherever their conditions hold.</summary>
    public IEnumerable<(int Slot, int[] Clauses)> GroupsOf(int log) =>
        Read(log).Select(each => (each.Slot, groups.ReadyClauses(each.Group)));

    public IEnumerable<LogMove> Moves(int log, int eventIndex, Func<int, bool> holds)
    {
        var (kind, label) = (rules.Labels.KindOf(eventIndex), rules.Labels.LabelOf(eventIndex));
        foreach (var (slot, longer) in Promises(log, eventIndex))
        {
            var (entry, seen) = (
                slot == NoSlot ? Letter.Silent : Letter.Entry(label, slot),
                kind == EventKind.Observable ? label : Letter.NoLabel
            );
            var held = Read(longer);
            var released = held.FindAll(each => groups.IsReleased(each.Group, holds));
            if (released.Count == 0)
            {
                yield return new LogMove(entry, Letter.Seen(seen), longer);
            }
            else if (released[0].Slot is not NoSlot and var closed && released.SequenceEqual(held.Where(each => each.Slot == closed)))
            {
                yield return new LogMove(entry, Letter.Release(seen, closed), Without(longer, closed));
            }
        }
    }

    /// <summary>The logs that an event may make before anything is released, each with the slot that the event's own entry takes.</summary>
    public IEnumerable<(int Slot, int Log)> Promises(int log, int eventIndex)
    {
        var (held, own) = (
            Read(log).ConvertAll(each => each with { Group = groups.After(each.Group, eventIndex) }),
            rules.ClassOf(eventIndex)
        );
        IEnumerable<(int Slot, List<Promise> Held)> options = own < 0 ? [(NoSlot, held)] : WithEntry(held, own);
        foreach (var (slot, longer) in options)
        {
            // Entries that have become one group cannot keep different promises.
            var distinct = longer.Distinct().ToList();
            if (Enumerable.Range(1, Math.Max(0, distinct.Count - 1)).All(place => distinct[place].Group != distinct[place - 1].Group))
            {
                yield return (slot, Number(distinct));
            }
        }
    }

    /// <summary>The log after the entries of a slot have been released.</summary>
    public int Without(int log, int slot) =>
        Number(Read(log).Where(each => each.Slot != slot).Select(each => each.Slot > slot ? each with { Slot = each.Slot - 1 } : each));

    private static SequenceTable Empty()
    {
        var table = new SequenceTable();
        table.Number([]);
        return table;
    }

    private static int OpenSlots(List<Promise> held) => held.Aggregate(0, (open, each) => Math.Max(open, each.Slot + 1));

    private IEnumerable<(int Slot, List<Promise> Held)> WithEntry(List<Promise> held, int entryClass)
    {
        var (group, clauses) = (groups.NewIn(entryClass), rules.Classes[entryClass].Clauses);
        var end = held.FindLastIndex(each => groups.ClassOf(each.Group) <= entryClass) + 1;
        var older = held.FindAll(each => groups.ClassOf(each.Group) == entryClass);
        List<Promise> With(int slot) => [.. held.Take(end), new(group, slot), .. held.Skip(end)];

        // A class is released from its front, so whatever follows a withheld entry is withheld too.
        var mustWithhold = clauses.Length == 0 || older is [.., { Slot: NoSlot }];
        yield return (NoSlot, mustWithhold || !tracksWithheld ? held : With(NoSlot));

        // Under one clause with no condition, entries of different ages come out at different steps.
        var mayJoinOlder =
            older is [.., var last] && (last.Group == group || clauses is not [var only] || !rules.Clauses[only].IsUnconditional);
        for (var slot = 0; !mustWithhold && slot <= OpenSlots(held); slot++)
        {
            if (older.TrueForAll(each => each.Slot != slot) || (mayJoinOlder && older[^1].Slot == slot))
            {
                yield return (slot, With(slot));
            }
        }
    }

    private List<Promise> Read(int log)
    {
        var pairs = logs[log];
        return [.. Enumerable.Range(0, pairs.Length / 2).Select(place => new Promise(pairs[2 * place], pairs[(2 * place) + 1]))];
    }

    private int Number(IEnumerable<Promise> held) => logs.Number([.. held.SelectMany(each => (int[])[each.Group, each.Slot])]);

    private readonly record struct Promise(int Group, int Slot);
}
