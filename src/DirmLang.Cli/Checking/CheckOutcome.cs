using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>What became of one check.</summary>
/// <param name="File">The model's path as it was given.</param>
/// <param name="Declaration">Null if a limit was reached before the model had been read.</param>
internal sealed record CheckOutcome(string File, CheckDeclaration? Declaration)
{
    /// <summary>The checks that are decided with this one, so that their names can line up.</summary>
    public IReadOnlyList<CheckDeclaration> Siblings { get; init; } = [];

    /// <summary>Null if a limit was reached before the search.</summary>
    public (LoweredCheck Check, VerificationResult Result)? Search { get; init; }

    /// <summary>The states that lowering had found when it was stopped.</summary>
    public int StatesBuilt { get; init; }

    public TimeSpan SearchTime { get; init; }

    /// <summary>The limit that was reached and how far the work had got, if the verdict is unknown.</summary>
    public (StopCause Cause, string HowFar)? Stop { get; init; }

    public Verdict Verdict => Search?.Result.Verdict ?? Verdict.Unknown;

    public bool Holds => Search is var (check, result) && result.Confirms(check.Declaration);

    public ExitCode ExitCode => Holds ? ExitCode.Success : Verdict == Verdict.Unknown ? ExitCode.Unknown : ExitCode.Fails;

    /// <summary>The error at the check's line, unless it holds.</summary>
    public Diagnostic? Failure() => this switch
    {
        { Declaration: { } declaration, Stop: var (cause, howFar) } => VerdictDiagnostics.Unknown(declaration, cause, howFar),
        { Search: var (check, result) } => VerdictDiagnostics.For(check, result),
        _ => null,
    };
}
