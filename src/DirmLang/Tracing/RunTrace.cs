using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Observation;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tracing;

/// <summary>The runs that fit some events, which all look the same to the intruder. It is for one thread at a time.</summary>
public sealed class RunTrace
{
    private readonly IReadOnlyList<int> events;
    private readonly IReadOnlyList<StateGroup> states;
    private readonly StepOutcome[] outcomes;

    /// <summary>By step, the step that released its entry, or 0.</summary>
    private readonly int[] releasedAt;

    /// <summary>By step; null for a check that is no deadline.</summary>
    private readonly OverdueEntry?[]? overdue;

    /// <summary>The entries that are held after <see cref="heldStep"/>.</summary>
    private readonly SortedSet<int> held = [];
    private int heldStep;

    /// <summary>For the start and after each step, where the runs may be.</summary>
    /// <exception cref="ProblemException">The runs differ in what the intruder sees.</exception>
    private RunTrace(StateSpace space, IReadOnlyList<int> events, IReadOnlyList<StateGroup> states)
    {
        (Space, this.events, this.states, outcomes, releasedAt) = (
            space,
            events,
            states,
            new StepOutcome[states.Count],
            new int[states.Count]
        );
        var (paths, log) = (new PathFollower(space), new HeldEntries(space.Rules));
        var watch = DeadlineWatch.Of(space.Check, space.Labels);
        overdue = watch is null ? null : new OverdueEntry?[states.Count];
        outcomes[0] = new StepOutcome(Disclosure.Nothing, []);
        ForEachStep(events.Count, Take, default);

        void Take(int step)
        {
            outcomes[step] = paths.Disclose(new LogEntry(step, EventAt(step)), log, states[step]);
            overdue?[step] = watch!.Step(new LogEntry(step, EventAt(step)), outcomes[step]);
            foreach (var released in outcomes[step].Released)
            {
                releasedAt[released.Entry.Position] = step;
            }
        }
    }

    /// <summary>The start and then each step. What the intruder knows is worked out as the sequence is read.</summary>
    public IEnumerable<TraceStep> Steps => Space.HasIntruder ? StepsWithKnowledge() : StepsWithoutKnowledge;

    internal StateSpace Space { get; }

    /// <summary>Is told of each step that a reader comes to. It may end the reading by throwing.</summary>
    internal Action<TraceStep>? OnStep { get; set; }

    /// <summary>Like <see cref="Steps"/>, for a reader who asks for no estimate.</summary>
    internal IEnumerable<TraceStep> StepsWithoutKnowledge =>
        Enumerable.Range(0, states.Count).Select(step => Reach(new TraceStep(this, step, null, null)));

    /// <summary>The states of those steps that leave no doubt of theirs.</summary>
    internal IEnumerable<ModelState> KnownStates => states.Select(group => group.Only).OfType<ModelState>();

    internal int Length => events.Count;

    /// <summary>For a deadline, the first step after which an entry is overdue.</summary>
    internal int? FirstMiss => overdue is not null && Array.FindIndex(overdue, each => each is not null) is > 0 and var step ? step : null;

    /// <summary>For a leak, the step at which what it gives away began.</summary>
    internal int? LeakStart { get; private init; }

    /// <summary>Follows a list of events. All of it is known, so a later event may settle an earlier choice.</summary>
    /// <param name="space">The check.</param>
    /// <param name="steps">Each is <c>EVENT</c>, or <c>EVENT@STATE</c> where the plant has a choice.</param>
    /// <param name="from">All or part of the initial state, if there are several.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    /// <exception cref="ProblemException">No run fits, or those that do look different to the intruder.</exception>
    public static RunTrace Follow(
        StateSpace space,
        IReadOnlyList<string> steps,
        string? from = null,
        CancellationToken cancellation = default
    )
    {
        var paths = new PathFollower(space);
        List<int> events = [];
        List<StateGroup> states = [paths.Start(from)];
        ForEachStep(steps.Count, Take, cancellation);
        for (var step = events.Count - 1; step >= 0; step--)
        {
            states[step] = states[step].Leading(events[step], states[step + 1]);
        }

        return new RunTrace(space, events, states);

        void Take(int step)
        {
            var word = paths.Words.Read(steps[step - 1].AsSpan());
            events.Add(word.EventIndex);
            states.Add(paths.Step(states[step - 1], word));
        }
    }

    /// <summary>The run of a witness.</summary>
    public static RunTrace Of(LoweredCheck check, Witness witness)
    {
        var (space, run) = (new LoweredSpace(check), witness.Run);
        StateGroup[] states = [.. run.Steps.Select(step => step.Target).Prepend(run.Initial).Select(space.GroupOf)];
        return new RunTrace(space, [.. run.Steps.Select(step => step.EventIndex)], states) { LeakStart = witness.RevealedStep };
    }

    /// <summary>Tells every step: what happens, what the intruder sees of it, and what it then knows.</summary>
    /// <returns>Whether some step reveals the secret, or misses the deadline.</returns>
    public bool WriteTo(TextWriter writer, Palette? palette = null, string indent = "") =>
        new Story(this, palette ?? Palette.Plain).Write(writer, indent, abridged: false);

    /// <summary>Like <see cref="WriteTo"/>, but of a very long leak it tells only the opening, the end and the moment given away.</summary>
    public void WriteAbridgedTo(TextWriter writer, Palette? palette = null, string indent = "") =>
        new Story(this, palette ?? Palette.Plain).Write(writer, indent, abridged: true);

    /// <summary>The arguments of <c>dirm trace</c> for these runs. A state is named only where the plant has a choice.</summary>
    public IEnumerable<string> ToArguments()
    {
        var words = new StepWords(Space);
        if (ChoiceAmong(Space.Initial, 0) is { } from)
        {
            yield return "--from";
            yield return from;
        }

        for (var step = 1; step < states.Count; step++)
        {
            yield return words.Write(EventAt(step), ChoiceAmong(states[step - 1].Successors(EventAt(step)), step));
        }
    }

    /// <summary>The run and what it gives away, in one line.</summary>
    public override string ToString() => new Story(this, Palette.Plain).InOneLine();

    internal static RunTrace Of(StateSpace space, Leak leak)
    {
        var parts = space.Notation.Components.Count;
        List<StateGroup> states = [space.Initial.Just(leak.Initial, parts)];
        foreach (var step in leak.Steps)
        {
            states.Add(states[^1].Successors(step.EventIndex).Just(step.State, parts));
        }

        return states[^1].IsEmpty
            ? throw new InvalidOperationException("A leak is not a run of its model.")
            : new RunTrace(space, [.. leak.Steps.Select(step => step.EventIndex)], states) { LeakStart = leak.RevealedStep };
    }

    /// <summary>A witness as plain data. Each of its steps has one state.</summary>
    internal Leak ToLeak() =>
        new(
            states[0].Only!,
            [.. events.Select((each, step) => new ModelStep(each, Space.Events[each], states[step + 1].Only!))],
            LeakStart!.Value
        );

    /// <summary>The first steps, as a leak that gives away what began at a step.</summary>
    internal RunTrace LeakUpTo(int length, int start) =>
        new(Space, [.. events.Take(length)], [.. states.Take(length + 1)]) { LeakStart = start };

    internal int EventAt(int step) => events[step - 1];

    internal StateGroup StatesAt(int step) => states[step];

    internal Disclosure ShownAt(int step) => outcomes[step].Shown;

    /// <summary>The entries that a step releases, oldest first. Their positions are the numbers of their steps.</summary>
    internal IReadOnlyList<ReleasedEntry> ReleasedAt(int step) => outcomes[step].Released;

    /// <summary>The oldest entry that is overdue after a step.</summary>
    internal OverdueEntry? OverdueAt(int step) => overdue?[step];

    /// <summary>The steps whose entries are held after one, rising. The next call changes it, and is quick for a later step.</summary>
    internal IReadOnlyCollection<int> HeldAfter(int step)
    {
        if (step < heldStep)
        {
            held.Clear();
            heldStep = 0;
        }

        while (heldStep < step)
        {
            if (IsHeld(++heldStep, heldStep))
            {
                held.Add(heldStep);
            }

            foreach (var released in ReleasedAt(heldStep))
            {
                held.Remove((int)released.Entry.Position);
            }
        }

        return held;
    }

    /// <summary>Whether the entry of one step is in the log after another.</summary>
    internal bool IsHeld(int entry, int after) =>
        Space.Labels.KindOf(EventAt(entry)) == EventKind.Releasable
        && entry <= after
        && (releasedAt[entry] == 0 || releasedAt[entry] > after);

    /// <summary>The labels that the intruder has seen after a step, from the last to the first.</summary>
    internal IEnumerable<int> SeenLatestFirst(int step)
    {
        for (var earlier = step; earlier > 0; earlier--)
        {
            if (Space.Labels.KindOf(EventAt(earlier)) != EventKind.Unobservable && !IsHeld(earlier, step))
            {
                yield return Space.Labels.LabelOf(EventAt(earlier));
            }
        }
    }

    private static void ForEachStep(int count, Action<int> take, CancellationToken cancellation)
    {
        for (var step = 1; step <= count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                take(step);
            }
            catch (ProblemException fault)
            {
                throw new ProblemException(fault.Problem with { Message = $"at step {step}, {fault.Message}" });
            }
        }
    }

    private IEnumerable<TraceStep> StepsWithKnowledge()
    {
        var observer = new RunObserver(Space.NewIntruder());
        for (var step = 0; step < states.Count; step++)
        {
            if (step > 0)
            {
                observer.Step(new LogEntry(step, EventAt(step)), outcomes[step]);
            }

            yield return Reach(new TraceStep(this, step, observer.Knowledge.Estimate, (int?)observer.Knowledge.RevealedSince));
        }
    }

    private TraceStep Reach(TraceStep step)
    {
        OnStep?.Invoke(step);
        return step;
    }

    private string? ChoiceAmong(StateGroup rivals, int step) =>
        !rivals.IsSingle && states[step].Only is { } state && rivals.VaryingComponents().First() < Space.Notation.OfMachines.Length
            ? StepWords.Distinguish(state, rivals)
            : null;
}
