using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.LanguageServer.Documents;

/// <summary>What became of one check.</summary>
/// <param name="Check">The check.</param>
/// <param name="Summary">A line that starts with "holds", "fails" or "unknown".</param>
/// <param name="Holds">Whether the verdict is the one that the check claims.</param>
/// <param name="Diagnostics">What lowering found, and the failure if there is one.</param>
internal sealed record Outcome(CheckDeclaration Check, string Summary, bool Holds, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Decides checks within the budget.</summary>
internal static class Verdicts
{
    public const string Undecidable = "unknown: the model has an error";

    /// <exception cref="OperationCanceledException">The model has changed.</exception>
    public static Outcome Decide(Compilation compilation, CheckDeclaration check, ServerOptions options, CancellationToken outdated)
    {
        using var budget = CancellationTokenSource.CreateLinkedTokenSource(outdated);
        budget.CancelAfter(options.Time);
        var lowering = compilation.Lower(check, budget.Token);
        var result = lowering.Checks is [var lowered] ? OpacityVerifier.Verify(lowered, options.Limits, cancellation: budget.Token) : null;
        outdated.ThrowIfCancellationRequested();
        if (result is null && lowering.Stopped == StopReason.None)
        {
            return new Outcome(check, Undecidable, false, lowering.Diagnostics);
        }

        if (result is null or { Verdict: Verdict.Unknown })
        {
            var cause = Explain(result?.Stopped ?? lowering.Stopped, options);
            var unknown = VerdictDiagnostics.Unknown(check, cause, result is null ? VerdictDiagnostics.HowFar(lowering) : VerdictDiagnostics.HowFar(result));
            return new Outcome(check, $"unknown: {cause.What}", false, [.. lowering.Diagnostics, unknown with { Severity = Severity.Warning, Message = $"unknown: {unknown.Message}" }]);
        }

        var claim = Sentences.Claim(check, opaque: result.Verdict == Verdict.Opaque);
        return VerdictDiagnostics.For(lowering.Checks[0], result) is { } failure
            ? new Outcome(check, $"fails: {claim}", false, [.. lowering.Diagnostics, failure])
            : new Outcome(check, $"holds: {claim}", true, [.. lowering.Diagnostics, .. PastWarning.For(compilation, lowering.Checks[0], result, options.Limits, budget.Token)]);
    }

    public static StopCause Explain(StopReason reason, ServerOptions options) => reason switch
    {
        StopReason.Memory => StopCause.Memory(options.Limits.MaxMemory, Raise("--max-memory")),
        StopReason.States => StopCause.States(options.Limits.MaxStates, Raise("--max-states")),
        _ => StopCause.Time(options.Time, Raise(ServerOptions.TimeOption)),
    };

    private static string Raise(string option) => $"run `dirm check`, or start `dirm lsp` with a higher `{option}`";
}
