using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>How things stand after one line of a log.</summary>
public sealed class LogMoment
{
    private readonly StateSpace space;
    private readonly RunText text;
    private readonly LogText log;
    private readonly IReadOnlyList<LogEntry> held;

    internal LogMoment(StateSpace space, long line, int? eventIndex, StateGroup states, CachedIntruder? intruder, LogLines? entries)
    {
        (this.space, text, log, held) = (space, new RunText(space), new LogText(space.Rules, "line"), entries?.Held() ?? []);
        (Line, States, RevealedLine) = (line, states, intruder?.RevealedSince);
        Estimate = intruder is null ? states.None() : space.StatesOf(intruder.Estimate);
        Event = eventIndex is { } index ? space.Events[index] : null;
        var after = eventIndex is { } last ? $"after {text.Event(last)}" : "before any event";
        if (RevealedLine is { } start)
        {
            // The log is not kept, so the line at which an earlier moment ended is not known.
            var certainty = MomentText.Certainty(space.Check, "line", start, start == intruder!.PresentSince ? null : start);
            Revelation = $"{after}, {(log.Release(entries?.Released ?? []) is { } release ? $"once {release}, " : "")}{certainty}";
        }

        if (entries?.Overdue is { } overdue)
        {
            (OverdueLine, Miss) = (overdue.Entry.Position, $"{after}, {log.Overdue(overdue, space.Check.Notion.Deadline!)}");
        }
    }

    /// <summary>The line; 0 is the start.</summary>
    public long Line { get; }

    /// <summary>Its event; null at the start.</summary>
    public PlantEvent? Event { get; }

    /// <summary>Where the run may be.</summary>
    public StateGroup States { get; }

    /// <summary>The states that the intruder thinks possible; none for a deadline, or for reachability beside the log.</summary>
    public StateGroup Estimate { get; }

    /// <summary>The line at which the moment or the stretch that is given away began; null if the secret is not revealed.</summary>
    public long? RevealedLine { get; }

    /// <summary>Such as "after close, the intruder is sure that Inside holds"; null if the secret is not revealed.</summary>
    public string? Revelation { get; }

    /// <summary>For a deadline, the line of the oldest entry that is overdue; null if none is.</summary>
    public long? OverdueLine { get; }

    /// <summary>Such as "after tick, block of line 2 is overdue: it is still held after 3 tick"; null if no entry is.</summary>
    public string? Miss { get; }

    /// <summary>Writes the state, what is held where the check is about that, and the estimate, each on an indented line.</summary>
    public void WriteTo(TextWriter writer, Palette? palette = null)
    {
        palette ??= Palette.Plain;
        WriteLine("state", text.State(States));
        if (space.ShowsLog)
        {
            WriteLine("held", held.Count == 0 ? "nothing" : log.Held(held, held.Count, RunText.Wide));
        }

        if (space.HasIntruder)
        {
            WriteLine("possible", text.Estimate(Estimate, RunText.Wide));
        }

        void WriteLine(string heading, string value) =>
            writer.WriteLine($"  {palette.Paint(Emphasis.Faint, heading.PadRight(8))}  {value}");
    }
}
