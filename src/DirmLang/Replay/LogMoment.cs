using DirmLang.Automata;
using DirmLang.Observation;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>How things stand after one line of a log.</summary>
public sealed class LogMoment
{
    private readonly RunText text;

    internal LogMoment(StateSpace space, long line, int? eventIndex, StateGroup states, CachedIntruder intruder)
    {
        (text, Line, States, Estimate, RevealedLine) = (
            new RunText(space),
            line,
            states,
            space.StatesOf(intruder.Estimate),
            intruder.RevealedSince
        );
        Event = eventIndex is { } index ? space.Events[index] : null;
        if (RevealedLine is { } start)
        {
            var when =
                space.Check.Notion.IsStrong ? RunText.Since("line", start)
                : start == intruder.PresentSince ? null
                : start == 0 ? "at the start"
                : $"at line {start}";
            Revelation = $"{(eventIndex is { } last ? $"after {text.Event(last)}" : "before any event")}, {space.Check.Certainty(when)}";
        }
    }

    /// <summary>The line; 0 is the start.</summary>
    public long Line { get; }

    /// <summary>Its event; null at the start.</summary>
    public PlantEvent? Event { get; }

    /// <summary>Where the run may be.</summary>
    public StateGroup States { get; }

    /// <summary>The states that the intruder thinks possible.</summary>
    public StateGroup Estimate { get; }

    /// <summary>The line at which the moment or the stretch that is given away began; null if the secret is not revealed.</summary>
    public long? RevealedLine { get; }

    /// <summary>Such as "after close, the intruder is sure that Inside holds"; null if the secret is not revealed.</summary>
    public string? Revelation { get; }

    /// <summary>Writes the state and the estimate, each on an indented line.</summary>
    public void WriteTo(TextWriter writer, Palette? palette = null)
    {
        palette ??= Palette.Plain;
        writer.WriteLine($"  {palette.Paint(Emphasis.Faint, "state   ")}  {text.State(States)}");
        writer.WriteLine($"  {palette.Paint(Emphasis.Faint, "possible")}  {text.Estimate(Estimate, RunText.Wide)}");
    }
}
