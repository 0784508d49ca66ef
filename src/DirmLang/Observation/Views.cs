using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>
/// A plant as two watchers see it. The low view is the intruder's between two releases. The high view also
/// sees releasable events as they happen, and becomes the intruder's knowledge at each release.
/// </summary>
/// <remarks>
/// A <i>node</i> is a plant state with a bit that says whether the log holds an unreleased event. The log is empty in
/// a release state, so that pair is free to mean a <i>passing</i> node: a releasable event has just led into the release
/// state, and the release is still to come. Splitting that step in two gives it the same letters as a run that releases
/// one silent step later, which has the same history. No estimate contains a passing node.
/// </remarks>
internal sealed class Views(Plant plant, StateSet release)
{
    /// <summary>The letter of a move that a view does not notice.</summary>
    public const int Silent = -1;

    /// <summary>The letter of a move that ends the low view, because it releases the log.</summary>
    public const int Absent = -2;

    /// <summary>The high view's letter for a release that comes with no observable event.</summary>
    public const int BareRelease = 0;

    private readonly EventKind[] kinds = [.. plant.Events.Select(plantEvent => plantEvent.Kind)];

    public Plant Plant => plant;

    public int NodeCount => 2 * plant.StateCount;

    public int LetterCount => (2 * kinds.Length) + 1;

    public static int Node(int state, bool holding) => (2 * state) + (holding ? 1 : 0);

    public static int StateOf(int node) => node >> 1;

    public static bool IsHolding(int node) => (node & 1) != 0;

    /// <summary>The letter of an event that comes with no release.</summary>
    public static int Plain(int eventIndex) => (2 * eventIndex) + 1;

    /// <summary>The letter of an observable event that comes with a release.</summary>
    public static int Releasing(int eventIndex) => (2 * eventIndex) + 2;

    /// <summary>The event of a <see cref="Plain"/> or a <see cref="Releasing"/> letter.</summary>
    public static int EventOf(int letter) => (letter - 1) / 2;

    public static bool Releases(int letter) => letter >= 0 && letter % 2 == 0;

    public EventKind KindOf(int eventIndex) => kinds[eventIndex];

    /// <summary>Whether a letter starts a new observation; all do but a releasable event's.</summary>
    public bool ChangesObservation(int letter) => Releases(letter) || kinds[EventOf(letter)] == EventKind.Observable;

    /// <summary>A passing node has one move: <see cref="BareRelease"/>, to its state with an empty log.</summary>
    public bool IsPassing(int node) => IsHolding(node) && release.Contains(StateOf(node));

    /// <summary>Whether a node is a real state that is not in a set.</summary>
    public bool IsOutside(StateSet states, int node) => !states.Contains(StateOf(node)) && !IsPassing(node);

    /// <summary>Whether a node is a real state that is in a set. A passing node is neither inside nor outside.</summary>
    public bool IsInside(StateSet states, int node) => states.Contains(StateOf(node)) && !IsPassing(node);

    public (Disclosure Shown, int Target) Step(int node, Transition transition)
    {
        var (shown, holding) = ReleaseRule.Apply(kinds[transition.EventIndex], IsHolding(node), release.Contains(transition.Target));
        return (shown, Node(transition.Target, holding));
    }

    public (int Letter, int Target) HighMove(int node, Transition transition)
    {
        var (shown, target) = Step(node, transition);
        return kinds[transition.EventIndex] switch
        {
            EventKind.Releasable => (Plain(transition.EventIndex), Node(transition.Target, holding: true)),
            EventKind.Observable => (shown == Disclosure.Log ? Releasing(transition.EventIndex) : Plain(transition.EventIndex), target),
            _ => (shown == Disclosure.Log ? BareRelease : Silent, target),
        };
    }

    public (int Letter, int Target) LowMove(int node, Transition transition)
    {
        var (shown, target) = Step(node, transition);
        return (shown switch { Disclosure.Nothing => Silent, Disclosure.Event => Plain(transition.EventIndex), _ => Absent }, target);
    }
}
