using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Replay;

/// <summary>Problems with the order and the batches of a log. Whoever reads the log adds the place.</summary>
internal static class LogDiagnostics
{
    private const string OrFileOrder = "if the lines are right as they stand, add `--file-order`";

    public static Problem LargeBatch(int limit) =>
        new("DIRM0807", $"this line holds more than {Figures.Count(limit, "event")}", "write smaller batches, one a line");

    public static Problem TimeGoesBack(string name, long earlierLine, bool isTelemetry) =>
        new(
            "DIRM0814",
            $"time goes backwards: {Phrases.Code(name)} is earlier here than on line {earlierLine}, "
                + "so an entry came late or was sent twice",
            isTelemetry
                ? "join the batches into one line, which is replayed in order of time: "
                    + $"`jq -sc '{{resourceLogs: map(.resourceLogs[]?)}}'`; {OrFileOrder}"
                : $"sort the log by time, oldest first, and remove what was sent twice; {OrFileOrder}"
        );

    public static Problem SequenceDoesNotRise(string name, long number, long before, long earlierLine) =>
        new(
            "DIRM0815",
            number == before
                ? $"{Phrases.Code(name)} is {number} here as on line {earlierLine}, so an entry was sent twice or the numbers start again"
                : $"{Phrases.Code(name)} goes back to {number} from {before} on line {earlierLine}, "
                    + "so the numbers start again, or an entry came late or was sent twice",
            $"put each run in a file of its own, in order, and remove what was sent twice; {OrFileOrder}"
        );

    public static Problem NumberReused(long number, bool isComparable) =>
        new(
            "DIRM0815",
            isComparable
                ? $"another publication had the number {number}, so this is no repeat: the numbers start again"
                : $"`sequence` goes back to {number}, and no publication of that number is remembered: the numbers may start again",
            $"if the publisher started afresh, put each run in a file of its own; {OrFileOrder}"
        );

    public static Problem RepeatedBatch(long earlierLine) =>
        new(
            "DIRM0816",
            $"this line repeats a batch of line {earlierLine}, times and all, so it seems to have been sent twice",
            "remove the repeat; if its events did happen twice, add `--file-order`"
        );

    public static Problem PossibleRepeat(long earlierLine) =>
        new(
            "DIRM0817",
            $"this entry repeats one of line {earlierLine} exactly, and was replayed again; later repeats are not reported",
            "if it was sent twice, remove it, since the answer may depend on it; if it happened twice, add `--file-order`",
            Severity: Severity.Warning
        );
}
