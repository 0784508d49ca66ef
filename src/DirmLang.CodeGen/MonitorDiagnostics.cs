using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;

namespace DirmLang.CodeGen;

/// <summary>Why a check gets no monitor.</summary>
internal static class MonitorDiagnostics
{
    public static Diagnostic TooLarge(CheckDeclaration check, long size, int limit) =>
        new(
            "DIRM0701",
            Severity.Error,
            check.Location,
            $"the monitor for `{check.Name}` would hold {size} numbers, and the limit is {limit}",
            "raise the limit with `--max-monitor-size`"
        );

    public static Diagnostic TooManyEvents(CheckDeclaration check, int count, int limit) =>
        new(
            "DIRM0702",
            Severity.Error,
            check.Location,
            $"the model has {count} events, and an enum for .NET can hold {limit}",
            "merge events that the intruder cannot tell apart"
        );

    public static Diagnostic NotLowered(CheckDeclaration check, StopCause cause) =>
        new("DIRM0706", Severity.Error, check.Location, $"check `{check.Name}` gets no monitor: {cause.What}", cause.Help);

    public static Diagnostic OnlyReachability(CheckDeclaration check) =>
        new(
            "DIRM0710",
            Severity.Error,
            check.Location,
            $"check `{check.Name}` is about reachability, so there is no intruder for a monitor to follow",
            "generate code for a check of opacity"
        );
}
