using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>Whether a line of a log reveals the secret.</summary>
public enum Exposure
{
    /// <summary>No run that fits the log so far reveals it, up to the next line.</summary>
    NotRevealed,

    /// <summary>Some run does, at this line or by unobservable events after it, but not every run does at this line.</summary>
    MayBeRevealed,

    /// <summary>Every run does, at this line.</summary>
    Revealed,
}

/// <summary>What one line of a log gives away.</summary>
/// <param name="Line">The line; 0 is the start.</param>
/// <param name="Entry">Its event or its publication, as plain text; null at the start.</param>
/// <param name="Exposure">Whether it reveals the secret.</param>
/// <param name="Estimate">The states that the intruder then thinks possible, where the log settles that.</param>
public sealed record AuditedLine(long Line, string? Entry, Exposure Exposure, StateGroup? Estimate = null);

/// <summary>Follows a log that lacks some events, and says for each line what it gives away.</summary>
/// <remarks>A constructor throws <see cref="NotSupportedException"/> for a deadline, and under release by key or by age.</remarks>
public abstract class LogAudit : LogFollower
{
    private readonly RunText text;

    private protected LogAudit(StateSpace space)
        : base(new PathFollower(space)) =>
        text = WhyNot(space) is { } reason ? throw new NotSupportedException($"The log cannot be audited: {reason}.") : new RunText(space);

    /// <summary>What the last entry gave away, or the start. A line that is passed over leaves it as it is.</summary>
    public AuditedLine Last { get; private protected set; } = new(0, null, Exposure.NotRevealed);

    /// <summary>An estimate in a line of text, abridged. It is safe to print.</summary>
    public string Describe(StateGroup estimate) => text.Estimate(estimate, RunText.Wide);

    /// <summary>Why a check needs a log with every event, as a clause; null if it does not.</summary>
    internal static string? WhyNot(StateSpace space) =>
        space.Check.Notion.Deadline is not null ? $"`{space.Check.Name}` is a deadline, and has no secret to reveal"
        : !space.Rules.IsWholeLog ? $"`{space.Check.Name}` releases by key or by age, and only a release of the whole log is followed"
        : !space.HasIntruder ? $"`{space.Check.Name}` is about reachability, and has no secret to reveal"
        : null;
}
