using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // A set of nodes, a bit for each. It is never changed once knowledge holds it.
            internal readonly struct NodeSet
            {
                private readonly ulong[] words;

                internal NodeSet(int capacity) => words = new ulong[(capacity + 63) / 64];

                private NodeSet(ulong[] words) => this.words = words;

                internal bool IsEmpty => After(-1) < 0;

                internal static NodeSet Of(int capacity, int[] nodes)
                {
                    var set = new NodeSet(capacity);
                    Array.ForEach(nodes, node => set.Add(node));
                    return set;
                }

                internal bool Contains(int node) => (words[node >> 6] & (1UL << node)) != 0;

                internal bool Add(int node)
                {
                    ulong before = words[node >> 6];
                    words[node >> 6] = before | (1UL << node);
                    return words[node >> 6] != before;
                }

                // The least member above a node, or -1.
                internal int After(int node)
                {
                    int from = node + 1;
                    for (int i = from >> 6; i < words.Length; i++)
                    {
                        ulong word = i == from >> 6 ? words[i] >> from << from : words[i];
                        if (word != 0)
                        {
                            // The exponent of the lowest bit is its position; .NET Standard has no instruction for it.
                            double lowest = word & ~(word - 1);
                            return (64 * i) + (int)(BitConverter.DoubleToInt64Bits(lowest) >> 52) - 1023;
                        }
                    }

                    return -1;
                }

                internal List<int> ToList()
                {
                    var nodes = new List<int>();
                    for (int node = After(-1); node >= 0; node = After(node))
                    {
                        nodes.Add(node);
                    }

                    return nodes;
                }

                internal bool IsWithin(NodeSet other)
                {
                    for (int i = 0; i < words.Length; i++)
                    {
                        if ((words[i] & ~other.words[i]) != 0)
                        {
                            return false;
                        }
                    }

                    return true;
                }

                internal bool Meets(NodeSet other)
                {
                    for (int i = 0; i < words.Length; i++)
                    {
                        if ((words[i] & other.words[i]) != 0)
                        {
                            return true;
                        }
                    }

                    return false;
                }

                internal NodeSet Intersect(NodeSet other)
                {
                    var both = new ulong[words.Length];
                    for (int i = 0; i < both.Length; i++)
                    {
                        both[i] = words[i] & other.words[i];
                    }

                    return new NodeSet(both);
                }

                internal NodeSet Union(NodeSet other)
                {
                    var either = new ulong[words.Length];
                    for (int i = 0; i < either.Length; i++)
                    {
                        either[i] = words[i] | other.words[i];
                    }

                    return new NodeSet(either);
                }
            }

            // Moves a family of runs through both views.
            private sealed class Views
            {
                internal readonly View Low;
                internal readonly View High;

                internal Views(Machine machine, NodeSet allowed)
                {
                    Low = new View(machine, isHigh: false, allowed: allowed);
                    High = new View(machine, isHigh: true, allowed: allowed);
                }

                internal Belief Restart(NodeSet nodes) => new Belief(Low.Close(nodes), High.Close(nodes));

                internal Belief Observe(Belief belief, int letter) => letter == View.BareRelease || Releases(letter)
                    ? Restart(High.Read(belief.High, letter))
                        : new Belief(Low.Close(Low.Read(belief.Low, letter)), High.Close(High.Read(belief.High, letter)));

                internal Belief Log(Belief belief, int letter) =>
                    new Belief(belief.Low, High.Close(High.Read(belief.High, letter)));

                internal bool IsClosed(Belief belief) =>
                    Low.Close(belief.Low).IsWithin(belief.Low) && High.Close(belief.High).IsWithin(belief.High);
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

                // No move enters a node that is not allowed.
                internal View(Machine machine, bool isHigh, NodeSet allowed)
                {
                    this.machine = machine;
                    this.isHigh = isHigh;
                    this.allowed = allowed;
                    withSilentMoves = new NodeSet(machine.NodeCount);
                    for (int node = 0; node < machine.NodeCount; node++)
                    {
                        for (int i = 0; i < machine.MoveCount(node) && !machine.IsPassing(node); i++)
                        {
                            if (LetterOf(machine.MoveAt(node, i), out _) == Silent)
                            {
                                withSilentMoves.Add(node);
                            }
                        }
                    }
                }

                // Where a letter leads, before any silent move.
                internal NodeSet Read(NodeSet nodes, int letter)
                {
                    var found = new NodeSet(machine.NodeCount);
                    for (int node = nodes.After(-1); node >= 0; node = nodes.After(node))
                    {
                        int index = 0, end = 0;
                        if (letter != BareRelease && !machine.HasLabels && !machine.IsPassing(node))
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

                    return found;
                }

                // The nodes, and all that they reach without the view noticing.
                internal NodeSet Close(NodeSet nodes)
                {
                    var sources = nodes.Intersect(withSilentMoves);
                    if (sources.IsEmpty)
                    {
                        return nodes;
                    }

                    var closed = nodes.Union(sources);
                    var pending = sources.ToList();
                    for (int next = 0; next < pending.Count; next++)
                    {
                        for (int i = 0, node = pending[next]; i < machine.MoveCount(node); i++)
                        {
                            if (LetterOf(machine.MoveAt(node, i), out int target) == Silent && closed.Add(target))
                            {
                                pending.Add(target);
                            }
                        }
                    }

                    return closed;
                }

                private int LetterOf(Move move, out int target)
                {
                    var kind = machine.KindOf(EventOf(move.Signal));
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
