using DirmLang.Diagnostics;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Syntax;

/// <summary>Text that is not in the .dirm grammar.</summary>
internal static class SyntaxDiagnostics
{
    public static Diagnostic Unexpected(Location location, string expected, string found, string? help) =>
        Error("DIRM0101", location, $"expected {expected}, found {found}", help);

    public static Diagnostic MissingSemicolon(Location location) => Error("DIRM0102", location, "missing `;` at the end of the statement");

    public static Diagnostic MissingBrace(Location location) => Error("DIRM0103", location, "missing `{` at the start of the block");

    public static Diagnostic UnclosedBlock(Location location, int? nextDeclaration) =>
        Error(
            "DIRM0103",
            location,
            "this `{` is never closed",
            nextDeclaration is { } line ? $"add `}}` before the declaration on line {line}" : "add `}` at the end of the block"
        );

    public static Diagnostic StrayCharacter(Location location, string written, string? help)
    {
        var point = char.IsSurrogatePair(written, 0) ? char.ConvertToUtf32(written, 0) : written[0];
        return Error(
            "DIRM0104",
            location,
            $"{Code(written)}{(point > '~' ? $" (U+{point:X4})" : "")} has no meaning here",
            help ?? "delete it, or put the name that holds it in double quotes"
        );
    }

    public static Diagnostic UnclosedQuote(Location location) =>
        Error("DIRM0105", location, "this quote is not closed on its line", "end the name with a straight double quote (\")");

    public static Diagnostic UnclosedComment(Location location) =>
        Error("DIRM0105", location, "this comment is never closed", "end it with `*/`");

    public static Diagnostic BadEscape(Location location) =>
        Error(
            "DIRM0106",
            location,
            "a backslash here starts no known escape",
            """the escapes are \\, \", \n, \r, \t and \uXXXX; in a path, write /"""
        );

    public static Diagnostic NameStartsWithDigit(Location location, string written) =>
        Error(
            "DIRM0107",
            location,
            $"{Code(written)} is neither a number nor a name",
            $"a name that starts with a digit needs double quotes: {Code($"\"{written}\"")}"
        );

    public static Diagnostic WrongCase(Location location, string written, string keyword) =>
        Error("DIRM0108", location, $"{Code(written)} is not a keyword: keywords are in lower case", $"write {Code(keyword)}");

    public static Diagnostic Misplaced(Location location, bool insideLoop) =>
        insideLoop
            ? Error("DIRM0109", location, "only transitions and other loops can stand in a `for` loop", "move this out of the loop")
            : Error(
                "DIRM0109",
                location,
                "this statement is on the wrong side of a `{` or a `}`",
                "transitions and settings belong inside a plant or a transducer, and other declarations outside"
            );

    public static Diagnostic LoopInFile(Location location) =>
        Error(
            "DIRM0109",
            location,
            "a `for` loop repeats only transitions, inside a plant or a transducer",
            "to repeat a declaration, give it indices, as in `check Name[i in 1..N]: ...`"
        );

    public static Diagnostic RepeatedClause(Location location, string keyword) =>
        Error(
            "DIRM0110",
            location,
            $"this transition already has {Code(keyword)}",
            keyword == "if" ? "join the conditions with `and`"
                : keyword == "do" ? "join the assignments with commas"
                : null
        );

    public static Diagnostic UnknownType(Location location, string written) =>
        Error(
            "DIRM0111",
            location,
            $"{Code(written)} is not a type",
            "a type is `bool`, a range such as `0..9`, or an enumeration such as `{Idle, Busy}`"
        );

    public static Diagnostic TooDeep(Location location, int limit) =>
        Error(
            "DIRM0112",
            location,
            $"this is nested deeper than the limit of {limit} levels",
            limit < Syntax.Nesting.Ceiling ? Raise("--max-nesting", "DirmMaxNesting") : null
        );

    public static Diagnostic BareStronglyOpaque(Location location) =>
        Error(
            "DIRM0114",
            location,
            "`strongly opaque` must say for how long, since it has two meanings in the literature",
            "write `strongly opaque forever` or `strongly opaque for K steps`; for the present state alone, write `opaque`"
        );

    public static Diagnostic ConditionIsPublished(Location location) =>
        Error(
            "DIRM0115",
            location,
            "only events are published, and this is a condition",
            "list events, as in `read, write is published within 3 tick`"
        );

    public static Diagnostic EventsAsCondition(Location location) =>
        Error(
            "DIRM0115",
            location,
            "this claim is about one condition, and only `published within` takes a list of events",
            "join conditions with `and` or `or`; `held(a, b)` says that the log holds an entry of `a` or `b`"
        );

    private static Diagnostic Error(string code, Location location, string message, string? help = null) =>
        new(code, Severity.Error, location, message, help);
}
