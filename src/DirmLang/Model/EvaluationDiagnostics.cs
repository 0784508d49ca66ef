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

    public static Diagnostic NoSuchMember(
        Location location,
        string member,
        string family,
        IReadOnlyList<string> members,
        bool isConstant
    ) =>
        new(
            isConstant ? "DIRM0207" : "DIRM0304",
            Severity.Error,
            location,
            $"bad index: there is no {Code(member)}",
            members switch
            {
                [] => $"{Code(family)} has no members",
                [var only] when only == family => $"{Code(family)} takes no subscript",
                [var only] => $"the only member is {Code(only)}",
                _ => $"the members run from {Code(members[0])} to {Code(members[members.Count - 1])}",
            }
        );

    public static Diagnostic TwoValues(Location location, string variable, string first, string second) =>
        new(
            "DIRM0305",
            Severity.Error,
            location,
            $"{Code(variable)} is given both {Code(first)} and {Code(second)} in one step",
            "assignments happen together, so guard the transition with `if` to keep the subscripts apart"
        );

    public static Diagnostic NoStart(Location location) =>
        new(
            "DIRM0306",
            Severity.Error,
            location,
            "no initial state is left by `initially`",
            "a variable that starts at `any` may start at every value"
        );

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
