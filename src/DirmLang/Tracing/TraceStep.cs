using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Tracing;

/// <summary>The start or one step of a <see cref="RunTrace"/>, with what the intruder has seen and knows by then.</summary>
public sealed class TraceStep
{
    private readonly RunTrace trace;
    private readonly NodeSet? estimate;

    internal TraceStep(RunTrace trace, int number, NodeSet? estimate, int? revealedStep) =>
        (this.trace, Number, this.estimate, RevealedStep) = (trace, number, estimate, revealedStep);

    /// <summary>How many steps have been taken; 0 is the start.</summary>
    public int Number { get; }

    /// <summary>Null at the start.</summary>
    public PlantEvent? Event => Number == 0 ? null : trace.Space.Events[trace.EventAt(Number)];

    /// <summary>Where the run may be. There are several states only where the events leave that open.</summary>
    public StateGroup States => trace.StatesAt(Number);

    /// <summary>What the step shows the intruder.</summary>
    public Disclosure Shown => trace.ShownAt(Number);

    /// <summary>The steps whose events it publishes for the first time, in ascending order. An observable event lists its own.</summary>
    public IReadOnlyList<int> Published =>
        [
            .. trace.ReleasedAt(Number).Select(each => (int)each.Entry.Position),
            .. Event?.Kind == EventKind.Observable ? [Number] : Array.Empty<int>(),
        ];

    /// <summary>The steps whose entries are still in the log after it, in ascending order. Each read makes a new list.</summary>
    public IReadOnlyList<int> Held => [.. trace.HeldAfter(Number)];

    /// <summary>For a deadline, the step of the oldest entry that is overdue after this one; null if none is.</summary>
    public int? OverdueStep => (int?)trace.OverdueAt(Number)?.Entry.Position;

    /// <summary>What the intruder has seen; an event with a label is named by that. Each read makes a new list.</summary>
    public IReadOnlyList<PlantEvent> Observation =>
        [.. trace.SeenLatestFirst(Number).Reverse().Select(label => trace.Space.Labels.AsSeen(label))];

    /// <summary>The states that the intruder thinks possible; none for a deadline, or for reachability beside the log.</summary>
    public StateGroup Estimate => field ??= estimate is null ? States.None() : trace.Space.StatesOf(estimate);

    /// <summary>The step at which the moment or the stretch that is given away began; null if the run so far reveals nothing.</summary>
    public int? RevealedStep { get; }
}
