using DirmLang.Automata;
using DirmLang.Checking;
using DirmLang.Diagnostics;

namespace DirmLang.LanguageServer.Documents;

/// <summary>What became of one check.</summary>
/// <param name="Check">The check.</param>
/// <param name="Summary">A line that starts with "holds", "fails" or "unknown".</param>
/// <param name="Holds">Whether the verdict is the one that the check claims.</param>
/// <param name="Diagnostics">What lowering found, and the failure if there is one.</param>
internal sealed record DecidedCheck(CheckDeclaration Check, string Summary, bool Holds, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>Decides a check within the budget.</summary>
    /// <exception cref="OperationCanceledException">The model has changed.</exception>
    public static DecidedCheck Decide(Checker checker, CheckDeclaration check, ServerOptions options, CancellationToken outdated)
    {
        using var budget = options.NewBudget(outdated);
        var result = checker.Check(check, budget);
        outdated.ThrowIfCancellationRequested();
        var failure = result is { Stop: not null, Failure: { } unknown }
            ? unknown with
            {
                Severity = Severity.Warning,
                Message = $"unknown: {unknown.Message}",
            }
            : result.Failure;
        return new DecidedCheck(
            check,
            result.ToString(),
            result.Holds,
            failure is null ? result.Diagnostics : [.. result.Diagnostics, failure]
        );
    }
}
