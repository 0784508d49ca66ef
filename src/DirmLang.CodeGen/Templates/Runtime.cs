using System;
using System.Runtime.CompilerServices;

namespace Templates
{
    static partial class Model
    {
        // What the types above share. A node is twice a state of the lowered plant, plus 1 if the log holds an unreleased event.
        // A signal is twice the first event that looks like a step's, plus 1 if the step releases the log.
        private static partial class Runtime
        {
            internal const int EventCount = __EventCount__;

            // The events, and then the labels that are named like no event. Each part is in ordinal order.
            internal static readonly string[] EventNames = __EventNames__;

            // The release rule. A row is a kind of event; the columns are an empty log and then a held one, each outside and then
            // inside a release state. An entry is twice the Disclosure, plus 1 if the log holds an unreleased event afterwards.
            private static readonly int[] ReleaseRule = __ReleaseRule__;

            internal enum EventKind
            {
                Observable,
                Releasable,
                Unobservable,
            }

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            internal static bool IsEvent(Event e) => unchecked((uint)e) < EventCount;

            private static int SignalOf(Event e, bool releases) => (2 * (int)e) + (releases ? 1 : 0);

            private static Event EventOf(int signal) => (Event)(signal >> 1);

            private static bool Releases(int signal) => (signal & 1) != 0;

            private static bool IsHolding(int node) => (node & 1) != 0;

            // The first index in a range at which a condition holds, given that it holds from there on.
            private static int FirstWhere(int start, int end, Func<int, bool> condition)
            {
                while (start < end)
                {
                    int middle = start + ((end - start) / 2);
                    if (condition(middle))
                    {
                        end = middle;
                    }
                    else
                    {
                        start = middle + 1;
                    }
                }

                return start;
            }

            // Compares a key with the numbers at a place in a table, like words in a dictionary.
            private static int Compare(int[] table, int start, int length, int[] key)
            {
                for (int i = 0; i < length && i < key.Length; i++)
                {
                    if (table[start + i] != key[i])
                    {
                        return table[start + i].CompareTo(key[i]);
                    }
                }

                return length - key.Length;
            }
        }
    }
}
