using DirmLang.Automata;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>The entries of a run that is read from a log. They are named by their lines, though a line may hold several steps.</summary>
internal sealed class LogLines(StateSpace space, PathFollower paths)
{
    private readonly HeldEntries log = new(space.Rules);
    private readonly DeadlineWatch? watch = DeadlineWatch.Of(space.Check, space.Labels);

    /// <summary>By the step of each held entry.</summary>
    private readonly Dictionary<long, long> lines = [];

    /// <summary>What the last step released.</summary>
    public IReadOnlyList<ReleasedEntry> Released { get; private set; } = [];

    /// <summary>The oldest entry that is overdue after it.</summary>
    public OverdueEntry? Overdue { get; private set; }

    /// <summary>Oldest first.</summary>
    public List<LogEntry> Held() => [.. log.Entries.OrderBy(entry => entry.Position).Select(AtLine)];

    /// <summary>Takes a step into some states. The positions of the outcome are those of steps.</summary>
    /// <exception cref="Diagnostics.ProblemException">The states disagree on what is released. Nothing changes.</exception>
    public StepOutcome Step(LogEntry step, long line, StateGroup targets)
    {
        var outcome = paths.Disclose(step, log, targets);
        if (space.Labels.KindOf(step.Event) == EventKind.Releasable)
        {
            lines[step.Position] = line;
        }

        Overdue = watch?.Step(step, outcome) is { } overdue ? overdue with { Entry = AtLine(overdue.Entry) } : null;
        Released = [.. outcome.Released.Select(each => each with { Entry = AtLine(each.Entry) })];
        foreach (var released in outcome.Released)
        {
            lines.Remove(released.Entry.Position);
        }

        return outcome;
    }

    private LogEntry AtLine(LogEntry entry) => entry with { Position = lines[entry.Position] };
}
