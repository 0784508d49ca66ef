using DirmLang.Automata;

namespace DirmLang.Observation;

/// <summary>The intruder following one run. Not safe to share between threads.</summary>
/// <remarks>
/// Under selective release, an entry joins the history only when it comes out, and then in its true place. So the steps from the oldest
/// held entry on are kept, and a release goes back to its oldest entry and reads the word again from there.
/// </remarks>
internal sealed class RunObserver(Intruder intruder, Thresholds? thresholds = null)
{
    private readonly EventLabels labels = intruder.Labels;
    private readonly LinkedList<KeptStep> kept = [];
    private readonly Dictionary<long, LinkedListNode<KeptStep>> held = [];

    /// <summary>By slot, the position of the release that will close it.</summary>
    private long[] open = [];

    public CachedIntruder Knowledge { get; } = new(intruder, (thresholds ?? Thresholds.Default).MostKnowledgeCached);

    /// <param name="step">
    /// The event, and what to call its step. Under selective release, each step needs a higher position than the last.
    /// </param>
    /// <param name="outcome">What the step shows. Its entries matter only under selective release.</param>
    /// <param name="position">What the intruder calls the step, if not its position.</param>
    public void Step(LogEntry step, StepOutcome outcome, long? position = null)
    {
        if (!intruder.IsSelective)
        {
            foreach (var letter in Letter.Of(labels, step.Event, outcome.Shown))
            {
                Knowledge.Read(letter, position ?? step.Position);
            }

            return;
        }

        var isEntry = labels.KindOf(step.Event) == EventKind.Releasable;
        if (!isEntry && outcome.Shown == Disclosure.Nothing)
        {
            return;
        }

        var from = kept.AddLast(new KeptStep(step, outcome.Shown, position ?? step.Position));
        if (isEntry)
        {
            (held[step.Position], from.Value.Before) = (from, Bookmark());
        }

        foreach (var (entry, _) in outcome.Released.Reverse())
        {
            (from = held[entry.Position]).Value.ReleasedAt = step.Position;
            held.Remove(entry.Position);
        }

        for (from.Value.Before?.Invoke(); from is not null; from = from.Next)
        {
            Read(from.Value);
        }

        while (kept.First is { } oldest && !held.ContainsKey(oldest.Value.Step.Position))
        {
            kept.RemoveFirst();
        }
    }

    private Action Bookmark()
    {
        var (slots, knowledge) = (open, Knowledge.Bookmark());
        return () =>
        {
            open = slots;
            knowledge();
        };
    }

    private void Read(KeptStep each)
    {
        var (label, kind) = (labels.LabelOf(each.Step.Event), labels.KindOf(each.Step.Event));
        each.Before = held.ContainsKey(each.Step.Position) ? Bookmark() : null;
        if (each.ReleasedAt is { } release)
        {
            open = open.Contains(release) ? open : [.. open, release];
            Knowledge.Read(Letter.Entry(label, Array.IndexOf(open, release)), each.Name);
        }

        if (each.Shown == Disclosure.Log)
        {
            Knowledge.Read(
                Letter.Release(kind == EventKind.Observable ? label : Letter.NoLabel, Array.IndexOf(open, each.Step.Position)),
                each.Name
            );
            open = Array.FindAll(open, other => other != each.Step.Position);
        }
        else if (each.Shown == Disclosure.Event)
        {
            Knowledge.Read(Letter.Seen(label), each.Name);
        }
    }

    private sealed record KeptStep(LogEntry Step, Disclosure Shown, long Name)
    {
        /// <summary>The position of the step that released its entry.</summary>
        public long? ReleasedAt { get; set; }

        /// <summary>While its entry is held, what goes back to just before it.</summary>
        public Action? Before { get; set; }
    }
}
