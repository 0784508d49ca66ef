using DirmLang.Automata;
using static DirmLang.Testing.LogDefinition;
using static DirmLang.Testing.LogModel;

namespace DirmLang.Testing;

/// <summary>
/// All runs with one history. There may be infinitely many, so they are a graph. A run guesses, as it makes an entry, whether that is the
/// next item of the history or stays held to the end, and is dropped when a release proves it wrong. Ages stop at their policy's count.
/// </summary>
public sealed class Lookalikes
{
    private const int Never = -1;

    private readonly View view;
    private readonly LogDefinition definition;
    private readonly List<Item> history;
    private readonly List<Place> starts;
    private readonly List<Place> places;

    public Lookalikes(LogModel model, View view, List<Item> history)
    {
        (this.view, this.history, definition) = (view, history, new LogDefinition(view));
        LastMoment = history.Select(item => item.Observation).DefaultIfEmpty().Max();
        places = [.. model.InitialStates.Select(state => new Place(state, 0, 0, []))];
        starts = [.. places];
        var known = places.ToDictionary(place => place.Key);
        for (var i = 0; i < places.Count; i++)
        {
            foreach (var next in model.StepsFrom(places[i].State).SelectMany(step => After(places[i], step)))
            {
                places.AddRange(known.TryAdd(next.Key, next) ? [next] : []);
                known[next.Key].Sources.Add(places[i]);
            }
        }

        var onWholeHistory = Back(_ => true);
        starts.RemoveAll(place => !onWholeHistory.Contains(place));
        places.RemoveAll(place => !onWholeHistory.Contains(place));
    }

    public int LastMoment { get; }

    /// <summary>D(i), as states with the events that are held in them.</summary>
    public IEnumerable<(string State, string[] Held)> During(int moment) =>
        places.Where(place => place.Moment == moment).Select(place => (place.State, place.HeldEvents));

    /// <summary>
    /// The observations that are given away: for a weak notion, each i whose D(i) it objects to, and for a strong one, each i in its
    /// window from which on no run stays outside the secret. The history reveals the secret if there is any.
    /// </summary>
    public IEnumerable<int> Revealed(Check check)
    {
        var first = check.Kind switch
        {
            NotionKind.Current => LastMoment,
            NotionKind.Steps or NotionKind.StrongSteps => Math.Max(0, LastMoment - check.Steps),
            _ => 0,
        };
        var window = Enumerable.Range(first, LastMoment - first + 1);
        bool IsSecret(Place place) => check.Secret!.Holds(place.State, place.HeldEvents);
        bool GivesAway(List<Place> set) =>
            set.Exists(IsSecret) && !set.Exists(place => check.Against?.Holds(place.State, place.HeldEvents) ?? !IsSecret(place));
        return check.Kind switch
        {
            NotionKind.Initial => GivesAway(starts) ? [0] : [],
            NotionKind.StrongSteps or NotionKind.StrongForever => window.TakeWhile(from =>
                !Back(place => place.Moment < from || !IsSecret(place)).Overlaps(starts)
            ),
            _ => window.Where(moment => GivesAway(places.FindAll(place => place.Moment == moment))),
        };
    }

    /// <summary>The places from which a run can complete the history, passing only through those allowed.</summary>
    private HashSet<Place> Back(Func<Place, bool> mayPass)
    {
        var queue = new Queue<Place>(places.Where(place => place.Moment == LastMoment && place.Matched == history.Count));
        var found = new HashSet<Place>();
        while (queue.TryDequeue(out var place))
        {
            if (mayPass(place) && found.Add(place))
            {
                place.Sources.ForEach(queue.Enqueue);
            }
        }

        return found;
    }

    private IEnumerable<Place> After(Place place, Move step)
    {
        var (seen, next) = (view.Events[step.Event], place.Moment + 1);
        Item? item = place.Matched < history.Count && history[place.Matched].Label == seen.Appearance ? history[place.Matched] : null;
        if (seen.Kind == EventKind.Observable && item?.Observation != next)
        {
            yield break;
        }

        int?[] guesses =
            seen.Kind != EventKind.Releasable ? [null]
            : item?.Observation >= next ? [Never, item.Value.Observation]
            : [Never];
        foreach (var due in guesses)
        {
            var held = place.Held.Select(entry => entry with { Ages = Older(entry, step) }).ToList();
            held.AddRange(due is null ? [] : [new Entry(step.Event, new string('0', view.Policies.Length), due.Value)]);
            var released = held.FindAll(entry => definition.Releases(step, entry.Event, policy => entry.Ages[policy] - '0'));
            held.RemoveAll(released.Contains);
            var matched = place.Matched + (seen.Kind == EventKind.Observable || due > 0 ? 1 : 0);
            var moment = seen.Kind == EventKind.Observable || released.Count > 0 ? next : place.Moment;
            var isMarked = released.Count == 0 || history.ElementAtOrDefault(matched++) == new Item(Mark, next);
            if (isMarked && released.TrueForAll(entry => entry.Due == next) && !held.Exists(entry => entry.Due == moment))
            {
                yield return new Place(step.Target, moment, matched, [.. held.Distinct()]);
            }
        }
    }

    private string Older(Entry entry, Move step) =>
        string.Concat(
            view.Policies.Select(
                (policy, index) =>
                    policy.Of.Contains(entry.Event) && policy.After is { } wait && wait.Events.Contains(step.Event)
                        ? (char)Math.Min(entry.Ages[index] + 1, '0' + wait.Count)
                        : entry.Ages[index]
            )
        );

    /// <summary>A held entry, with a digit for its age under each policy, and the observation that is to publish it.</summary>
    private readonly record struct Entry(string Event, string Ages, int Due);

    private sealed class Place(string state, int moment, int matched, Entry[] held)
    {
        public string State => state;

        public int Moment => moment;

        /// <summary>How many items of the history lie behind.</summary>
        public int Matched => matched;

        public Entry[] Held => held;

        public string[] HeldEvents { get; } = [.. held.Select(entry => entry.Event)];

        public (string, int, int, string) Key { get; } =
            (
                state,
                moment,
                matched,
                string.Join(' ', held.Select(entry => $"{entry.Event}{entry.Ages}@{entry.Due}").Order(StringComparer.Ordinal))
            );

        public List<Place> Sources { get; } = [];
    }
}
