using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Observation;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>
/// Replays a log of any length in bounded memory; where the check is about single entries, it keeps what follows the oldest held one.
/// The log must hold every event of the plant from the start. It is not read ahead, so the paths that fit it must agree at each entry on
/// what the intruder sees.
/// </summary>
public sealed class LogReplay : LogFollower
{
    private readonly StateSpace space;

    private readonly RunObserver? observer;

    /// <summary>Null where one bit is enough for the log.</summary>
    private readonly LogLines? log;
    private StateGroup states;
    private bool holding;
    private int? lastEvent;
    private long lastLine;

    /// <summary>Starts before the first entry.</summary>
    /// <param name="space">The check.</param>
    /// <param name="from">All or part of the initial state, if there are several.</param>
    /// <exception cref="ProblemException">No initial state fits.</exception>
    public LogReplay(StateSpace space, string? from = null)
        : base(new PathFollower(space, isOfWholeLog: true))
    {
        (this.space, observer, log) = (
            space,
            space.HasIntruder ? new RunObserver(space.NewIntruder()) : null,
            space.ShowsLog ? new LogLines(space, Paths) : null
        );
        states = Paths.Start(from);
        FirstRevealed = observer?.Knowledge.IsRevealed == true ? Now : null;
    }

    /// <summary>The entries after which the secret stood revealed.</summary>
    public long RevealingCount { get; private set; }

    /// <summary>How things stood when the secret was first revealed, if it has been.</summary>
    public LogMoment? FirstRevealed { get; private set; }

    /// <summary>For a deadline, the entries after which some entry of the run stood overdue.</summary>
    public long OverdueCount { get; private set; }

    /// <summary>How things stood when the deadline was first missed, if it has been.</summary>
    public LogMoment? FirstOverdue { get; private set; }

    /// <summary>How things stand after the last entry.</summary>
    public LogMoment Now => new(space, lastLine, lastEvent, states, observer?.Knowledge, log);

    /// <summary>Replays one entry.</summary>
    /// <param name="entry"><c>EVENT</c>, or <c>EVENT@STATE</c> where the plant has a choice.</param>
    /// <param name="line">What to call the entry later; it must be above 0, and never fall.</param>
    /// <exception cref="ProblemException">The plant cannot take it, or its paths disagree. Nothing changes.</exception>
    public override void Follow(ReadOnlySpan<char> entry, long line)
    {
        var step = Paths.Words.Read(entry);
        var next = Paths.Step(states, step);
        var logged = new LogEntry(EventCount + 1, step.EventIndex);
        (var shown, holding) = log is null ? Paths.Disclose(step.EventIndex, holding, next) : default;
        var outcome = log?.Step(logged, line, next) ?? new StepOutcome(shown, []);
        observer?.Step(logged, outcome, line);
        (states, lastEvent, lastLine) = (next, step.EventIndex, line);
        EventCount++;
        if (log?.Overdue is not null)
        {
            OverdueCount++;
            FirstOverdue ??= Now;
        }

        if (observer?.Knowledge.IsRevealed == true)
        {
            RevealingCount++;
            FirstRevealed ??= Now;
        }
    }
}
