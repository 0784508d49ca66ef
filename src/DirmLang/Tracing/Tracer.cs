using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Tracing;

/// <summary>
/// Follows one run of a check's plant, and says after each step what the intruder has seen and knows. Not safe to share between threads.
/// </summary>
public sealed class Tracer
{
    private readonly LoweredCheck check;
    private readonly LoweredLog policies;
    private readonly HeldEntries log;
    private readonly RunObserver observer;
    private readonly List<int> observation = [];

    /// <summary>The step of each label of the observation.</summary>
    private readonly List<long> positions = [];

    /// <summary>Starts a run.</summary>
    /// <exception cref="ArgumentException">The state is not one of <see cref="Plant.InitialStates"/>.</exception>
    public Tracer(LoweredCheck check, int initialState)
    {
        this.check = check;
        State = check.Plant.InitialStates.Contains(initialState)
            ? initialState
            : throw new ArgumentException($"State {initialState} is not an initial state.", nameof(initialState));
        (policies, observer) = (check.Policies, new RunObserver(new Intruder(check)));
        log = new HeldEntries(policies.Rules);
    }

    /// <summary>The state that the plant is really in.</summary>
    public int State { get; private set; }

    /// <summary>The number of steps taken.</summary>
    public int StepCount { get; private set; }

    /// <summary>
    /// What the intruder has seen, as indices into <see cref="Plant.Events"/>: each is the first event with that
    /// <see cref="PlantEvent.Appearance"/>. Later steps change this list, and a release rewrites its end.
    /// </summary>
    public IReadOnlyList<int> Observation => observation;

    /// <summary>Whether the run so far reveals the secret, by the check's notion.</summary>
    public bool IsRevealed => observer.Knowledge.IsRevealed;

    /// <summary>
    /// How many steps the run had taken when the moment that it gives away began; the latest, if there are several. Null if it reveals
    /// nothing.
    /// </summary>
    public int? RevealedStep => (int?)observer.Knowledge.RevealedSince;

    /// <summary>
    /// The states that the intruder thinks possible now, in ascending order. Of those that differ only in their transducers, the first
    /// stands for all.
    /// </summary>
    public IReadOnlyList<int> Estimate() =>
        [.. LoweredSpace.DistinctPlants(check.Plant.Labels, SortedNodes.StatesOf(observer.Knowledge.Estimate))];

    /// <summary>Takes one of the transitions that leave <see cref="State"/>, and returns what that shows the intruder.</summary>
    /// <exception cref="ArgumentException">The state has no such transition. Nothing changes.</exception>
    public Disclosure Step(Transition transition)
    {
        if (check.Plant.TransitionsFrom(State, transition.EventIndex).IndexOf(transition) < 0)
        {
            throw new ArgumentException(
                $"State {State} has no transition on event {transition.EventIndex} to state {transition.Target}.",
                nameof(transition)
            );
        }

        (var step, State) = (new LogEntry(++StepCount, transition.EventIndex), transition.Target);
        var outcome = log.Step(step, clauses => policies.OneThatHolds(clauses, State));
        observer.Step(step, outcome);
        var isSeen = check.Plant.EventLabels.KindOf(step.Event) == EventKind.Observable;
        Publish([.. outcome.Released.Select(each => each.Entry), .. isSeen ? [step] : Array.Empty<LogEntry>()]);
        return outcome.Shown;
    }

    /// <summary>Puts entries in their true places. It merges from the end, so that it costs what it moves.</summary>
    private void Publish(List<LogEntry> entries)
    {
        var known = positions.Count - 1;
        entries.ForEach(_ => positions.Add(0));
        entries.ForEach(_ => observation.Add(0));
        for (int place = positions.Count - 1, next = entries.Count - 1; next >= 0; place--)
        {
            (positions[place], observation[place]) =
                known >= 0 && positions[known] > entries[next].Position
                    ? (positions[known], observation[known--])
                    : (entries[next].Position, check.Plant.EventLabels.LabelOf(entries[next--].Event));
        }
    }
}
