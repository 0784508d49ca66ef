using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // A publisher's node and log.
            internal struct Journal
            {
                private readonly Machine machine;
                private readonly List<Event> log;

                internal Journal(Machine machine, int node)
                {
                    this.machine = machine;
                    log = new List<Event>();
                    Node = node;
                }

                internal int Node { get; private set; }

                internal int Length => log.Count;

                internal static Journal Restore(Machine machine, byte[] saved)
                {
                    var numbers = SavedState.Open(saved, SavedState.Publisher, machine);
                    var journal = new Journal(machine, numbers.Next(machine.NodeCount));
                    bool holding = false;
                    foreach (Event e in numbers.NextList())
                    {
                        SavedState.Require(IsEvent(e) && journal.Keeps(e));
                        holding |= machine.KindOf(e) == EventKind.Releasable;
                        journal.log.Add(e);
                    }

                    SavedState.Require(
                        numbers.AtEnd && !machine.IsPassing(journal.Node) && (!machine.CanRelease || holding == IsHolding(journal.Node)));
                    return journal;
                }

                internal byte[] Save()
                {
                    var numbers = new List<int> { Node, log.Count };
                    numbers.AddRange(log.ConvertAll(e => (int)e));
                    return SavedState.Seal(SavedState.Publisher, machine, numbers);
                }

                internal bool TryTake(Move move, out Publication publication)
                {
                    publication = default(Publication);
                    if (!move.Exists)
                    {
                        return false;
                    }

                    var e = EventOf(move.Signal);
                    if (Keeps(e))
                    {
                        log.Add(e);
                    }

                    if (Releases(move.Signal))
                    {
                        publication = Publication.OfLog(machine.HasLabels ? log.ConvertAll(machine.LookOf) : log);
                        log.Clear();
                    }
                    else if (machine.KindOf(e) == EventKind.Observable)
                    {
                        publication = Publication.OfEvent(machine.LookOf(e));
                    }

                    Node = move.Node;
                    return true;
                }

                // A policy that can release nothing needs no log.
                private bool Keeps(Event e) => machine.CanRelease && machine.KindOf(e) != EventKind.Unobservable;
            }
        }
    }
}
