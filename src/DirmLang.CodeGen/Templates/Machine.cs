using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            internal readonly struct Move
            {
                internal readonly int Node;
                internal readonly int Signal;

                internal Move(int node, int signal)
                {
                    Node = node;
                    Signal = signal;
                }

                internal static Move None => new Move(-1, 0);

                internal bool Exists => Node >= 0;
            }

            // The plants and the policy of one check, as one automaton.
            internal sealed class Machine
            {
                private readonly int[] transitions;
                private readonly int[] initial;
                private readonly int[] rows;
                private readonly bool[] isRelease;
                private readonly int[] kinds;

                // By event, what is published of it; empty if that is always the event itself.
                private readonly int[] looks;

                // By what is published, the first event that looks like it, or -1.
                private readonly int[] firstAlike;

                internal Machine(ulong fingerprint, int[] transitions, int[] initial, int[] release, int[] kinds, int[] looks)
                {
                    Fingerprint = fingerprint;
                    this.transitions = transitions;
                    this.initial = initial;
                    this.kinds = kinds;
                    this.looks = looks;
                    firstAlike = Array.ConvertAll(EventNames, name => -1);
                    for (int e = EventCount - 1; e >= 0; e--)
                    {
                        firstAlike[(int)LookOf((Event)e)] = e;
                    }

                    var starts = new List<int>();
                    for (int row = 0; row < transitions.Length; row += 2 + (2 * transitions[row + 1]))
                    {
                        starts.Add(row);
                        for (int i = 1; i <= transitions[row + 1]; i++)
                        {
                            CanRelease |= release.Length > 0 && KindOf((Event)transitions[row + (2 * i)]) == EventKind.Releasable;
                        }
                    }

                    rows = starts.ToArray();
                    isRelease = new bool[rows.Length];
                    Array.ForEach(release, state => isRelease[state] = true);
                    InitialStates = Array.AsReadOnly(Array.ConvertAll(InitialNodes, StateAt));
                }

                internal ulong Fingerprint { get; }

                internal bool CanRelease { get; }

                internal IReadOnlyList<State> InitialStates { get; }

                internal int[] InitialNodes => Array.ConvertAll(initial, state => 2 * state);

                internal int NodeCount => 2 * rows.Length;

                internal bool HasLabels => looks.Length > 0;

                // Any one of them, or -1.
                internal int UnobservableEvent => Array.IndexOf(kinds, (int)EventKind.Unobservable);

                internal EventKind KindOf(Event e) => (EventKind)kinds[(int)e];

                internal Event LookOf(Event e) => HasLabels ? (Event)looks[(int)e] : e;

                // The first event that looks like what was published, if any does.
                internal bool TryExplain(Event published, out Event e)
                {
                    e = (Event)(unchecked((uint)published) < firstAlike.Length ? firstAlike[(int)published] : -1);
                    return e >= 0;
                }

                internal State StateAt(int node) => State.AtIndex(transitions[rows[node >> 1]]);

                // No run rests in a release state with a held log.
                // Such a node lies between a releasable event and the release that it causes.
                internal bool IsPassing(int node) => IsHolding(node) && isRelease[node >> 1];

                internal int Start() => initial.Length == 1
                    ? 2 * initial[0]
                    : throw new InvalidOperationException(
                        "The plant has " + initial.Length + " initial states. Pass the one of InitialStates in which this run starts.");

                internal int Start(State state)
                {
                    int index = FirstWhere(0, initial.Length, other => InitialStates[other].Index >= state.Index);
                    return index < initial.Length && InitialStates[index] == state
                        ? 2 * initial[index]
                        : throw new ArgumentException("The state (" + state + ") is not initial.", "initial");
                }

                internal int MoveCount(int node) => transitions[rows[node >> 1] + 1];

                internal Move MoveAt(int node, int index)
                {
                    int place = rows[node >> 1] + 2 + (2 * index);
                    var e = (Event)firstAlike[(int)LookOf((Event)transitions[place])];
                    int target = transitions[place + 1];
                    int outcome = ReleaseRule[(4 * (int)KindOf(e)) + (2 * (node & 1)) + (isRelease[target] ? 1 : 0)];
                    return new Move((2 * target) + (outcome & 1), SignalOf(e, (Disclosure)(outcome >> 1) == Disclosure.Log));
                }

                // The range of a node's moves that are on one event.
                internal void FindMoves(int node, Event e, out int start, out int end)
                {
                    int first = rows[node >> 1] + 2;
                    int count = transitions[first - 1];
                    for (start = 0, end = count; start < end;)
                    {
                        int middle = (start + end) / 2;
                        if (transitions[first + (2 * middle)] < (int)e)
                        {
                            start = middle + 1;
                        }
                        else
                        {
                            end = middle;
                        }
                    }

                    while (end < count && transitions[first + (2 * end)] == (int)e)
                    {
                        end++;
                    }
                }

                internal Move Choose(int node, Event e)
                {
                    FindMoves(node, e, out int start, out int end);
                    return end == start + 1 ? MoveAt(node, start) : Move.None;
                }

                internal Move Choose(int node, Event e, State successor)
                {
                    for (FindMoves(node, e, out int index, out int end); index < end; index++)
                    {
                        var move = MoveAt(node, index);
                        if (StateAt(move.Node) == successor)
                        {
                            return move;
                        }
                    }

                    return Move.None;
                }

                internal State[] Successors(int node, Event e)
                {
                    FindMoves(node, e, out int start, out int end);
                    var states = new State[end - start];
                    for (int i = 0; i < states.Length; i++)
                    {
                        states[i] = StateAt(MoveAt(node, start + i).Node);
                    }

                    return states;
                }

#if TABLES
                internal Move[] Tabulate()
                {
                    var moves = new Move[NodeCount * EventCount];
                    for (int cell = 0; cell < moves.Length; cell++)
                    {
                        moves[cell] = Choose(cell / EventCount, (Event)(cell % EventCount));
                    }

                    return moves;
                }

#endif
                internal InvalidOperationException Refusal(int node, Event e)
                {
                    int count = Successors(node, e).Length;
                    return Refusal(
                        node,
                        e,
                        count == 0 ? "cannot happen" : "has " + count + " successors. Pass the one of Successors that the run took");
                }

                internal InvalidOperationException Refusal(int node, Event e, State successor) =>
                    Refusal(node, e, "cannot lead to (" + successor + ")");

                private InvalidOperationException Refusal(int node, Event e, string cause) =>
                    new InvalidOperationException("In the state (" + StateAt(node) + "), the event '" + NameOf(e) + "' " + cause + ".");
            }
        }
    }
}
