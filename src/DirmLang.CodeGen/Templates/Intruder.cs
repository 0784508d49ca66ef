using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // What the intruder knows, and how each signal changes it. A meaning is that knowledge written out as numbers, the same in
            // both forms: the nodes of the low view, those of the high view, and then the alibis, each an age and two more sets,
            // or with `against` four.
            // The low view is the intruder's between releases. The high view also sees releasable events, and takes over at a release.
            internal abstract class Intruder<TKnowledge>
            {
                protected Intruder(Machine machine) => Machine = machine;

                internal Machine Machine { get; }

                // Knowledge may be an object that is changed in place. This one is shared, so it is only ever copied.
                internal abstract TKnowledge Start { get; }

                internal abstract TKnowledge NewStart();

                internal abstract TKnowledge Copy(TKnowledge knowledge, TKnowledge into);

                // A copy in which to try something out. It is good until the next is asked of the same knowledge.
                internal abstract TKnowledge Trial(TKnowledge knowledge);

                internal abstract TKnowledge Advance(TKnowledge knowledge, int signal);

                internal abstract bool IsPossible(TKnowledge knowledge);

                internal abstract bool IsRevealed(TKnowledge knowledge);

                // Where the knowledge stands for several meanings that behave alike, this gives one that suits.
                internal abstract int[] Describe(TKnowledge knowledge, Func<int[], bool> suits);

                internal abstract TKnowledge Recognize(int[] meaning);

                internal State[] Estimate(TKnowledge knowledge)
                {
                    var states = new List<int>();
                    foreach (int node in LowView(knowledge))
                    {
                        if (states.Count == 0 || states[states.Count - 1] != Machine.IndexAt(node))
                        {
                            states.Add(Machine.IndexAt(node));
                        }
                    }

                    return states.ConvertAll(Reachable.At).ToArray();
                }

                internal bool WouldReveal(TKnowledge knowledge, Move move) =>
                    move.Exists && IsRevealed(Advance(Trial(knowledge), move.Signal));

                internal bool WouldReveal(TKnowledge knowledge, int node, Event e)
                {
                    for (Machine.FindMoves(node, e, out int index, out int end); index < end; index++)
                    {
                        if (WouldReveal(knowledge, Machine.MoveAt(node, index)))
                        {
                            return true;
                        }
                    }

                    return false;
                }

                internal byte[] SaveMonitor(int node, TKnowledge knowledge)
                {
                    var numbers = new List<int> { node };
                    SavedState.AddList(numbers, Describe(knowledge, meaning => Admits(meaning, node)));
                    return SavedState.Seal(SavedState.ByNumber, SavedState.Monitor, Machine.Fingerprint, numbers);
                }

                internal int RestoreMonitor(byte[] saved, out TKnowledge knowledge)
                {
                    var numbers = SavedState.Open(saved, SavedState.Monitor, Machine.Fingerprint);
                    int node = numbers.Next(Machine.NodeCount);
                    var meaning = numbers.NextList();
                    SavedState.Require(numbers.AtEnd && Admits(meaning, node));
                    knowledge = Recognize(meaning);
                    return node;
                }

                protected abstract IEnumerable<int> LowView(TKnowledge knowledge);

                private bool Admits(int[] meaning, int node)
                {
                    var numbers = new Numbers(meaning, 0);
                    return Array.BinarySearch(numbers.NextSet(Machine.NodeCount), node) >= 0
                        && Array.BinarySearch(numbers.NextSet(Machine.NodeCount), node) >= 0;
                }
            }
        }
    }
}
