using DirmLang.Automata;

namespace DirmLang.Observation;

internal enum LetterKind : byte
{
    /// <summary>The move is not in the history.</summary>
    Silent,

    /// <summary>The first letter of a word.</summary>
    Begin,

    /// <summary>An observable event that comes with no release.</summary>
    Seen,

    /// <summary>An entry that a later letter releases.</summary>
    Entry,

    /// <summary>A release, with its step's event if that is observable.</summary>
    Release,

    /// <summary>The move ends the low view, because it releases the log.</summary>
    Absent,
}

/// <summary>
/// One letter of a history. A <i>slot</i> ties entries to the release that publishes them; the whole log has only slot 0.
/// </summary>
internal readonly record struct Letter(LetterKind Kind, int Label, int Slot)
{
    public const int NoLabel = -1;

    public static Letter Silent => new(LetterKind.Silent, NoLabel, 0);

    public static Letter Begin => new(LetterKind.Begin, NoLabel, 0);

    public static Letter Absent => new(LetterKind.Absent, NoLabel, 0);

    /// <summary>A release of the whole log that comes with no observable event.</summary>
    public static Letter BareRelease => Release(NoLabel);

    public bool IsSilent => Kind == LetterKind.Silent;

    public bool Releases => Kind == LetterKind.Release;

    public bool HasLabel => Label != NoLabel;

    public bool BeginsObservation => Kind is LetterKind.Begin or LetterKind.Seen or LetterKind.Release;

    /// <summary>Silent for <see cref="NoLabel"/>.</summary>
    public static Letter Seen(int label) => label == NoLabel ? Silent : new(LetterKind.Seen, label, 0);

    public static Letter Entry(int label, int slot = 0) => new(LetterKind.Entry, label, slot);

    public static Letter Release(int label, int slot = 0) => new(LetterKind.Release, label, slot);

    /// <summary>The letter of an observable or a releasable label that comes with no release.</summary>
    public static Letter Plain(EventLabels labels, int label) => labels.KindOf(label) == EventKind.Observable ? Seen(label) : Entry(label);

    /// <summary>What the high view notices of a step, given what <see cref="WholeLogRule"/> says that it shows.</summary>
    public static Letter[] Of(EventLabels labels, int eventIndex, Disclosure shown) =>
        (labels.KindOf(eventIndex), shown == Disclosure.Log) switch
        {
            (EventKind.Observable, true) => [Release(labels.LabelOf(eventIndex))],
            (EventKind.Releasable, true) => [Entry(labels.LabelOf(eventIndex)), BareRelease],
            (EventKind.Unobservable, var releases) => releases ? [BareRelease] : [],
            _ => [Plain(labels, labels.LabelOf(eventIndex))],
        };
}
