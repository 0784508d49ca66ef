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
    private readonly EventLabels labels = plant.EventLabels;

    /// <exception cref="NotSupportedException">The check releases by key or by age.</exception>
    public Views(LoweredCheck check)
        : this(check.WithWholeLog().Plant, check.Release) { }

    public Plant Plant => plant;

    public int NodeCount => 2 * plant.StateCount;

    public static int Node(int state, bool holding) => (2 * state) + (holding ? 1 : 0);

    public static int StateOf(int node) => node >> 1;

    public static bool IsHolding(int node) => (node & 1) != 0;

    /// <summary>A passing node has one move: <see cref="Letter.BareRelease"/>, to its state with an empty log.</summary>
    public bool IsPassing(int node) => IsHolding(node) && release.Contains(StateOf(node));

    /// <summary>Whether a node is a real state that is an alibi.</summary>
    public bool IsAlibi(LoweredCheck check, int node) => check.IsAlibi(StateOf(node)) && !IsPassing(node);

    /// <summary>Whether a node is a real state that is in a set. A passing node is in none.</summary>
    public bool IsInside(StateSet states, int node) => states.Contains(StateOf(node)) && !IsPassing(node);

    public (Disclosure Shown, int Target) Step(int node, Transition transition)
    {
        var (shown, holding) = WholeLogRule.Apply(
            labels.KindOf(transition.EventIndex),
            IsHolding(node),
            release.Contains(transition.Target)
        );
        return (shown, Node(transition.Target, holding));
    }

    public (Letter Letter, int Target) HighMove(int node, Transition transition)
    {
        var (label, (shown, target)) = (labels.LabelOf(transition.EventIndex), Step(node, transition));
        return labels.KindOf(transition.EventIndex) switch
        {
            EventKind.Releasable => (Letter.Entry(label), Node(transition.Target, holding: true)),
            EventKind.Observable => (shown == Disclosure.Log ? Letter.Release(label) : Letter.Seen(label), target),
            _ => (shown == Disclosure.Log ? Letter.BareRelease : Letter.Silent, target),
        };
    }

    public (Letter Letter, int Target) LowMove(int node, Transition transition)
    {
        var (shown, target) = Step(node, transition);
        return (
            shown switch
            {
                Disclosure.Nothing => Letter.Silent,
                Disclosure.Event => Letter.Seen(labels.LabelOf(transition.EventIndex)),
                _ => Letter.Absent,
            },
            target
        );
    }
}
