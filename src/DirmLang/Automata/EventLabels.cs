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
    /// <param name="labelOf">For each event, the first that looks like it. By default each is its own label.</param>
    public EventLabels(IReadOnlyList<PlantEvent> events, IReadOnlyList<int>? labelOf = null)
    {
        kinds = [.. events.Select(each => each.Kind)];
        labels = [.. labelOf ?? Enumerable.Range(0, events.Count)];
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

    public int Count => kinds.Length;

    public bool HasReleasable { get; }

    /// <summary>The kind of an event, or of a label.</summary>
    public EventKind KindOf(int eventIndex) => kinds[eventIndex];

    public int LabelOf(int eventIndex) => labels[eventIndex];

    /// <summary>The next event with the same label, or -1. From a label, this goes through all its events.</summary>
    public int NextAlike(int eventIndex) => nextAlike[eventIndex];
}
