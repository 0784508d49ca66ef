using CsCheck;

namespace DirmLang.Testing;

/// <summary>Runs a property on the same cases every time.</summary>
public static class Seeded
{
    /// <summary>DIRM_PROPERTY_SCALE multiplies the number of cases, for a longer hunt.</summary>
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("DIRM_PROPERTY_SCALE"), out var scale) ? scale : 1;

    /// <summary>DIRM_PROPERTY_PART, from 0, picks other cases, so that a long hunt can run in pieces.</summary>
    private static readonly int Part = int.TryParse(Environment.GetEnvironmentVariable("DIRM_PROPERTY_PART"), out var part) ? part : 0;

    /// <summary>The seeds to run, given their usual number.</summary>
    public static IEnumerable<int> Seeds(int count) => Enumerable.Range(Part * Scaled(count), Scaled(count));

    /// <summary>How many cases to run, given the usual number.</summary>
    public static int Scaled(int count) => count * Scale;

    /// <summary>CsCheck seeds only the first case of a sample, so each case is a sample of its own.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property, Func<T, string>? print = null)
    {
        foreach (var i in Seeds(count).Select(seed => (ulong)seed + 1))
        {
            cases.Sample(property, seed: new PCG(1, i * 0x9E3779B97F4A7C15UL).ToString(), iter: 1, threads: 1, print: print);
        }
    }
}
