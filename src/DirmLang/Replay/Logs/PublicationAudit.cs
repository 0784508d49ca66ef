using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Observation;
using DirmLang.Replay.Logs;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>Follows only what was published, one publication a line, and so knows just what the intruder does.</summary>
/// <remarks>A release rewrites the stretch since the last, so it goes back to what it knew then and replays the released log.</remarks>
public sealed class PublicationAudit : LogAudit
{
    private readonly StateSpace space;
    private readonly int mostRemembered;
    private readonly Intruder intruder;
    private readonly Dictionary<string, int> labels = [];

    /// <summary>The observable labels since the last release.</summary>
    private readonly List<int> seen = [];
    private readonly EntryStamps stamps = new();

    /// <summary>The fingerprints of the latest publications, in a ring, to tell a repeat from a number that is used again.</summary>
    private readonly List<ulong> remembered = [];
    private bool ignoresSequence;
    private Knowledge atRelease,
        present;
    private long? lastSequence;

    /// <summary>Starts with nothing seen.</summary>
    public PublicationAudit(StateSpace space)
        : this(space, mostRemembered: 1 << 20) { }

    internal PublicationAudit(StateSpace space, int mostRemembered)
        : base(space)
    {
        (this.space, this.mostRemembered, intruder) = (space, mostRemembered, space.NewIntruder());
        for (var each = 0; each < space.Events.Count; each++)
        {
            labels[space.Events[each].Appearance] = space.Labels.LabelOf(each);
        }

        atRelease = present = intruder.Start;
        Last = Audit(0, null);
    }

    /// <summary>The publications that were passed over, because they had come before under the same <c>sequence</c>.</summary>
    public long RepeatCount { get; private set; }

    /// <inheritdoc/>
    public override void Follow(ReadOnlySpan<char> entry, long line)
    {
        if (entry.IsWhiteSpace() || PublishedLine.Read(entry.Trim().ToString(), stamps) is not { } published)
        {
            SkippedCount++;
            return;
        }

        var (text, sequence) = (published.ToString(), ignoresSequence ? null : published.Sequence);
        var fingerprint = published.Labels.Aggregate((ulong)published.Kind, (all, label) => Fingerprints.Add(all, Fingerprints.Of(label)));
        if (sequence <= lastSequence)
        {
            RequireRepeat(sequence.Value, fingerprint);
            RepeatCount++;
            return;
        }

        var expected = (lastSequence ?? EventCount) + 1;
        if (sequence > expected)
        {
            throw new ProblemException(TraceDiagnostics.MissingPublications(expected, sequence.Value));
        }

        Order?.Check(stamps, line);
        var names = published.Labels.Select(LabelNamed).ToList();
        var next =
            published.Kind == Disclosure.Log ? Replay(names)
            : IsObservable(names[0]) ? intruder.After(present, Letter.Seen(names[0]))
            : null;
        present = next is { Runs.Low.IsEmpty: false } ? next : throw new ProblemException(TraceDiagnostics.NotPublished(text));
        if (published.Kind == Disclosure.Log)
        {
            atRelease = present;
            seen.Clear();
        }
        else
        {
            seen.Add(names[0]);
        }

        (lastSequence, Last) = (sequence ?? lastSequence + 1, Audit(line, text));
        if (remembered.Count < mostRemembered)
        {
            remembered.Add(0);
        }

        remembered[(int)(EventCount % mostRemembered)] = fingerprint;
        EventCount++;
    }

    private protected override bool IsEntry(ReadOnlySpan<char> text) => true;

    private protected override EventLog Open(LineReader lines, string path, LogLayout layout, Action<Problem> warn)
    {
        ignoresSequence = layout.KeepsFileOrder;
        return new WholeLines(lines);
    }

    private void RequireRepeat(long sequence, ulong fingerprint)
    {
        var age = lastSequence!.Value - sequence;
        var isRemembered = age < remembered.Count;
        if (!isRemembered || remembered[(int)((EventCount - 1 - age) % mostRemembered)] != fingerprint)
        {
            throw new ProblemException(LogDiagnostics.NumberReused(sequence, isRemembered));
        }
    }

    private AuditedLine Audit(long line, string? entry) =>
        new(line, entry, present.IsRevealed ? Exposure.Revealed : Exposure.NotRevealed, space.StatesOf(present.Runs.Low));

    private bool IsObservable(int label) => space.Labels.KindOf(label) == EventKind.Observable;

    private int LabelNamed(string name) =>
        labels.TryGetValue(name, out var label)
            ? label
            : throw new ProblemException(TraceDiagnostics.UnknownEvent(name, [.. labels.Keys], "label"));

    /// <summary>Null if the log does not repeat what was seen.</summary>
    private Knowledge? Replay(List<int> log)
    {
        // The last event came with the release, unless it is releasable or was seen before.
        var observable = log.FindAll(IsObservable);
        var endsWithRelease = observable.Count == seen.Count + 1 && IsObservable(log[^1]);
        if (
            !observable.Take(observable.Count - (endsWithRelease ? 1 : 0)).SequenceEqual(seen)
            || log.Exists(label => space.Labels.KindOf(label) == EventKind.Unobservable)
        )
        {
            return null;
        }

        var letters = log.Take(log.Count - (endsWithRelease ? 1 : 0))
            .Select(label => Letter.Plain(space.Labels, label))
            .Append(endsWithRelease ? Letter.Release(log[^1]) : Letter.BareRelease);
        return letters.Aggregate(atRelease, intruder.After);
    }

    private sealed class WholeLines(LineReader lines) : EventLog(lines)
    {
        public override bool Next(out ReadOnlySpan<char> word) => Lines.Next(out word);
    }
}
