using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>What a view notices of a move: a label with or without a release, or a release alone.</summary>
internal static class Letters
{
    /// <summary>The letter of a move that a view does not notice.</summary>
    public const int Silent = -1;

    /// <summary>The letter of a move that ends the low view, because it releases the log.</summary>
    public const int Absent = -2;

    /// <summary>The high view's letter for a release that comes with no observable event.</summary>
    public const int BareRelease = 0;

    public static int Count(EventLabels labels) => (2 * labels.Count) + 1;

    /// <summary>The letter of a label that comes with no release.</summary>
    public static int Plain(int label) => (2 * label) + 1;

    /// <summary>The letter of an observable label that comes with a release.</summary>
    public static int Releasing(int label) => (2 * label) + 2;

    /// <summary>The label of a <see cref="Plain"/> or a <see cref="Releasing"/> letter.</summary>
    public static int LabelOf(int letter) => (letter - 1) / 2;

    public static bool Releases(int letter) => letter >= 0 && letter % 2 == 0;

    /// <summary>What the high view notices of a step, given what <see cref="ReleaseRule"/> says that it shows.</summary>
    public static int[] Of(EventLabels labels, int eventIndex, Disclosure shown) =>
        (labels.KindOf(eventIndex), shown == Disclosure.Log) switch
        {
            (EventKind.Observable, true) => [Releasing(labels.LabelOf(eventIndex))],
            (EventKind.Releasable, true) => [Plain(labels.LabelOf(eventIndex)), BareRelease],
            (EventKind.Unobservable, var releases) => releases ? [BareRelease] : [],
            _ => [Plain(labels.LabelOf(eventIndex))],
        };

    /// <summary>Whether a letter starts a new observation; all do but a releasable event's.</summary>
    public static bool ChangesObservation(EventLabels labels, int letter) =>
        Releases(letter) || labels.KindOf(LabelOf(letter)) == EventKind.Observable;
}
