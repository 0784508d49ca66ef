namespace DirmLang.Verification.Search;

internal enum SearchStatus
{
    Running,
    Included,
    Counterexample,

    /// <summary>A search that does not compare costs met a word over the bound, so its pruning may have hidden a cheaper one.</summary>
    OverCost,

    /// <summary>This method cannot decide this problem.</summary>
    Stuck,
}

/// <summary>
/// An attempt at an inclusion problem that can be paused. It counts elementary steps, which stand in for time.
/// </summary>
internal interface ISearch
{
    SearchStatus Status { get; }

    /// <summary>The word that was found, once the status says so.</summary>
    IReadOnlyList<int> Counterexample { get; }

    /// <summary>How many sets or pairs it has reached.</summary>
    int Explored { get; }

    long Bytes { get; }

    /// <summary>What it has done, for statistics.</summary>
    string Describe();

    /// <summary>Goes on until the status changes, its steps reach a total, or the token fires.</summary>
    void Advance(long totalSteps, CancellationToken stop);
}
