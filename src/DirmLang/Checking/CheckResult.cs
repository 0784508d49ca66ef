using System.Numerics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Engines;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Checking;

/// <summary>What became of one check.</summary>
public sealed class CheckResult
{
    internal CheckResult(CheckDeclaration check, Answer answer, Budget budget)
    {
        (Check, Answer) = (check, answer);
        Stop = answer.Stopped == StopReason.None ? null : budget.Explain(answer.Stopped);
    }

    /// <summary>The check.</summary>
    public CheckDeclaration Check { get; }

    /// <summary>The answer. It is unknown at a limit, and when <see cref="Diagnostics"/> has an error.</summary>
    public Verdict Verdict => Answer.Verdict;

    /// <summary>Whether the verdict is the one that the check claims. An unknown verdict never is.</summary>
    public bool Holds => Verdict.Confirms(Check);

    /// <summary>
    /// What was found, such as "Inside is not opaque under AtNight"; null if the verdict is unknown. It is safe to print.
    /// </summary>
    public string? Finding => Verdict == Verdict.Unknown ? null : Check.Claim(Holds == Check.ExpectsOpaque);

    /// <summary>
    /// With <see cref="Verdict.NotOpaque"/>, a run that reveals the secret. With <see cref="Verdict.Reachable"/>, one that ends in the
    /// condition. With <see cref="Verdict.NotPublished"/>, one that ends with an entry overdue.
    /// </summary>
    public Leak? Leak => field ??= Answer.Run?.ToLeak();

    /// <summary>That run, with what the intruder sees and knows at each step.</summary>
    public RunTrace? Trace => Answer.Run;

    /// <summary>The engine that reached the verdict; null if it is unknown.</summary>
    public Engine? Engine => Answer.Method?.Engine;

    /// <summary>How it did, such as "on the part {Door}".</summary>
    public string? Method => Answer.Method?.How;

    /// <summary>Where several methods ran and none reached a verdict, a line for each that says how far it got.</summary>
    public IReadOnlyList<string> Attempts => Answer.Attempts;

    /// <summary>The limit that left the verdict unknown.</summary>
    public StopCause? Stop { get; }

    /// <summary>With <see cref="Stop"/>, a phrase such as "while searching, after 12 estimates with no leak".</summary>
    public string? HowFar => Stop is null ? null : Answer.HowFar;

    /// <summary>The errors and warnings that only the reachable states or the verdict show, such as an assignment out of range.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Answer.Diagnostics;

    /// <summary>The error to show at the check's line if it fails or a limit was reached, with any leak in one line.</summary>
    public Diagnostic? Failure =>
        this switch
        {
            { Stop: { } cause } => VerdictDiagnostics.Unknown(Check, cause, Answer.HowFar, Attempts),
            { Holds: true } or { Verdict: Verdict.Unknown } => null,
            { Trace: { } leak } => VerdictDiagnostics.Leaks(Check, leak),
            _ => VerdictDiagnostics.NoLeak(Check),
        };

    /// <summary>
    /// For a claim of opacity that holds, whether it would fail if every entry were released at once. Null if that was not worked out.
    /// </summary>
    public bool? IsPolicyNeeded => Answer.IsPolicyNeeded;

    /// <summary>The reachable states of the check's product; null if they were not all counted.</summary>
    public BigInteger? States => Answer.Counts?.States;

    /// <summary>The distinct transitions between them.</summary>
    public BigInteger? Transitions => Answer.Counts?.Transitions;

    /// <summary>Those of them that are secret; null also where that depends on the log.</summary>
    public BigInteger? SecretStates => Answer.Counts?.SecretStates;

    /// <summary>Where the time went.</summary>
    public IReadOnlyList<Phase> Phases => Answer.Phases;

    /// <summary>The states to draw, and the leak among them; null if the work was stopped before there were any.</summary>
    public PlantExcerpt? Excerpt => Answer.Built is var (lowered, witness) ? new PlantExcerpt(lowered, witness?.Run) : null;

    internal Answer Answer { get; }

    /// <summary>What to say of a check that holds without its policy, after a subject such as "It holds"; null for any other.</summary>
    internal string? IdlePolicyNote =>
        !Answer.IsPolicyIdle
            ? null
            : "even with every entry released at once, so the policy is not what keeps the secret."
                + (Check.Notion.IsStrong, Check.Against) switch
                {
                    (true, _) => "",
                    (_, null) => " To claim more, try `against`, or `is strongly opaque forever`.",
                    _ => " To claim more, narrow the condition after `against`.",
                };

    /// <summary>
    /// Whether a check that fails with a leak is quickly found to hold with nothing released, so that synthesis would fix it.
    /// </summary>
    public bool CouldReleasingLessMend(Budget? budget = null) =>
        Check.ExpectsOpaque
        && Verdict == Verdict.NotOpaque
        && !Answer.IsBeyondWholeLog
        && Answer.Built is (var lowered, { } witness)
        && Hints.HoldsUnreleased(lowered, witness, budget ?? new Budget());

    /// <summary>One line that starts with "holds", "fails" or "unknown", such as "holds: Inside is opaque under AtNight".</summary>
    public override string ToString() =>
        Verdict == Verdict.Unknown ? $"unknown: {Stop?.What ?? "the model has an error"}" : $"{(Holds ? "holds" : "fails")}: {Finding}";
}
