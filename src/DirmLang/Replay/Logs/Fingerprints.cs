using System.Numerics;
using System.Runtime.InteropServices;

namespace DirmLang.Replay;

/// <summary>Hashes of 64 bits, by which a record is known again without being kept.</summary>
internal static class Fingerprints
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    public static ulong Of(ReadOnlySpan<char> text) => Add(0, MemoryMarshal.AsBytes(text));

    public static ulong Add(ulong hash, ReadOnlySpan<byte> bytes)
    {
        // No word waits for the one before: each is mixed with its place, and they are summed.
        var (sum, place, rest) = ((ulong)bytes.Length, 0UL, 0UL);
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            sum += Add(place += Multiplier, word);
        }

        foreach (var last in bytes[^(bytes.Length % sizeof(ulong))..])
        {
            rest = (rest << 8) | last;
        }

        return Add(Add(hash, sum), rest);
    }

    public static ulong Add(ulong hash, ulong word)
    {
        hash = (BitOperations.RotateLeft(hash, 23) ^ word) * Multiplier;
        hash = (hash ^ (hash >> 32)) * Multiplier;
        return hash ^ (hash >> 29);
    }
}
