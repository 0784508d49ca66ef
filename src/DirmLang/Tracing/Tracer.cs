using DirmLang.Automata;
using DirmLang.Observation;

namespace DirmLang.Tracing;

/// <summary>
/// Follows one run of a check's plant, and says after each step what the intruder has seen and knows. Not safe to share between threads.
/// </summary>
public sealed class Tracer
{
    private readonly LoweredCheck check;
    private readonly Watcher watcher;
    private readonly List<int> observation = [];
    private readonly List<int> sinceRelease = [];
    private int releasedCount;
    private bool holding;

    /// <summary>Starts a run.</summary>
    /// <exception cref="ArgumentException">The state is not one of <see cref="Plant.InitialStates"/>.</exception>
    public Tracer(LoweredCheck check, int initialState)
    {
        this.check = check;
        State = check.Plant.InitialStates.Contains(initialState)
            ? initialState
            : throw new ArgumentException($"State {initialState} is not an initial state.", nameof(initialState));
        watcher = new Watcher(new Intruder(check));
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
    public bool IsRevealed => watcher.IsRevealed;

    /// <summary>
    /// How many steps the run had taken when the moment that it gives away began; the latest, if there are several. Null if it reveals
    /// nothing.
    /// </summary>
    public int? RevealedStep => (int?)watcher.RevealedSince;

    /// <summary>
    /// The states that the intruder thinks possible now, in ascending order. Of those that differ only in their transducers, the first
    /// stands for all.
    /// </summary>
    public IReadOnlyList<int> Estimate() => [.. LoweredSpace.DistinctPlants(check.Plant.Labels, SortedNodes.StatesOf(watcher.Estimate))];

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

        var (kind, label) = (check.Plant.EventLabels.KindOf(transition.EventIndex), check.Plant.EventLabels.LabelOf(transition.EventIndex));
        (var shown, holding) = ReleaseRule.Apply(kind, holding, check.Release.Contains(transition.Target));
        State = transition.Target;
        watcher.Step(transition.EventIndex, shown, ++StepCount);
        if (kind != EventKind.Unobservable)
        {
            sinceRelease.Add(label);
        }

        Publish(label, shown);
        return shown;
    }

    private void Publish(int label, Disclosure shown)
    {
        if (shown == Disclosure.Event)
        {
            observation.Add(label);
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
