using System;
using System.Collections.Generic;
using System.IO;

namespace Templates
{
    static partial class Model
    {
        static partial class Runtime
        {
            // Saved state is "DIRM", a format version, a kind, the check's fingerprint, numbers of seven bits to a byte, and a checksum.
            private static class SavedState
            {
                internal const byte Monitor = (byte)'M';
                internal const byte Publisher = (byte)'P';
                internal const byte Observer = (byte)'O';

                // The versions. Only a publisher has the second.
                internal const byte ByNumber = 1;
                internal const byte ByName = 2;

                internal const string OfAnother = "The saved state belongs to another model or check, or to another version of this one.";

                private const ulong Magic = 0x4D524944;
                private const int HeaderLength = 14;
                private const int ChecksumLength = 8;

                internal static void AddList(List<int> numbers, int[] list)
                {
                    numbers.Add(list.Length);
                    numbers.AddRange(list);
                }

                internal static void AddSet(List<int> numbers, List<int> ascending)
                {
                    numbers.Add(ascending.Count);
                    for (int i = 0; i < ascending.Count; i++)
                    {
                        numbers.Add(i == 0 ? ascending[0] : ascending[i] - ascending[i - 1] - 1);
                    }
                }

                internal static byte[] Seal(byte version, byte kind, ulong fingerprint, List<int> numbers)
                {
                    var bytes = new List<byte>();
                    AddFixed(bytes, Magic, 4);
                    bytes.Add(version);
                    bytes.Add(kind);
                    AddFixed(bytes, fingerprint, 8);
                    foreach (int number in numbers)
                    {
                        int rest = number;
                        for (; rest >= 0x80; rest >>= 7)
                        {
                            bytes.Add((byte)((rest & 0x7F) | 0x80));
                        }

                        bytes.Add((byte)rest);
                    }

                    AddFixed(bytes, Checksum(bytes, bytes.Count), ChecksumLength);
                    return bytes.ToArray();
                }

                internal static Numbers Open(byte[] saved, byte kind, ulong expected)
                {
                    var numbers = Open(saved, kind, out byte version, out ulong fingerprint);
                    Require(fingerprint == expected, OfAnother);
                    Require(version == ByNumber);
                    return numbers;
                }

                internal static Numbers Open(byte[] saved, byte kind, out byte version, out ulong fingerprint)
                {
                    int end = (saved ?? throw new ArgumentNullException(nameof(saved))).Length - ChecksumLength;
                    Require(saved.Length > 4 && Fixed(saved, 0, 4) == Magic, "The bytes are not a saved state.");
                    version = saved[4];
                    Require(version == ByNumber || version == ByName,
                        "The saved state has format version " + version + ", and this code reads versions 1 and 2.");
                    Require(end >= HeaderLength && Fixed(saved, end, ChecksumLength) == Checksum(saved, end));
                    Require(saved[5] == kind,
                        "The saved state is of another kind: a monitor, a publisher and an observer each restore their own.");
                    fingerprint = Fixed(saved, 6, 8);
                    var numbers = new List<int>();
                    for (int position = HeaderLength; position < end;)
                    {
                        long number = 0;
                        for (int shift = 0, piece = 0x80; piece >= 0x80; shift += 7)
                        {
                            Require(position < end && shift < 32);
                            piece = saved[position++];
                            number |= (long)(piece & 0x7F) << shift;
                        }

                        Require(number <= int.MaxValue);
                        numbers.Add((int)number);
                    }

                    return new Numbers(numbers.ToArray(), 0);
                }

                internal static void Require(bool condition, string otherwise = "The saved state is damaged.")
                {
                    if (!condition)
                    {
                        throw new InvalidDataException(otherwise);
                    }
                }

                // FNV-1a.
                private static ulong Checksum(IReadOnlyList<byte> bytes, int count)
                {
                    ulong hash = 0xCBF29CE484222325;
                    for (int i = 0; i < count; i++)
                    {
                        hash = unchecked((hash ^ bytes[i]) * 0x100000001B3);
                    }

                    return hash;
                }

                private static void AddFixed(List<byte> bytes, ulong value, int length)
                {
                    for (int i = 0; i < length; i++)
                    {
                        bytes.Add((byte)((value >> (8 * i)) & 0xFF));
                    }
                }

                private static ulong Fixed(byte[] bytes, int start, int length)
                {
                    ulong value = 0;
                    for (int i = 0; i < length; i++)
                    {
                        value |= (ulong)bytes[start + i] << (8 * i);
                    }

                    return value;
                }
            }

            // Reads numbers in order, and refuses any that a saved state cannot hold.
            internal sealed class Numbers
            {
                private readonly int[] numbers;
                private int position;

                internal Numbers(int[] numbers, int position)
                {
                    this.numbers = numbers;
                    this.position = position;
                }

                internal bool AtEnd => position == numbers.Length;

                internal int Next(long limit = long.MaxValue)
                {
                    SavedState.Require(!AtEnd && numbers[position] < limit);
                    return numbers[position++];
                }

                internal int[] NextList(long limit = long.MaxValue)
                {
                    var list = new int[Next(numbers.Length - position)];
                    for (int i = 0; i < list.Length; i++)
                    {
                        list[i] = Next(limit);
                    }

                    return list;
                }

                // A set is a list of the gaps between its members.
                internal int[] NextSet(int limit)
                {
                    var members = NextList();
                    for (int i = 0, least = 0; i < members.Length; least = members[i++] + 1)
                    {
                        SavedState.Require(members[i] < limit - least);
                        members[i] += least;
                    }

                    return members;
                }
            }
        }
    }
}
