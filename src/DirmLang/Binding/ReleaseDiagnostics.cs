using DirmLang.Diagnostics;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Binding;

/// <summary>Faults in what a model says of single entries of the log: <c>of</c>, <c>after</c>, <c>held</c> and deadlines.</summary>
internal static class ReleaseDiagnostics
{
    public static Diagnostic HeldNeedsEvents(Location location) =>
        Error("DIRM0203", location, "`held` takes events, and this is not one", "list them with commas, as in `held(read, write[1..N])`");

    public static Diagnostic HeldInConstant(Location location) =>
        Error(
            "DIRM0205",
            location,
            "`held` is not a constant, and this value is needed before the model runs",
            "use `held` in a secret or a check"
        );

    public static Diagnostic NegativeCount(Location location, int count) =>
        Error("DIRM0208", location, $"the count of events is {Number(count)}, but cannot be negative");

    /// <param name="location">Where <c>held</c> stands, or the name that leads to it.</param>
    /// <param name="reader">Such as "a policy".</param>
    /// <param name="through">That name: a secret or a define.</param>
    public static Diagnostic ReadsLog(Location location, string reader, string? through) =>
        Error(
            "DIRM0212",
            location,
            through is null ? $"{reader} cannot use `held`" : $"{Code(through)} uses `held`, so {reader} cannot use it",
            "what the log holds depends on a check's policies and intruder, so `held` stands only in secrets and checks"
        );

    /// <param name="location">The member after <c>under</c>.</param>
    /// <param name="family">Its family.</param>
    /// <param name="remedy">How that would release only each member's own entries.</param>
    public static Diagnostic OwnPolicyReleasesAll(Location location, string family, string remedy) =>
        new(
            "DIRM0231",
            Severity.Warning,
            location,
            $"each member of {Code(family)} releases everyone's entries, but each of these checks sees only its own member release",
            $"name each member's events, as in `{remedy}`, and check `under {Names.Spell(family)}`; "
                + "if only one member is ever in force, add `// allow DIRM0231` to the line"
        );

    private static Diagnostic Error(string code, Location location, string message, string? help = null) =>
        new(code, Severity.Error, location, message, help);
}
