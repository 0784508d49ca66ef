using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // Knowledge is the offset of a row in a table that was worked out at compile time.
            internal sealed class TableIntruder : Intruder<int>
            {
                private const int RowLength = 2 * EventCount;

                private readonly int[] next;
                private readonly int[] meanings;
                private readonly int firstRevealing;

                // Where each entry of the meanings starts, the first entry for each row, and each entry's successor for the same row.
                private readonly List<int> entries = new List<int>();
                private readonly int[] firstEntry;
                private readonly int[] nextEntry;

                internal TableIntruder(Machine machine, int[] next, int[] meanings, int startRow, int firstRevealingRow)
                    : base(machine)
                {
                    this.next = next;
                    this.meanings = meanings;
                    Start = startRow * RowLength;
                    firstRevealing = firstRevealingRow * RowLength;
                    for (int start = 0; start < meanings.Length; start += 2 + meanings[start + 1])
                    {
                        entries.Add(start);
                    }

                    firstEntry = new int[next.Length / RowLength];
                    nextEntry = new int[entries.Count];
                    for (int entry = entries.Count - 1; entry >= 0; entry--)
                    {
                        nextEntry[entry] = firstEntry[meanings[entries[entry]]];
                        firstEntry[meanings[entries[entry]]] = entry;
                    }
                }

                internal override int Start { get; }

                internal static int[] ToOffsets(int[] rows) => Array.ConvertAll(rows, row => row * RowLength);

                internal override int NewStart() => Start;

                internal override int Copy(int knowledge, int into) => knowledge;

                internal override int Trial(int knowledge) => knowledge;

                internal override int Advance(int knowledge, int signal) => next[knowledge + signal];

                internal override bool IsPossible(int knowledge) => knowledge != 0;

                internal override bool IsRevealed(int knowledge) => knowledge >= firstRevealing;

                internal override int[] Describe(int knowledge, Func<int[], bool> suits)
                {
                    // The run's own meaning is among the row's, so one suits.
                    for (int entry = firstEntry[knowledge / RowLength]; ; entry = nextEntry[entry])
                    {
                        var meaning = new Numbers(meanings, entries[entry] + 1).NextList();
                        if (nextEntry[entry] == 0 || suits(meaning))
                        {
                            return meaning;
                        }
                    }
                }

                internal override int Recognize(int[] meaning)
                {
                    int found = FirstWhere(0, entries.Count, entry => CompareEntry(entry, meaning) >= 0);
                    SavedState.Require(found < entries.Count && CompareEntry(found, meaning) == 0);
                    return meanings[entries[found]] * RowLength;
                }

                protected override IEnumerable<int> LowView(int knowledge) =>
                    new Numbers(meanings, entries[firstEntry[knowledge / RowLength]] + 2).NextSet(Machine.NodeCount);

                // Like words in a dictionary.
                private int CompareEntry(int entry, int[] meaning)
                {
                    int start = entries[entry] + 2, length = meanings[start - 1];
                    for (int i = 0; i < length && i < meaning.Length; i++)
                    {
                        if (meanings[start + i] != meaning[i])
                        {
                            return meanings[start + i].CompareTo(meaning[i]);
                        }
                    }

                    return length - meaning.Length;
                }
            }
        }
    }
}
