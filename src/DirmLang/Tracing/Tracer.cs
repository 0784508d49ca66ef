using DirmLang.Automata;

namespace DirmLang.Tracing;

/// <summary>Follows one run of a check's plant, and says after each step what the intruder has seen and knows. Not safe to share between threads.</summary>
public sealed class Tracer
{
    private readonly LoweredCheck check;
    private readonly Watcher watcher;
    private readonly StateText states;
    private readonly List<int> observation = [];
    private readonly List<int> sinceRelease = [];
    private int releasedCount;
    private bool holding;

    /// <summary>Starts a run.</summary>
    /// <exception cref="ArgumentException">The state is not one of <see cref="Plant.InitialStates"/>.</exception>
    public Tracer(LoweredCheck check, int initialState)
    {
        this.check = check;
        State = check.Plant.InitialStates.Contains(initialState) ? initialState : throw new ArgumentException($"State {initialState} is not an initial state.", nameof(initialState));
        watcher = new Watcher(check);
        states = new StateText(check.Plant);
    }

    /// <summary>The state that the plant is really in.</summary>
    public int State { get; private set; }

    /// <summary>The number of steps taken.</summary>
    public int StepCount { get; private set; }

    /// <summary>What the intruder has seen, as indices into <see cref="Plant.Events"/>. Later steps change this list, and a release rewrites its end.</summary>
    public IReadOnlyList<int> Observation => observation;

    /// <summary>Whether the run so far reveals the secret, by the check's notion.</summary>
    public bool IsRevealed => watcher.IsRevealed;

    /// <summary>How many steps the run had taken when the moment that it gives away began; the latest, if there are several. Null if it reveals nothing.</summary>
    public int? RevealedStep => (int?)watcher.RevealedSince;

    /// <summary>How many events at the end of <see cref="Observation"/> the last step published.</summary>
    internal int PublishedCount { get; private set; }

    /// <summary>The events that the last step published, in their true order.</summary>
    internal IEnumerable<int> Published => observation.Skip(observation.Count - PublishedCount);

    /// <summary>The releasable events that are logged and not yet released.</summary>
    internal IEnumerable<int> Held => sinceRelease.Where(eventIndex => check.Plant.Events[eventIndex].Kind == EventKind.Releasable);

    /// <summary>The states that the intruder thinks possible now, in ascending order. Of those that differ only in their transducers, the first stands for all.</summary>
    public IReadOnlyList<int> Estimate() => states.DistinctPlants(LoweredEstimate());

    /// <summary>Takes one of the transitions that leave <see cref="State"/>, and returns what that shows the intruder.</summary>
    /// <exception cref="ArgumentException">The state has no such transition. Nothing changes.</exception>
    public Disclosure Step(Transition transition)
    {
        if (check.Plant.TransitionsFrom(State, transition.EventIndex).IndexOf(transition) < 0)
        {
            throw new ArgumentException($"State {State} has no transition on event {transition.EventIndex} to state {transition.Target}.", nameof(transition));
        }

        var kind = check.Plant.Events[transition.EventIndex].Kind;
        (var shown, holding) = ReleaseRule.Apply(kind, holding, check.Release.Contains(transition.Target));
        State = transition.Target;
        watcher.Step(transition.EventIndex, shown, ++StepCount);
        if (kind != EventKind.Unobservable)
        {
            sinceRelease.Add(transition.EventIndex);
        }

        Publish(transition.EventIndex, shown);
        return shown;
    }

    /// <summary>The estimate with its transducers' states.</summary>
    internal int[] LoweredEstimate() => watcher.Estimate();

    private void Publish(int eventIndex, Disclosure shown)
    {
        PublishedCount = shown switch { Disclosure.Log => sinceRelease.Count, Disclosure.Event => 1, _ => 0 };
        if (shown == Disclosure.Event)
        {
            observation.Add(eventIndex);
        }
        else if (shown == Disclosure.Log)
        {
            observation.RemoveRange(releasedCount, observation.Count - releasedCount);
            observation.AddRange(sinceRelease);
            releasedCount = observation.Count;
            sinceRelease.Clear();
        }
    }
}
