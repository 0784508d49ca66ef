using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            private static Event EventOf(int signal) => (Event)(signal >> 1);

            private static bool Releases(int signal) => (signal & 1) != 0;

            // Moves a family of runs through both views, in place. The knowledge that it is given lends the room.
            private sealed class Views
            {
                internal readonly View Low;
                internal readonly View High;

                internal Views(Machine machine, NodeSet allowed)
                {
                    Low = new View(machine, isHigh: false, allowed: allowed);
                    High = new View(machine, isHigh: true, allowed: allowed);
                }

                // Both views start again from the nodes of the high one.
                internal void Restart(Belief belief, Knowledge room)
                {
                    belief.Low.CopyFrom(belief.High);
                    Close(belief, room);
                }

                internal void Close(Belief belief, Knowledge room)
                {
                    Low.Close(belief.Low, room);
                    High.Close(belief.High, room);
                }

                internal void Observe(Belief belief, int letter, Knowledge room)
                {
                    High.Read(belief.High, letter, room);
                    if (letter == View.BareRelease || Releases(letter))
                    {
                        Restart(belief, room);
                        return;
                    }

                    Low.Read(belief.Low, letter, room);
                    Close(belief, room);
                }

                internal void Log(Belief belief, int letter, Knowledge room)
                {
                    High.Read(belief.High, letter, room);
                    High.Close(belief.High, room);
                }
            }

            // Moves sets of nodes through the low or the high view. A letter is a signal that the view notices, or one of the constants.
            private sealed class View
            {
                // A release that comes with no observable event.
                internal const int BareRelease = -1;

                private const int Silent = -2;
                private const int Absent = -3;

                private readonly Machine machine;
                private readonly bool isHigh;
                private readonly NodeSet allowed;
                private readonly NodeSet withSilentMoves;

                // The targets of all silent moves, and where those of each node start.
                private readonly int[] silentTargets;
                private readonly int[] firstSilent;

                // No move enters a node that is not allowed.
                internal View(Machine machine, bool isHigh, NodeSet allowed)
                {
                    this.machine = machine;
                    this.isHigh = isHigh;
                    this.allowed = allowed;
                    withSilentMoves = new NodeSet(machine.NodeCount);
                    firstSilent = new int[machine.NodeCount + 1];
                    var targets = new List<int>();
                    for (int node = 0; node < machine.NodeCount; firstSilent[++node] = targets.Count)
                    {
                        for (int i = 0; i < machine.MoveCount(node) && !machine.IsPassing(node); i++)
                        {
                            if (LetterOf(machine.MoveAt(node, i), out int target) == Silent)
                            {
                                withSilentMoves.Add(node);
                                targets.Add(target);
                            }
                        }
                    }

                    silentTargets = targets.ToArray();
                }

                // Replaces the nodes by where a letter leads, before any silent move.
                internal void Read(NodeSet nodes, int letter, Knowledge room)
                {
                    var found = room.Found;
                    found.Clear();
                    for (int node = nodes.After(-1); node >= 0; node = nodes.After(node))
                    {
                        int index = 0, end = 0;
                        if (letter != BareRelease && !machine.Sight.HasLabels && !machine.IsPassing(node))
                        {
                            machine.FindMoves(node, EventOf(letter), out index, out end);
                        }
                        else if (!machine.IsPassing(node))
                        {
                            end = machine.MoveCount(node);
                        }
                        else if (letter == BareRelease && allowed.Contains(node - 1))
                        {
                            found.Add(node - 1);
                        }

                        for (; index < end; index++)
                        {
                            if (LetterOf(machine.MoveAt(node, index), out int target) == letter)
                            {
                                found.Add(target);
                            }
                        }
                    }

                    nodes.CopyFrom(found);
                }

                // Adds all that the nodes reach without the view noticing, and says whether there was none.
                internal bool Close(NodeSet nodes, Knowledge room)
                {
                    var pending = room.Pending;
                    int count = 0;
                    for (int node = nodes.After(-1, withSilentMoves); node >= 0; node = nodes.After(node, withSilentMoves))
                    {
                        pending[count++] = node;
                    }

                    int before = count;
                    for (int next = 0; next < count; next++)
                    {
                        for (int i = firstSilent[pending[next]], end = firstSilent[pending[next] + 1]; i < end; i++)
                        {
                            if (nodes.Add(silentTargets[i]))
                            {
                                pending[count++] = silentTargets[i];
                            }
                        }
                    }

                    return count == before;
                }

                private int LetterOf(Move move, out int target)
                {
                    var kind = machine.Sight.KindOf(EventOf(move.Signal));
                    bool logged = isHigh && kind == EventKind.Releasable;
                    target = logged ? move.Node | 1 : move.Node;
                    if (!allowed.Contains(target))
                    {
                        return Absent;
                    }

                    if (logged)
                    {
                        return SignalOf(EventOf(move.Signal), releases: false);
                    }

                    if (Releases(move.Signal))
                    {
                        return !isHigh ? Absent : kind == EventKind.Observable ? move.Signal : BareRelease;
                    }

                    return kind == EventKind.Observable ? move.Signal : Silent;
                }
            }
        }
    }
}
