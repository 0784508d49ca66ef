using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Tracing;

/// <summary>Problems with the events of a trace or a log. Whoever reads the events adds the place.</summary>
internal static class TraceDiagnostics
{
    public static Problem UnknownEvent(string name, IReadOnlyList<string> events, string what = "event") =>
        new(
            "DIRM0801",
            $"the model has no {what} {Phrases.Code(name)}",
            Suggestions.DidYouMean(name, events) ?? (events.Count == 0 ? null : $"it has {Phrases.All(events, events.Count)}")
        );

    public static Problem CannotTake(string name, string states, IReadOnlyList<string> enabled, bool suggestsSilence) =>
        new(
            "DIRM0802",
            $"the plant cannot take `{name}` in {states}",
            enabled.Count == 0
                ? "nothing can happen there"
                : $"it can take {Phrases.Either(enabled)}"
                    + (suggestsSilence ? "; if the log has no unobservable events, add `--without-unobservable`" : "")
        );

    public static Problem NoSuchSuccessor(string name, string choice, IReadOnlyList<string> choices) =>
        new("DIRM0803", $"`{name}` leads to no state that fits {Phrases.Code(choice)}", $"write {Phrases.Either(choices)}");

    public static Problem NoSuchInitial(string choice, IReadOnlyList<string> choices) =>
        new("DIRM0803", $"no initial state fits {Phrases.Code(choice)}", $"give `--from` the state {Phrases.Either(choices)}");

    public static Problem Ambiguous(string name, IReadOnlyList<string> choices, bool isWholeLog) =>
        new(
            "DIRM0804",
            $"`{name}` releases {(isWholeLog ? "the log" : "an entry")} on some paths that fit the events and not on others",
            choices.Count > 1
                ? $"say where it leads, with {Phrases.Either(choices)}"
                : "the paths parted earlier; say which was taken there, with `EVENT@STATE` or `--from STATE`"
        );

    public static Problem NoColumn(string? wanted, IReadOnlyList<string> firstRow) =>
        new(
            "DIRM0805",
            wanted is null ? "cannot tell which column holds the events" : $"the log has no column `{wanted}`",
            $"give `--column` a name or a number from 1; the first row has {Phrases.All(firstRow, firstRow.Count)}"
        );

    public static Problem RepeatedColumn(string name) =>
        new("DIRM0805", $"`{name}` stands here twice", "remove one, or for CSV give `--column` a number from 1");

    public static Problem NoEvent(string column) =>
        new(
            "DIRM0806",
            $"this entry has no event in {column}",
            "name another column or property with `--column`, or pass over such entries with `--skip-others`"
        );

    public static Problem AllSkipped(long count) =>
        new(
            "DIRM0806",
            $"nothing was replayed: the log has {Figures.Count(count, "record")} about other things, and no more",
            "check that it is this model's log, and name the column or property of its events with `--column`"
        );

    public static Problem NotJson() =>
        new("DIRM0807", "this line is not one whole JSON object", "JSON Lines has one object a line; `jq -c '.[]'` makes that of an array");

    public static Problem StrayQuote() =>
        new(
            "DIRM0807",
            "a double quote in this row is not closed, or stands inside a field",
            "put the whole field in quotes, and double each quote inside it"
        );

    public static Problem WideRow(int fields, int columns) =>
        new(
            "DIRM0807",
            $"this row has {fields} fields, but the header has {columns}",
            "put a field that holds the separator in double quotes"
        );

    public static Problem LongLine(int limit) =>
        new("DIRM0807", $"this entry is longer than {limit} characters", "check that the file is a log, with one event a line");

    public static Problem TakenAsHeader(string text) =>
        new(
            "DIRM0808",
            $"{Phrases.Code(text)} is not an event, so this line was taken as a header",
            "if it is one, name the column with `--column`",
            Severity: Severity.Warning
        );

    public static Problem EmptyLog() => new("DIRM0809", "the log holds no event", Severity: Severity.Warning);

    public static Problem NotAPublication(string cause) =>
        new(
            "DIRM0811",
            cause,
            "write `Event: NAME`, `Log: NAME NAME`, or JSON such as {\"kind\": \"Log\", \"events\": [\"open\", \"close\"]}"
        );

    public static Problem EmptyPublication() =>
        new(
            "DIRM0811",
            "this entry says that nothing was published, which tells its reader that something happened",
            "publish no entry for such a step; the verdict does not cover one"
        );

    public static Problem MissingPublications(long expected, long found) =>
        new(
            "DIRM0812",
            $"this is publication {found}, but {expected} has not come",
            "the log must hold all that was published, in order and from the start"
        );

    public static Problem NotPublished(string publication) =>
        new(
            "DIRM0813",
            $"no run of the model publishes {Phrases.Code(publication)} after what came before",
            "check that the log starts at the start, misses nothing, and came from this check's policy"
        );
}
