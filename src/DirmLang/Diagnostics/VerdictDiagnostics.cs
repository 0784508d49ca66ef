using DirmLang.Automata;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Diagnostics;

/// <summary>A check that does not hold, or has no verdict, as an error at the check's line.</summary>
internal static class VerdictDiagnostics
{
    public const string LeakCode = "DIRM0601";
    public const string NoLeakCode = "DIRM0602";
    public const string UnknownCode = "DIRM0603";

    /// <summary>Null if the check holds. The message is one line, with the witness in it.</summary>
    public static Diagnostic? For(LoweredCheck check, VerificationResult result, StopCause? cause = null)
    {
        var declaration = check.Declaration;
        return result switch
        {
            _ when result.Confirms(declaration) => null,
            { Witness: { } witness } => Error(LeakCode, declaration, $"fails: {LeakStory.InOneLine(check, witness)}", "`dirm check` tells the leak step by step"),
            { Verdict: Verdict.Opaque } => Error(NoLeakCode, declaration, $"fails: it claims a leak, but {Sentences.Claim(declaration, opaque: true)}", "if the leak has been mended, remove `not` from the check"),
            _ => Unknown(declaration, cause ?? StopCause.Of(result.Stopped), HowFar(result)),
        };
    }

    public static Diagnostic Unknown(CheckDeclaration check, LoweringResult result, StopCause? cause = null) =>
        Unknown(check, cause ?? StopCause.Of(result.Stopped), HowFar(result));

    public static Diagnostic Unknown(CheckDeclaration check, StopCause cause, string howFar) =>
        Error(UnknownCode, check, $"has no verdict: {cause.What} {howFar}", cause.Help);

    public static string HowFar(LoweringResult result) => $"while lowering, after {Figures.Count(result.StatesBuilt, "state")}";

    public static string HowFar(VerificationResult result) => $"while searching, after {Figures.Count(result.Progress.Estimates, "estimate")} with no leak";

    private static Diagnostic Error(string code, CheckDeclaration check, string outcome, string? help) =>
        new(code, Severity.Error, check.Location, $"check `{check.Name}` {outcome}", help);
}
