using System;
using System.Collections.Generic;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // A set of nodes, a bit for each. It is changed in place.
            internal readonly struct NodeSet
            {
                private readonly ulong[] words;

                internal NodeSet(int capacity) => words = new ulong[(capacity + 63) / 64];

                internal bool IsEmpty => After(-1) < 0;

                internal bool Contains(int node) => (words[node >> 6] & (1UL << node)) != 0;

                internal bool Add(int node)
                {
                    ulong before = words[node >> 6];
                    words[node >> 6] = before | (1UL << node);
                    return words[node >> 6] != before;
                }

                internal void AddAll(int[] nodes)
                {
                    foreach (int node in nodes)
                    {
                        Add(node);
                    }
                }

                internal void AddCommon(NodeSet first, NodeSet second)
                {
                    for (int i = 0; i < words.Length; i++)
                    {
                        words[i] |= first.words[i] & second.words[i];
                    }
                }

                internal void Clear() => Array.Clear(words, 0, words.Length);

                internal void CopyFrom(NodeSet other) => Array.Copy(other.words, words, words.Length);

                // The least member above a node, or -1.
                internal int After(int node) => After(node, this);

                // The same, of those that another set has too.
                internal int After(int node, NodeSet among)
                {
                    int from = node + 1;
                    for (int i = from >> 6; i < words.Length; i++)
                    {
                        ulong word = words[i] & among.words[i];
                        word = i == from >> 6 ? word >> from << from : word;
                        if (word != 0)
                        {
                            // The exponent of the lowest bit is its position; .NET Standard has no instruction for it.
                            double lowest = unchecked((long)(word & ~(word - 1)));
                            return (64 * i) + (int)((BitConverter.DoubleToInt64Bits(lowest) >> 52) & 0x7FF) - 1023;
                        }
                    }

                    return -1;
                }

                internal bool Meets(NodeSet other) => After(-1, other) >= 0;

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

                internal List<int> ToList()
                {
                    var nodes = new List<int>();
                    for (int node = After(-1); node >= 0; node = After(node))
                    {
                        nodes.Add(node);
                    }

                    return nodes;
                }
            }
        }
    }
}
