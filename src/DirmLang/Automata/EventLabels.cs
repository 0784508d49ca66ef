namespace DirmLang.Automata;

/// <summary>
/// The one place that says what an event looks like to the intruder: its kind, and its <i>label</i>. Observations, histories and
/// the letters of every engine are made of labels. A label is numbered like the first event that has it, and its events are of one kind.
/// </summary>
internal sealed class EventLabels
{
    private readonly EventKind[] kinds;
    private readonly int[] labels;
    private readonly int[] nextAlike;

    /// <param name="events">The events.</param>
    /// <param name="labelOf">For each event, the first that looks like it. By default their appearances say.</param>
    public EventLabels(IReadOnlyList<PlantEvent> events, IReadOnlyList<int>? labelOf = null)
    {
        kinds = [.. events.Select(each => each.Kind)];
        (Events, labels) = (events, [.. labelOf ?? FirstAlike(events)]);
        nextAlike = [.. Enumerable.Repeat(-1, events.Count)];
        for (var each = events.Count - 1; each >= 0; each--)
        {
            if (labels[each] != each)
            {
                (nextAlike[each], nextAlike[labels[each]]) = (nextAlike[labels[each]], each);
            }
        }

        HasReleasable = Array.IndexOf(kinds, EventKind.Releasable) >= 0;
    }

    /// <summary>The events, with the kinds and the labels that they have for this intruder.</summary>
    public IReadOnlyList<PlantEvent> Events { get; }

    public int Count => kinds.Length;

    public bool HasReleasable { get; }

    /// <summary>The same with each releasable event observable, which is what releasing every entry at once comes to.</summary>
    public EventLabels ReleasedAtOnce =>
        field ??= new(
            [.. Events.Select(each => each.Kind == EventKind.Releasable ? each with { Kind = EventKind.Observable } : each)],
            labels
        );

    /// <summary>The kind of an event, or of a label.</summary>
    public EventKind KindOf(int eventIndex) => kinds[eventIndex];

    public int LabelOf(int eventIndex) => labels[eventIndex];

    /// <summary>The next event with the same label, or -1. From a label, this goes through all its events.</summary>
    public int NextAlike(int eventIndex) => nextAlike[eventIndex];

    /// <summary>What the intruder sees of an event or a label. It does not tell which event was behind it.</summary>
    public PlantEvent AsSeen(int eventIndex) =>
        Events[eventIndex] is { Label: { } label } hidden ? new PlantEvent(label, hidden.Kind) : Events[eventIndex];

    private static IEnumerable<int> FirstAlike(IReadOnlyList<PlantEvent> events)
    {
        var first = new Dictionary<string, int>();
        return events.All(each => each.Label is null)
            ? Enumerable.Range(0, events.Count)
            : events.Select((each, index) => first.TryGetValue(each.Appearance, out var known) ? known : first[each.Appearance] = index);
    }
}
