using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Syntax;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Model;

/// <summary>Warnings that a check may hold for another reason than its reader thinks.</summary>
internal static class VacuityDiagnostics
{
    private const int MostOfEachCode = 10;

    /// <summary>The warnings that no comment allows, and not too many of one code.</summary>
    public static IEnumerable<Diagnostic> WorthReading(this IEnumerable<Diagnostic> warnings) =>
        warnings.WithoutAllowed().GroupBy(warning => warning.Code).SelectMany(alike => alike.Distinct().Take(MostOfEachCode));

    public static Diagnostic NumberAsState(Location location, string name, bool isIndex) =>
        Warning(
            "DIRM0224",
            location,
            $"{Code(name)} is {(isIndex ? "an index" : "a constant")}, "
                + "but here it names a state of its own, since a state cannot be computed",
            "write the value, or keep the number in a variable; if the state really has this name, put it in double quotes"
        );

    public static Diagnostic MisspeltState(Location location, string name, string meant) =>
        Warning(
            "DIRM0225",
            location,
            $"{Code(name)} is named only here, so it is a new state that nothing leaves",
            $"did you mean {Code(meant)}? If not, list it in `states`"
        );

    public static Diagnostic EmptyRange(Location location) =>
        Warning(
            "DIRM0226",
            location,
            "this range is always empty, so what depends on it says nothing",
            IfMeant("DIRM0226", "correct its ends")
        );

    public static Diagnostic SecretNeverReached(Location location, string secret) =>
        Warning("DIRM0401", location, $"the secret {Code(secret)} is never reached", "it is opaque only because there is nothing to hide");

    public static Diagnostic UnreachableStates(Location location, string machine, IEnumerable<string> states, int count) =>
        Warning(
            "DIRM0402",
            location,
            $"the {(count == 1 ? "state" : "states")} {All(states, count)} of {Code(machine)} {(count == 1 ? "is" : "are")} never reached"
        );

    public static Diagnostic PolicyNeverReleases(Location location, string policy) =>
        Warning(
            "DIRM0403",
            location,
            $"the policy {Code(policy)} never releases",
            "if that is meant, say so with `release Never when false;`"
        );

    public static Diagnostic EventsNeverHappen(Location location, IEnumerable<string> events, int count, bool inNoAlphabet) =>
        Warning(
            "DIRM0404",
            location,
            count == 1 ? $"the event {All(events, count)} never happens" : $"the events {All(events, count)} never happen",
            inNoAlphabet
                ? "an event happens only if some plant has a transition on it"
                : "an event happens only when every plant that names it can take it"
        );

    public static Diagnostic SparseFamily(Location location, string family, string example, int missing, int all) =>
        Warning(
            "DIRM0404",
            location,
            missing == 1
                ? $"1 of the {all} events of {Code(family)} never happens: {Code(example)}"
                : $"{missing} of the {all} events of {Code(family)} never happen, such as {Code(example)}",
            IfMeant("DIRM0404", "look for a missing or blocked transition")
        );

    public static Diagnostic NoSecretStart(CheckDeclaration check) =>
        Warning(
            "DIRM0405",
            check.Location,
            $"no initial state is secret, so {Code(check.Name)} has nothing to hide",
            "initial-state opacity protects the start of a run only, and needs several initial states of which some are secret"
        );

    public static Diagnostic LogAlwaysEmpty(Location location, string policy) =>
        Warning(
            "DIRM0406",
            location,
            $"the policy {Code(policy)} releases only while the log is empty, so it never publishes anything",
            "release in a state that follows a releasable event; if nothing is meant to be published, write `release Never when false;`"
        );

    public static Diagnostic NothingReleasable(Location location, string policy) =>
        Warning(
            "DIRM0407",
            location,
            $"the policy {Code(policy)} has nothing to release, because no event is releasable",
            "declare the logged events as `releasable`, or remove `under`"
        );

    public static Diagnostic DeadTransition(Location location) =>
        Warning(
            "DIRM0408",
            location,
            "this transition is never taken: whenever it could be, its guard is false",
            IfMeant("DIRM0408", "correct the guard")
        );

    public static Diagnostic AlwaysSecret(CheckDeclaration check) =>
        Warning(
            "DIRM0409",
            check.Location,
            $"every reachable state is secret, so the leak that {Code(check.Name)} claims is there before any event",
            "correct the secret"
        );

    public static Diagnostic NotSurveyed(CheckDeclaration check) =>
        Warning(
            "DIRM0410",
            check.Location,
            $"the reachable states of {Code(check.Name)} could not all be found, so they were not counted, "
                + "and nothing looked for values out of range or for a vacuous check",
            "check a smaller instance of the model as well; to accept this, add `// allow DIRM0410` to the line"
        );

    public static Diagnostic SecretIsItsOwnCover(CheckDeclaration check) =>
        Warning(
            "DIRM0411",
            check.Location,
            $"{Code(check.Against!)} holds wherever {Code(check.Secret)} does, "
                + $"so {Code(check.Name)} finds no leak whatever the intruder sees",
            "after `against`, name the states that the secret must be confused with"
        );

    public static Diagnostic CoverNeverReached(CheckDeclaration check) =>
        Warning(
            "DIRM0411",
            check.Location,
            $"{Code(check.Against!)} is never reached, so the leak that {Code(check.Name)} claims is there whatever the intruder sees",
            "correct the condition after `against`"
        );

    public static Diagnostic PolicyNeverPublishes(Location location, string policy) =>
        Warning(
            "DIRM0403",
            location,
            $"the policy {Code(policy)} never releases an entry",
            "look at its events, its count and its condition; if that is meant, say so with `release Never when false;`"
        );

    public static Diagnostic NeverReleased(CheckDeclaration check, IEnumerable<string> events, int count) =>
        Warning(
            "DIRM0412",
            check.Location,
            $"no policy of {Code(check.Name)} ever releases {All(events, count)}, so the log holds {(count == 1 ? "it" : "them")} for good",
            IfMeant("DIRM0412", "add a policy that does, or declare what is never published as `unobservable`")
        );

    public static Diagnostic DeadlineNeverReached(CheckDeclaration check, Deadline deadline) =>
        Warning(
            "DIRM0413",
            check.Location,
            $"no run has an entry of {Code(check.Secret)} that {deadline.Age} of {Code(deadline.CountedText)} follow, "
                + $"so {Code(check.Name)} holds under any policy",
            IfMeant("DIRM0413", "name releasable events, and count events that can follow them so often")
        );

    public static Diagnostic NeverHeld(Location location, CheckDeclaration check) =>
        Warning(
            "DIRM0414",
            location,
            $"under the policies of {Code(check.Name)} the log never holds such an entry, so this is always false",
            IfMeant("DIRM0414", "name releasable events that happen, and that no policy releases at once")
        );

    public static Diagnostic PastIsKnown(CheckDeclaration check, Notion strong, string leak) =>
        Warning(
            "DIRM0604",
            check.Location,
            $"{Code(check.Name)} holds only because the log is held back, and does not keep the past secret: {leak}",
            IfMeant("DIRM0604", $"to claim that nobody is sure that it happened, write `is {strong}`, which fails here")
        );

    public static Diagnostic NoSecretInFile(CheckDeclaration check, bool exists) =>
        Warning(
            "DIRM0556",
            check.Location,
            exists
                ? $"no run reaches {check.Secret}, so there is no secret to reveal"
                : $"the secret is {check.Secret}, but the file has none, so there is nothing to reveal",
            "choose the secret with `--secret`"
        );

    private static string IfMeant(string code, string advice) => $"{advice}; if this is meant, add `// allow {code}` to the line";

    private static Diagnostic Warning(string code, Location location, string message, string? help = null) =>
        new(code, Severity.Warning, location, message, help);
}
