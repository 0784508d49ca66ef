using DirmLang.Checking;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>One entry of the output of <c>dirm check</c>.</summary>
/// <param name="File">The model's path as it was given.</param>
/// <param name="Result">Null if a limit was reached before the model had been read.</param>
/// <param name="NameWidth">The columns that the longest name of a check in the file takes.</param>
/// <param name="Siblings">How many checks of its family are being decided, itself included.</param>
internal sealed record CheckOutcome(string File, CheckResult? Result, int NameWidth = 0, int Siblings = 1)
{
    public Verdict Verdict => Result?.Verdict ?? Verdict.Unknown;

    public ExitCode ExitCode =>
        Result is { Holds: true } ? ExitCode.Success
        : Verdict == Verdict.Unknown ? ExitCode.Unknown
        : ExitCode.Fails;
}
