using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // Where a family of runs may be now.
            internal readonly struct Belief
            {
                internal readonly NodeSet Low;
                internal readonly NodeSet High;

                internal Belief(int capacity)
                {
                    Low = new NodeSet(capacity);
                    High = new NodeSet(capacity);
                }

                internal bool IsWithin(Belief other) => Low.IsWithin(other.Low) && High.IsWithin(other.High);

                internal void Clear()
                {
                    Low.Clear();
                    High.Clear();
                }

                internal void CopyFrom(Belief other)
                {
                    Low.CopyFrom(other.Low);
                    High.CopyFrom(other.High);
                }
            }

            // The runs that were not secret at one moment, so many observations ago, or under a strong notion ever since.
            // With `against` they are those that were in its condition, and the suspects are those that were secret.
            // Without it, the suspects' sets have room for no node.
            internal sealed class Alibi
            {
                internal readonly Belief Runs;
                internal readonly Belief Suspects;
                internal int Age;

                internal Alibi(int capacity, bool hasCover)
                {
                    Runs = new Belief(capacity);
                    Suspects = new Belief(hasCover ? capacity : 0);
                }

                internal bool FailsWith(Alibi other) => Runs.IsWithin(other.Runs) && other.Suspects.IsWithin(Suspects);
            }

            // The runs that look like this one, and the alibis of the moments that the notion still protects, youngest first.
            // It keeps the room that it has needed, so that a step allocates nothing.
            internal sealed class Knowledge
            {
                internal readonly Belief Runs;
                internal readonly List<Alibi> Alibis = new List<Alibi>();

                // Room for one operation of a view.
                internal readonly NodeSet Found;
                internal readonly int[] Pending;

                private readonly int capacity;
                private readonly bool hasCover;
                private readonly List<Alibi> spareAlibis = new List<Alibi>();
                private readonly List<Knowledge> trial = new List<Knowledge>();

                internal Knowledge(int capacity, bool hasCover)
                    : this(capacity, hasCover, new NodeSet(capacity), new int[capacity])
                {
                }

                private Knowledge(int capacity, bool hasCover, NodeSet found, int[] pending)
                {
                    this.capacity = capacity;
                    this.hasCover = hasCover;
                    Runs = new Belief(capacity);
                    Found = found;
                    Pending = pending;
                }

                internal Knowledge Trial()
                {
                    if (trial.Count == 0)
                    {
                        trial.Add(new Knowledge(capacity, hasCover, Found, Pending));
                    }

                    return trial[0].CopyFrom(this);
                }

                internal Knowledge CopyFrom(Knowledge other)
                {
                    Runs.CopyFrom(other.Runs);
                    while (Alibis.Count > 0)
                    {
                        Drop(Alibis.Count - 1);
                    }

                    foreach (var alibi in other.Alibis)
                    {
                        var copy = Open(Alibis.Count, alibi.Age);
                        copy.Runs.CopyFrom(alibi.Runs);
                        copy.Suspects.CopyFrom(alibi.Suspects);
                    }

                    return this;
                }

                // Inserts an alibi with no run.
                internal Alibi Open(int index, int age)
                {
                    if (spareAlibis.Count == 0)
                    {
                        spareAlibis.Add(new Alibi(capacity, hasCover));
                    }

                    var alibi = spareAlibis[spareAlibis.Count - 1];
                    spareAlibis.RemoveAt(spareAlibis.Count - 1);
                    Alibis.Insert(index, alibi);
                    alibi.Age = age;
                    alibi.Runs.Clear();
                    alibi.Suspects.Clear();
                    return alibi;
                }

                internal void Drop(int index)
                {
                    spareAlibis.Add(Alibis[index]);
                    Alibis.RemoveAt(index);
                }
            }
        }
    }
}
