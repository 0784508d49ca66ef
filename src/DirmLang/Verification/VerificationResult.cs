using DirmLang.Automata;

namespace DirmLang.Verification;

/// <summary>The answer to a check.</summary>
public enum Verdict
{
    /// <summary>A limit was reached first.</summary>
    Unknown,

    /// <summary>No run reveals the secret.</summary>
    Opaque,

    /// <summary>Some run reveals the secret.</summary>
    NotOpaque,

    /// <summary>For a check of reachability: some run ends in its condition.</summary>
    Reachable,

    /// <summary>For a check of reachability: no run does.</summary>
    NotReachable,

    /// <summary>For a deadline: every run meets it.</summary>
    Published,

    /// <summary>For a deadline: some run ends with an entry that is still held when it is due.</summary>
    NotPublished,
}

/// <summary>Words for <see cref="Verdict"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class VerdictExtensions
{
    /// <summary>Whether it is what a check claims. An unknown verdict never is.</summary>
    public static bool Confirms(this Verdict verdict, CheckDeclaration check) =>
        verdict != Verdict.Unknown && (verdict is Verdict.Opaque or Verdict.Reachable or Verdict.Published) == check.ExpectsOpaque;

    /// <summary>A deadline is missed just when the state of an overdue entry is reached.</summary>
    internal static Verdict OfReachability(CheckDeclaration check, bool isReached) =>
        check.Notion.Deadline is null
            ? (isReached ? Verdict.Reachable : Verdict.NotReachable)
            : (isReached ? Verdict.NotPublished : Verdict.Published);

    /// <summary>Such as "not opaque".</summary>
    public static string InWords(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Opaque => "opaque",
            Verdict.NotOpaque => "not opaque",
            Verdict.Reachable => "reachable",
            Verdict.NotReachable => "not reachable",
            Verdict.Published => "published",
            Verdict.NotPublished => "not published",
            _ => "unknown",
        };
}

/// <summary>A run that reveals the secret at its end and no earlier.</summary>
/// <param name="Run">The run.</param>
/// <param name="RevealedStep">How many steps the run had taken when the moment that it gives away began; 0 is the start.
/// Under a strong notion, the intruder is sure that the secret held at some time from there on.</param>
public sealed record Witness(Run Run, int RevealedStep);

/// <summary>How far a search has got.</summary>
/// <param name="Estimates">The sets of states explored.</param>
/// <param name="Bytes">The memory that the search holds.</param>
public readonly record struct SearchProgress(long Estimates, long Bytes);

/// <summary>Where part of the time went.</summary>
/// <param name="Name">The part of the work. Names are for people, and may change.</param>
/// <param name="Elapsed">The time spent on it. Searches that run side by side overlap.</param>
/// <param name="Detail">What it did.</param>
public sealed record Phase(string Name, TimeSpan Elapsed, string Detail);

/// <summary>What verification found.</summary>
/// <param name="Verdict">The answer.</param>
/// <param name="Witness">
/// The leak if the verdict is <see cref="Verdict.NotOpaque"/>, and a shortest run if it is <see cref="Verdict.Reachable"/>.
/// </param>
/// <param name="Stopped">The limit that was reached, if the verdict is <see cref="Verdict.Unknown"/>.</param>
/// <param name="Progress">How far the search got.</param>
/// <param name="Phases">Where the time went.</param>
public sealed record VerificationResult(
    Verdict Verdict,
    Witness? Witness,
    StopReason Stopped,
    SearchProgress Progress,
    IReadOnlyList<Phase> Phases
)
{
    /// <summary>Whether the verdict is the one that a check claims. An unknown verdict never is.</summary>
    public bool Confirms(CheckDeclaration check) => Verdict.Confirms(check);
}
