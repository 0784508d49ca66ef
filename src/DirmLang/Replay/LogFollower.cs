using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>Follows a log of any length, one entry at a time.</summary>
public abstract partial class LogFollower
{
    private protected LogFollower(PathFollower paths) => Paths = paths;

    /// <summary>The entries replayed so far.</summary>
    public long EventCount { get; private protected set; }

    /// <summary>The entries that were passed over, because they are about something else.</summary>
    public long SkippedCount { get; private protected set; }

    private protected PathFollower Paths { get; }

    /// <summary>Replays one entry.</summary>
    /// <param name="entry">Its text.</param>
    /// <param name="line">What to call the entry later; it must be above 0, and never fall.</param>
    /// <exception cref="Diagnostics.ProblemException">It fits no run. Nothing changes.</exception>
    public abstract void Follow(ReadOnlySpan<char> entry, long line);
}
