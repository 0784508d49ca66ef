using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Checking;

/// <summary>A check that does not hold, or has no verdict, as an error at the check's line.</summary>
internal static class VerdictDiagnostics
{
    public static Diagnostic Leaks(CheckDeclaration check, RunTrace leak) =>
        Error("DIRM0601", check, $"fails: {leak}", $"`dirm check` shows the {(check.IsAboutReachability ? "run" : "leak")} step by step");

    public static Diagnostic NoLeak(CheckDeclaration check) =>
        check.Notion.Deadline is not null
            ? Error(
                "DIRM0602",
                check,
                $"fails: it claims a missed deadline, but {check.Claim(opaque: true)}",
                "if the delay has been fixed, remove `not` from the check"
            )
        : check.IsAboutReachability
            ? Error("DIRM0602", check, $"fails: {check.Claim(opaque: false)}", "look for a guard or a blocked event that stands in the way")
        : Error(
            "DIRM0602",
            check,
            $"fails: it claims a leak, but {check.Claim(opaque: true)}",
            "if the leak has been fixed, remove `not` from the check"
        );

    public static Diagnostic Unknown(CheckDeclaration check, StopCause cause, string howFar, IReadOnlyList<string> attempts) =>
        Error(
            "DIRM0603",
            check,
            $"has no verdict: {cause.What} {howFar}{(attempts.Count > 0 ? $" ({string.Join("; ", attempts)})" : "")}",
            cause.Help
        );

    private static Diagnostic Error(string code, CheckDeclaration check, string outcome, string? help) =>
        new(code, Severity.Error, check.Location, $"check `{check.Name}` {outcome}", help);
}
