using DirmLang.Binding;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Diagnostics;

/// <summary>Faults of evaluation, and warnings that a verdict may be hollow.</summary>
internal static class LoweringDiagnostics
{
    // How many events are shown at each end of a long run.
    private const int RunEnds = 15;

    public static Diagnostic OutOfRange(Location location, string variable, int value, Bounds range) =>
        new("DIRM0301", Severity.Error, location, $"{Code(variable)} becomes {Number(value)}, outside its range {Range(range.Low, range.High)}", "guard the transition with `if`, or widen the range");

    public static Diagnostic Overflow(Location location, string value) =>
        new("DIRM0302", Severity.Error, location, $"overflow: {Code(value)} does not fit in 32 bits", $"numbers lie in {Range(int.MinValue, int.MaxValue)}");

    public static Diagnostic DivisionByZero(Location location) =>
        new("DIRM0303", Severity.Error, location, "division by zero", "test the divisor first, as in `y != 0 and x / y > 1`");

    /// <summary>Adds to a fault the run that leads to it.</summary>
    public static Diagnostic InRun(Diagnostic fault, IReadOnlyList<string> events)
    {
        var spelled = events.Select(Syntax.Names.SpellIndexed);
        var run = events.Count == 0 ? "in an initial state"
            : events.Count <= 3 * RunEnds ? $"in the run `{string.Join(" ", spelled)}`"
            : $"in the run `{string.Join(" ", spelled.Take(RunEnds))} ... {string.Join(" ", spelled.Skip(events.Count - RunEnds))}` of {events.Count} steps";
        return fault with { Message = $"{fault.Message}, {run}" };
    }

    public static Diagnostic SecretNeverReached(Symbol secret) =>
        Warning("DIRM0401", secret.Location, $"the secret {Code(secret.Name)} is never reached", "it is opaque only because there is nothing to hide");

    public static Diagnostic UnreachableStates(Location location, string machine, IEnumerable<string> states, int count) =>
        Warning("DIRM0402", location, count == 1 ? $"the state {All(states, count)} of {Code(machine)} is never reached" : $"the states {All(states, count)} of {Code(machine)} are never reached");

    public static Diagnostic PolicyNeverReleases(Location location, string policy) =>
        Warning("DIRM0403", location, $"the policy {Code(policy)} never releases", "if that is meant, say so with `release Never when false;`");

    public static Diagnostic EventsNeverHappen(Location location, IEnumerable<string> events, int count, bool inNoAlphabet) => Warning(
        "DIRM0404",
        location,
        count == 1 ? $"the event {All(events, count)} never happens" : $"the events {All(events, count)} never happen",
        inNoAlphabet ? "an event happens only if some plant has a transition on it" : "an event happens only when every plant that names it can take it");

    private static Diagnostic Warning(string code, Location location, string message, string? help = null) => new(code, Severity.Warning, location, message, help);
}
