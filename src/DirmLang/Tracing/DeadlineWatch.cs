using DirmLang.Automata;

namespace DirmLang.Tracing;

/// <summary>An entry that is still held, and how many of a deadline's counted events have followed it.</summary>
internal readonly record struct OverdueEntry(LogEntry Entry, long Age);

/// <summary>Holds one real run against a deadline.</summary>
internal sealed class DeadlineWatch(Deadline deadline, EventLabels labels)
{
    private readonly HashSet<int> watched = [.. deadline.Events.Where(each => labels.KindOf(each) == EventKind.Releasable)];
    private readonly HashSet<int> counted = [.. deadline.Counted];

    /// <summary>By position, the watched entries that are held, each with the count when it was logged.</summary>
    private readonly SortedDictionary<long, (LogEntry Entry, long Count)> held = [];
    private long count;

    /// <summary>Null for a check that is no deadline.</summary>
    public static DeadlineWatch? Of(CheckDeclaration check, EventLabels labels) =>
        check.Notion.Deadline is { } deadline ? new(deadline, labels) : null;

    /// <summary>Takes a step, and returns the oldest entry that is overdue after it.</summary>
    public OverdueEntry? Step(LogEntry step, StepOutcome outcome)
    {
        count += counted.Contains(step.Event) ? 1 : 0;
        if (watched.Contains(step.Event))
        {
            held[step.Position] = (step, count);
        }

        foreach (var released in outcome.Released)
        {
            held.Remove(released.Entry.Position);
        }

        return held.Count > 0 && held.Values.First() is var (entry, then) && count - then >= deadline.Age ? new(entry, count - then) : null;
    }
}
