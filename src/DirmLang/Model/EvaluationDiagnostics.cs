using DirmLang.Diagnostics;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Model;

/// <summary>Faults of evaluation.</summary>
internal static class EvaluationDiagnostics
{
    // How many events are shown at each end of a long run.
    private const int RunEnds = 15;

    public static Diagnostic OutOfRange(Location location, string variable, int value, Bounds range) =>
        new(
            "DIRM0301",
            Severity.Error,
            location,
            $"{Code(variable)} becomes {Number(value)}, outside its range {Range(range.Low, range.High)}",
            "guard the transition with `if`, or widen the range"
        );

    public static Diagnostic Overflow(Location location, string value) =>
        new(
            "DIRM0302",
            Severity.Error,
            location,
            $"overflow: {Code(value)} does not fit in 32 bits",
            $"numbers lie in {Range(int.MinValue, int.MaxValue)}"
        );

    public static Diagnostic DivisionByZero(Location location) =>
        new("DIRM0303", Severity.Error, location, "division by zero", "test the divisor first, as in `y != 0 and x / y > 1`");

    public static Diagnostic Nondeterministic(Location location, string transducer, string state, string label, Location other) =>
        new(
            "DIRM0210",
            Severity.Error,
            location,
            $"transducer {Code(transducer)} has two transitions from {Code(state)} on {Code(label)}",
            "a transducer is deterministic; "
                + $"{(other == location ? "the loop repeats this one" : $"the other is {Where(other, location)}")}, "
                + "so give them guards that exclude each other"
        );

    /// <summary>Adds to a fault the run that leads to it.</summary>
    public static Diagnostic InRun(Diagnostic fault, IReadOnlyList<string> events)
    {
        var spelled = events.Select(Names.SpellIndexed);
        var run =
            events.Count == 0 ? "in an initial state"
            : events.Count <= 3 * RunEnds ? $"in the run `{string.Join(" ", spelled)}`"
            : $"in the run `{string.Join(" ", spelled.Take(RunEnds))} ... "
                + $"{string.Join(" ", spelled.Skip(events.Count - RunEnds))}` of {events.Count} steps";
        return fault with { Message = $"{fault.Message}, {run}" };
    }
}
