using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // What an observer has seen. Between releases it follows the observable events alone. A release rewrites that
            // stretch, so the observer goes back to what it knew at the last release and replays the log.
            internal struct Sightings<TKnowledge>
            {
                private TKnowledge atRelease;

                // The number of observable events since the last release, and a digest of them, against which a log is checked.
                private int seen;
                private int digest;

                internal Sightings(TKnowledge knowledge)
                {
                    Present = atRelease = knowledge;
                    seen = digest = 0;
                }

                internal TKnowledge Present { get; private set; }

                internal static Sightings<TKnowledge> Restore(Intruder<TKnowledge> intruder, byte[] saved)
                {
                    var numbers = SavedState.Open(saved, SavedState.Observer, intruder.Machine);
                    var sightings = new Sightings<TKnowledge>(intruder.Recognize(numbers.NextList()))
                    {
                        Present = intruder.Recognize(numbers.NextList()),
                        seen = numbers.Next(),
                        digest = numbers.Next(),
                    };
                    SavedState.Require(numbers.AtEnd);
                    return sightings;
                }

                internal byte[] Save(Intruder<TKnowledge> intruder)
                {
                    var numbers = new List<int>();
                    SavedState.AddList(numbers, intruder.Describe(atRelease, meaning => true));
                    SavedState.AddList(numbers, intruder.Describe(Present, meaning => true));
                    numbers.Add(seen);
                    numbers.Add(digest);
                    return SavedState.Seal(SavedState.Observer, intruder.Machine, numbers);
                }

                internal bool TryAdd(Intruder<TKnowledge> intruder, Publication publication) =>
                    publication.Kind == Disclosure.Nothing
                    || (publication.Kind == Disclosure.Event
                        ? TrySee(intruder, publication.Events[0])
                        : TryReplay(intruder, publication.Events));

                private bool TrySee(Intruder<TKnowledge> intruder, Event published)
                {
                    if (!intruder.Machine.TryExplain(published, out var e) || intruder.Machine.KindOf(e) != EventKind.Observable)
                    {
                        return false;
                    }

                    var next = intruder.After(Present, SignalOf(e, releases: false));
                    if (!intruder.IsPossible(next))
                    {
                        return false;
                    }

                    Present = next;
                    Count(e);
                    return true;
                }

                private bool TryReplay(Intruder<TKnowledge> intruder, IReadOnlyList<Event> log)
                {
                    var replay = new Sightings<TKnowledge>(atRelease);
                    bool released = false;
                    for (int i = 0; i < log.Count; i++)
                    {
                        if (!intruder.Machine.TryExplain(log[i], out var e) || intruder.Machine.KindOf(e) == EventKind.Unobservable)
                        {
                            return false;
                        }

                        // The last event came with the release, unless it was seen before.
                        bool isObservable = intruder.Machine.KindOf(e) == EventKind.Observable;
                        released = i == log.Count - 1 && (!isObservable || replay.seen == seen);
                        replay.Present = intruder.After(replay.Present, SignalOf(e, released));
                        if (isObservable && !released)
                        {
                            replay.Count(e);
                        }
                    }

                    // Otherwise an unobservable event caused the release, and any one of them shows the same.
                    int silent = released ? -1 : intruder.Machine.UnobservableEvent;
                    var next = silent < 0 ? replay.Present : intruder.After(replay.Present, SignalOf((Event)silent, releases: true));
                    if ((!released && silent < 0) || replay.seen != seen || replay.digest != digest || !intruder.IsPossible(next))
                    {
                        return false;
                    }

                    this = new Sightings<TKnowledge>(next);
                    return true;
                }

                private void Count(Event e)
                {
                    seen = unchecked(seen + 1) & int.MaxValue;
                    digest = unchecked((digest * 16777619) + (int)e + 1) & int.MaxValue;
                }
            }
        }
    }
}
