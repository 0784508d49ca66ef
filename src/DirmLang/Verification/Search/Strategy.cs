namespace DirmLang.Verification.Search;

/// <summary>One way to search. Each is complete, and each is exponentially faster than the others on some plants.</summary>
/// <param name="Name">What statistics call it.</param>
/// <param name="Backward">Whether it reads histories from their end.</param>
/// <param name="UsesAntichain">Whether it prunes supersets.</param>
/// <param name="Share">Its share of the work in a race.</param>
internal sealed record Strategy(string Name, bool Backward, bool UsesAntichain, int Share)
{
    /// <summary>Breadth first, so its counterexample is a shortest one.</summary>
    public static Strategy Subsets { get; } = new("subsets", Backward: false, UsesAntichain: false, Share: 2);

    public static Strategy Antichain { get; } = new("antichain", Backward: false, UsesAntichain: true, Share: 1);

    /// <summary>Starts at the secret, and so often needs to look only at the states near it.</summary>
    public static Strategy BackwardAntichain { get; } = new("backward antichain", Backward: true, UsesAntichain: true, Share: 1);

    public static Strategy BackwardSubsets { get; } = new("backward subsets", Backward: true, UsesAntichain: false, Share: 1);

    /// <summary>In order of preference, when several find a counterexample in one round.</summary>
    public static IReadOnlyList<Strategy> All { get; } = [Subsets, BackwardSubsets, BackwardAntichain, Antichain];
}
