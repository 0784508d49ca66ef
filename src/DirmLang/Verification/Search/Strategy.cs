namespace DirmLang.Verification.Search;

internal enum Method
{
    /// <summary>All sets, breadth first, so that a counterexample is a shortest one.</summary>
    Subsets,

    /// <summary>Small sets first, pruning their supersets.</summary>
    Antichain,

    /// <summary>Pairs of states. It can only prove inclusion, and may get stuck.</summary>
    Simulation,
}

/// <summary>One way to search. None is best on every plant.</summary>
/// <param name="Name">What statistics call it.</param>
/// <param name="Method">What it explores.</param>
/// <param name="Backward">
/// Whether it reads histories from their end. It then starts at the secret, and often needs to look only at the states near it.
/// </param>
internal sealed record Strategy(string Name, Method Method, bool Backward)
{
    /// <summary>In order of preference, when several find a counterexample of one length.</summary>
    public static IReadOnlyList<Strategy> All { get; } =
    [
        new("subsets", Method.Subsets, Backward: false),
        new("backward antichain", Method.Antichain, Backward: true),
        new("antichain", Method.Antichain, Backward: false),
        new("backward subsets", Method.Subsets, Backward: true),
        new("simulation", Method.Simulation, Backward: false),
    ];
}
