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

                internal Sightings(Intruder<TKnowledge> intruder)
                {
                    Present = intruder.NewStart();
                    atRelease = intruder.NewStart();
                    seen = digest = 0;
                }

                internal TKnowledge Present { get; private set; }

                internal void Reset(Intruder<TKnowledge> intruder) => Settle(intruder, intruder.Start);

                internal void Restore(Intruder<TKnowledge> intruder, byte[] saved)
                {
                    var numbers = SavedState.Open(saved, SavedState.Observer, intruder.Machine.Fingerprint);
                    atRelease = intruder.Recognize(numbers.NextList());
                    Present = intruder.Recognize(numbers.NextList());
                    seen = numbers.Next();
                    digest = numbers.Next();
                    SavedState.Require(numbers.AtEnd);
                }

                internal byte[] Save(Intruder<TKnowledge> intruder)
                {
                    var numbers = new List<int>();
                    SavedState.AddList(numbers, intruder.Describe(atRelease, meaning => true));
                    SavedState.AddList(numbers, intruder.Describe(Present, meaning => true));
                    numbers.Add(seen);
                    numbers.Add(digest);
                    return SavedState.Seal(SavedState.ByNumber, SavedState.Observer, intruder.Machine.Fingerprint, numbers);
                }

                internal bool TryAdd(Intruder<TKnowledge> intruder, Publication publication) =>
                    publication.Kind == Disclosure.Nothing
                    || (publication.Kind == Disclosure.Event
                        ? TrySee(intruder, publication.Events[0])
                        : TryReplay(intruder, publication.Events));

                private static void Count(Event e, ref int seen, ref int digest)
                {
                    seen = unchecked(seen + 1) & int.MaxValue;
                    digest = unchecked((digest * 16777619) + (int)e + 1) & int.MaxValue;
                }

                private bool TrySee(Intruder<TKnowledge> intruder, Event published)
                {
                    var sight = intruder.Machine.Sight;
                    if (!sight.TryExplain(published, out var e) || sight.KindOf(e) != EventKind.Observable)
                    {
                        return false;
                    }

                    var next = intruder.Advance(intruder.Trial(Present), SignalOf(e, releases: false));
                    if (!intruder.IsPossible(next))
                    {
                        return false;
                    }

                    Present = intruder.Copy(next, Present);
                    Count(e, ref seen, ref digest);
                    return true;
                }

                private bool TryReplay(Intruder<TKnowledge> intruder, IReadOnlyList<Event> log)
                {
                    var sight = intruder.Machine.Sight;
                    var next = intruder.Trial(atRelease);
                    int seenInLog = 0, digestOfLog = 0;
                    bool released = false;
                    for (int i = 0; i < log.Count; i++)
                    {
                        if (!sight.TryExplain(log[i], out var e) || sight.KindOf(e) == EventKind.Unobservable)
                        {
                            return false;
                        }

                        // The last event came with the release, unless it was seen before.
                        bool isObservable = sight.KindOf(e) == EventKind.Observable;
                        released = i == log.Count - 1 && (!isObservable || seenInLog == seen);
                        next = intruder.Advance(next, SignalOf(e, released));
                        if (isObservable && !released)
                        {
                            Count(e, ref seenInLog, ref digestOfLog);
                        }
                    }

                    // Otherwise an unobservable event caused the release, and any one of them shows the same.
                    int silent = released ? -1 : sight.UnobservableEvent;
                    next = silent < 0 ? next : intruder.Advance(next, SignalOf((Event)silent, releases: true));
                    if ((!released && silent < 0) || seenInLog != seen || digestOfLog != digest || !intruder.IsPossible(next))
                    {
                        return false;
                    }

                    Settle(intruder, next);
                    return true;
                }

                private void Settle(Intruder<TKnowledge> intruder, TKnowledge knowledge)
                {
                    Present = intruder.Copy(knowledge, Present);
                    atRelease = intruder.Copy(knowledge, atRelease);
                    seen = digest = 0;
                }
            }
        }
    }
}
