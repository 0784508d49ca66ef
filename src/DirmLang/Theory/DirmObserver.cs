using DirmLang.Automata;

namespace DirmLang.Theory;

/// <summary>
/// The DIRM-observer of Hou, Yin and Li, Section 5, corrected for immediate release. It is for study and for drawing:
/// it can have exponentially many states, and <see cref="Verification.OpacityVerifier"/> does not build it.
/// </summary>
public sealed class DirmObserver
{
    private readonly LoweredCheck check;
    private readonly AugmentedSystem system;

    /// <summary>Prepares the observer of a check's plant and policy. States are computed when they are asked for.</summary>
    /// <exception cref="NotSupportedException">The check releases by key or by age.</exception>
    public DirmObserver(LoweredCheck check)
    {
        this.check = check;
        system = new AugmentedSystem(check);
        var (high, low) = (system.HighReach(system.InitialStates), system.LowReach(system.InitialStates));
        InitialStates = [.. system.InitialStates.Select(state => new ObserverState(state, high, low, []))];
    }

    /// <summary>One for each initial state of the plant.</summary>
    public IReadOnlyList<ObserverState> InitialStates { get; }

    /// <summary>Whether the intruder's estimate holds a secret state, and no alibi.</summary>
    public bool Reveals(ObserverState state) =>
        state.Low.Any(possible => check.Secret.Contains(possible.State)) && !state.Low.Any(possible => check.IsAlibi(possible.State));

    /// <summary>Takes one of the plant's transitions from the actual state.</summary>
    public ObserverState Step(ObserverState state, Transition transition)
    {
        var happened = transition.EventIndex;
        var kind = system.KindOf(happened);
        var next = state with { Actual = system.Step(state.Actual, transition) };
        var releases = system.Releases(next.Actual);
        if (kind == EventKind.Releasable || (kind == EventKind.Observable && !releases))
        {
            next = next with
            {
                High = system.HighReach(system.Next(state.High, happened, withRelease: false)),
                Low = kind == EventKind.Observable ? system.LowReach(system.Next(state.Low, happened, withRelease: false)) : state.Low,
                Passing = kind == EventKind.Releasable ? system.Next(state.High, happened, withRelease: true) : [],
            };
        }

        if (!releases)
        {
            return next;
        }

        AugmentedState[] released =
            kind == EventKind.Observable
                ? [.. system.Next(state.High, happened, withRelease: true)]
                : [.. system.NextByRelease(next.High), .. next.Passing];
        return new ObserverState(next.Actual, system.HighReach(released), system.LowReach(released), []);
    }

    /// <summary>The reachable states, breadth first. They are found as the sequence is read, so a caller can stop early.</summary>
    public IEnumerable<ObserverState> ReachableStates()
    {
        var seen = new HashSet<ObserverState>(InitialStates);
        var queue = new Queue<ObserverState>(InitialStates);
        while (queue.Count > 0)
        {
            var state = queue.Dequeue();
            yield return state;
            foreach (
                var next in check.Plant.TransitionsFrom(state.Actual.State).ToArray().Select(step => Step(state, step)).Where(seen.Add)
            )
            {
                queue.Enqueue(next);
            }
        }
    }
}
