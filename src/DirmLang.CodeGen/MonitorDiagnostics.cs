using System.Numerics;
using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.CodeGen;

/// <summary>Why a check gets less code than was asked for.</summary>
internal static class MonitorDiagnostics
{
    public const string LeftOutCode = "DIRM0711";

    public static Diagnostic LeftOut(CheckDeclaration check, BigInteger? states) =>
        new(
            LeftOutCode,
            Severity.Warning,
            check.Location,
            $"`{check.Family?.Name ?? check.Name}` gets publishers, but no monitor and no observer: its product"
                + (states is { } count ? $", of {Figures.Count(count, "state")}, is too large" : " is too large"),
            "raise `--max-monitor-size` and `--max-memory` to get them, or set the first to 0 to ask for publishers alone"
        );

    public static Diagnostic TooManyParts(CheckDeclaration check, int count, int limit) =>
        new(
            "DIRM0701",
            Severity.Error,
            check.Location,
            $"the model has {Figures.Number(count)} machines and variables, and generated code can hold {Figures.Number(limit)}",
            "make its families or its arrays smaller"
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
        new("DIRM0706", Severity.Error, check.Location, $"check `{check.Name}` gets no code: {cause.What}", cause.Help);

    public static Diagnostic NoCode(CheckDeclaration check) =>
        new(
            "DIRM0710",
            Severity.Error,
            check.Location,
            check.IsAboutReachability
                ? $"check `{check.Name}` is {(check.Notion.Kind == NotionKind.Published ? "a deadline" : "about reachability")}, "
                    + "so there is no intruder for a monitor to follow"
                : "none of the checks gets code, so there is nothing to write",
            check.IsAboutReachability ? "generate code for a check of opacity" : "add a check of opacity that only releases the whole log"
        );

    /// <param name="members">One check, or some members of a family.</param>
    /// <param name="reason">What the first of them does.</param>
    public static Diagnostic BeyondWholeLog(IReadOnlyList<CheckDeclaration> members, string reason) =>
        new(
            "DIRM0713",
            Severity.Warning,
            members[0].Location,
            $"`{members[0].Name}` {reason}, so it gets no publisher, monitor or observer"
                + (members.Count > 1 ? $"; likewise {Figures.Number(members.Count - 1)} more of its family" : ""),
            "generated code only releases the whole log; leave the check out with `--check`, or in a build add DIRM0713 to `NoWarn`"
        );
}
