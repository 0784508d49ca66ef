namespace DirmLang.Automata;

/// <summary>An entry of a run's log.</summary>
/// <param name="Position">What its step is called: a number, or a line of a log.</param>
/// <param name="Event">Its event.</param>
internal readonly record struct LogEntry(long Position, int Event);

/// <summary>An entry that has come out, and a clause that released it.</summary>
internal readonly record struct ReleasedEntry(LogEntry Entry, int Clause);

/// <summary>What one step shows, and the entries that it releases, oldest first.</summary>
internal readonly record struct StepOutcome(Disclosure Shown, IReadOnlyList<ReleasedEntry> Released);

/// <summary>
/// The one statement of what a step holds, releases and shows. It keeps the log of one real run. Every engine has a reading of it that
/// suits its sets of states, and one test holds them all against the definition.
/// </summary>
internal sealed class HeldEntries(LogRules rules)
{
    /// <summary>By clause, the events that it has counted since the start. An age is a difference of two of these.</summary>
    private readonly long[] counts = new long[rules.Clauses.Count];

    /// <summary>The classes that hold something, each oldest first, with the counts of the class's clauses when it was logged.</summary>
    private readonly SortedDictionary<int, Queue<(LogEntry Entry, long[] Counts)>> held = [];

    /// <summary>All that is held, in no order.</summary>
    public IEnumerable<LogEntry> Entries => held.Values.SelectMany(entries => entries.Select(each => each.Entry));

    /// <summary>
    /// Takes a step. Its event makes the entries before it older, and joins them if it is releasable. Then each clause whose condition
    /// holds releases those of its entries that are old enough.
    /// </summary>
    /// <param name="step">The event, and what to call its step.</param>
    /// <param name="oneThatHolds">Of some clauses, one whose condition holds after the step. If it throws, nothing changes.</param>
    public StepOutcome Step(LogEntry step, Func<IReadOnlyList<int>, int?> oneThatHolds)
    {
        var (ownClass, counting) = (rules.ClassOf(step.Event), rules.CountingClauses(step.Event));
        long CountAfter(int clause) => counts[clause] + (Array.BinarySearch(counting, clause) >= 0 ? 1 : 0);
        (LogEntry, long[])[] own = ownClass < 0 ? [] : [(step, Array.ConvertAll(rules.Classes[ownClass].Clauses, CountAfter))];

        var freed = new List<(int Class, int Count, int Clause)>();
        foreach (var index in ownClass < 0 ? held.Keys : held.Keys.Union([ownClass]))
        {
            var entries = (held.TryGetValue(index, out var queue) ? queue : []).Concat(index == ownClass ? own : []);
            if (Freed(index, entries, CountAfter, oneThatHolds) is var (count, clause))
            {
                freed.Add((index, count, clause));
            }
        }

        Array.ForEach(counting, clause => counts[clause]++);
        Array.ForEach(
            own,
            (
                held.TryGetValue(ownClass, out var same) ? same
                : own is [] ? []
                : held[ownClass] = []
            ).Enqueue
        );
        List<ReleasedEntry> released = [.. freed.SelectMany(Take).OrderBy(each => each.Entry.Position)];
        var shown =
            released.Count > 0 ? Disclosure.Log
            : rules.Labels.KindOf(step.Event) == EventKind.Observable ? Disclosure.Event
            : Disclosure.Nothing;
        return new StepOutcome(shown, released);
    }

    /// <summary>How many entries at the front of a class come out, and by which clause; null if none does.</summary>
    private (int Count, int Clause)? Freed(
        int index,
        IEnumerable<(LogEntry Entry, long[] Counts)> entries,
        Func<int, long> countOf,
        Func<IReadOnlyList<int>, int?> oneThatHolds
    )
    {
        var clauses = rules.Classes[index].Clauses;
        bool IsOldEnough(long[] then, int place) => countOf(clauses[place]) - then[place] >= rules.AgeOf(clauses[place]);

        // Entries are walked only as far as they are released. The clause that frees the last of them frees them all.
        var (count, clause) = (0, 0);
        List<int> ready = [.. Enumerable.Range(0, clauses.Length)];
        foreach (var (_, then) in entries)
        {
            if (ready.RemoveAll(place => !IsOldEnough(then, place)) > 0 || count == 0)
            {
                if (ready.Count == 0 || oneThatHolds(ready.ConvertAll(place => clauses[place])) is not { } holding)
                {
                    break;
                }

                clause = holding;
            }

            count++;
        }

        return count == 0 ? null : (count, clause);
    }

    private List<ReleasedEntry> Take((int Class, int Count, int Clause) freed)
    {
        var entries = held[freed.Class];
        List<ReleasedEntry> taken =
        [
            .. Enumerable.Range(0, freed.Count).Select(_ => new ReleasedEntry(entries.Dequeue().Entry, freed.Clause)),
        ];
        if (entries.Count == 0)
        {
            held.Remove(freed.Class);
        }

        return taken;
    }
}
