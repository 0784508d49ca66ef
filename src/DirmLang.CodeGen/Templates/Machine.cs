using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // A node is twice a state of the lowered plant, plus 1 if the log holds an unreleased event.
            // A signal is twice the first event that looks like a step's, plus 1 if the step releases the log.
            private static int SignalOf(Event e, bool releases) => (2 * (int)e) + (releases ? 1 : 0);

            private static bool IsHolding(int node) => (node & 1) != 0;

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
                internal readonly Sight Sight;

                private readonly int[] transitions;
                private readonly int[] initial;
                private readonly int[] rows;
                private readonly bool[] isRelease;

                internal Machine(Policy policy, int[] transitions, int[] initial, int[] release)
                {
                    Fingerprint = policy.ProductFingerprint;
                    Sight = policy.Sight;
                    this.transitions = transitions;
                    this.initial = initial;
                    var starts = new List<int>();
                    for (int row = 0; row < transitions.Length; row += 2 + (2 * transitions[row + 1]))
                    {
                        starts.Add(row);
                    }

                    rows = starts.ToArray();
                    isRelease = new bool[rows.Length];
                    Array.ForEach(release, state => isRelease[state] = true);
                }

                internal ulong Fingerprint { get; }

                internal int[] InitialNodes => Array.ConvertAll(initial, state => 2 * state);

                internal int NodeCount => 2 * rows.Length;

                internal State[] ListInitialStates() => Array.ConvertAll(InitialNodes, StateAt);

                internal int IndexAt(int node) => transitions[rows[node >> 1]];

                internal State StateAt(int node) => Reachable.At(IndexAt(node));

                // No run rests in a release state with a held log.
                // Such a node lies between a releasable event and the release that it causes.
                internal bool IsPassing(int node) => IsHolding(node) && isRelease[node >> 1];

                internal int Start(State state)
                {
                    int index = FirstWhere(0, initial.Length, other => Parts.Order(StateAt(2 * initial[other]), state) >= 0);
                    return index < initial.Length && StateAt(2 * initial[index]) == state
                        ? 2 * initial[index]
                        : throw new ArgumentException("The state is not initial.", "initial");
                }

                internal int MoveCount(int node) => transitions[rows[node >> 1] + 1];

                internal Move MoveAt(int node, int index)
                {
                    int place = rows[node >> 1] + 2 + (2 * index);
                    var e = Sight.FirstLike((Event)transitions[place]);
                    int target = transitions[place + 1];
                    bool isHolding = IsHolding(node);
                    var shown = Disclose(Sight.KindOf(e), ref isHolding, isRelease[target]);
                    return new Move((2 * target) + (isHolding ? 1 : 0), SignalOf(e, shown == Disclosure.Log));
                }

                // The range of a node's moves that are on one event.
                internal void FindMoves(int node, Event e, out int start, out int end) =>
                    FindPairs(transitions, rows[node >> 1] + 2, MoveCount(node), e, out start, out end);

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
                internal StepRefusedException Refusal(int node, Event e, RefusalReason ifPossible) =>
                    new StepRefusedException(StateAt(node), e, Successors(node, e).Length == 0 ? RefusalReason.Impossible : ifPossible);
            }
        }
    }
}
