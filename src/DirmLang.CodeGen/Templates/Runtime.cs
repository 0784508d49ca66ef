using System;
using System.Collections.Generic;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Templates
{
    static partial class Model
    {
        // What the types above share.
        private static partial class Runtime
        {
            internal const int EventCount = __EventCount__;

            internal const string NotDeserializable =
                "This type cannot be deserialized here. Store names, and rebuild it with its constructor or a static method.";

            // The events, and then the labels that are named like no event. Each part is in ordinal order.
            internal static readonly string[] EventNames = __EventNames__;

            internal static readonly Sight Declared = __Sight__;

            // The release rule. A row is a kind of event; the columns are an empty log and then a held one, each outside and then
            // inside a release state. An entry is twice the Disclosure, plus 1 if the log holds an unreleased event afterwards.
            private static readonly int[] ReleaseRule = __ReleaseRule__;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            internal static bool IsEvent(Event e) => unchecked((uint)e) < EventCount;

            internal static string Hex(ulong number) => number.ToString("X16", CultureInfo.InvariantCulture);

            internal static T[] CopyOf<T>(Disclosure kind, IReadOnlyList<T> items)
            {
                var copy = new List<T>(items ?? throw new ArgumentNullException(nameof(items))).ToArray();
                return kind == Disclosure.Log
                    || (kind == Disclosure.Event ? copy.Length == 1 : kind == Disclosure.Nothing && copy.Length == 0)
                    ? copy
                    : throw new ArgumentException("A publication of the kind " + kind + " cannot have " + copy.Length + " events.");
            }

            internal static bool AreEqual<T>(IReadOnlyList<T> left, IReadOnlyList<T> right)
            {
                int same = 0;
                while (same < left.Count && same < right.Count && EqualityComparer<T>.Default.Equals(left[same], right[same]))
                {
                    same++;
                }

                return same == left.Count && same == right.Count;
            }

            internal static int HashOf<T>(Disclosure kind, IReadOnlyList<T> items)
                where T : struct
            {
                int hash = (int)kind;
                foreach (var item in items)
                {
                    hash = unchecked((hash * -1521134295) + item.GetHashCode());
                }

                return hash;
            }

            private static Disclosure Disclose(EventKind kind, ref bool isHolding, bool entersRelease)
            {
                int outcome = ReleaseRule[(4 * (int)kind) + (isHolding ? 2 : 0) + (entersRelease ? 1 : 0)];
                isHolding = (outcome & 1) != 0;
                return (Disclosure)(outcome >> 1);
            }

            // Each row of a table is written as its length, and then its numbers.
            private static int[][] Rows(int[] table)
            {
                var rows = new List<int[]>();
                for (var numbers = new Numbers(table, 0); !numbers.AtEnd;)
                {
                    rows.Add(numbers.NextList());
                }

                return rows.ToArray();
            }

            // The range of those pairs, of some in ascending order, that start with an event.
            private static void FindPairs(int[] table, int first, int count, Event e, out int start, out int end)
            {
                for (start = 0, end = count; start < end;)
                {
                    int middle = (start + end) / 2;
                    if (table[first + (2 * middle)] < (int)e)
                    {
                        start = middle + 1;
                    }
                    else
                    {
                        end = middle;
                    }
                }

                while (end < count && table[first + (2 * end)] == (int)e)
                {
                    end++;
                }
            }
        }
    }
}
