namespace DirmLang;

/// <summary>Why work ended without an answer.</summary>
public enum StopReason
{
    /// <summary>It did not: there is an answer.</summary>
    None,

    /// <summary>The cancellation token fired.</summary>
    Cancelled,

    /// <summary>It would have needed more than <see cref="Limits.MaxMemory"/>.</summary>
    Memory,

    /// <summary>The plant has more than <see cref="Limits.MaxStates"/> reachable states.</summary>
    States,

    /// <summary>An engine was forced that cannot decide every check, and it gave up.</summary>
    Inconclusive,
}
