using System.Numerics;
using System.Runtime.InteropServices;

namespace DirmLang.Verification.Search;

/// <summary>Bit sets held in 32-bit words.</summary>
internal static class Bits
{
    public static int WordsFor(int bitCount) => (bitCount + 31) >> 5;

    public static int LowestBit(int word)
    {
#if NET
        return BitOperations.TrailingZeroCount(word);
#else
        // The exponent of a power of two is its logarithm.
        return (int)(BitConverter.DoubleToInt64Bits((uint)(word & -word)) >> 52) - 1023;
#endif
    }

    /// <summary>The first bit of <paramref name="part"/> that <paramref name="whole"/> lacks, or -1.</summary>
    public static int FirstMissing(ReadOnlySpan<int> part, ReadOnlySpan<int> whole)
    {
        var partBlocks = MemoryMarshal.Cast<int, Vector<int>>(part);
        var wholeBlocks = MemoryMarshal.Cast<int, Vector<int>>(whole);
        var block = 0;
        while (block < partBlocks.Length && Vector.AndNot(partBlocks[block], wholeBlocks[block]) == Vector<int>.Zero)
        {
            block++;
        }

        for (var word = block * Vector<int>.Count; word < part.Length; word++)
        {
            var missing = part[word] & ~whole[word];
            if (missing != 0)
            {
                return (word << 5) + LowestBit(missing);
            }
        }

        return -1;
    }
}
