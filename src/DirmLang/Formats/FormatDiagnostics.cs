using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Problems in reading and writing other tools' files.</summary>
internal static class FormatDiagnostics
{
    private const int LongestExcerpt = 40;

    public static Diagnostic Expected(Location found, string what, string? help) =>
        Error("DIRM0501", found, $"expected {what}, but found {Excerpt(found)}", help);

    public static Diagnostic EndsEarly(Location end, string what) =>
        Error("DIRM0502", end, $"expected {what}, but the file ends here", "the file may be empty or cut short");

    public static Diagnostic MalformedToken(Location location, string cause, string? help) => Error("DIRM0503", location, cause, help);

    public static Diagnostic WrongStateCount(Location header, long promised, int found) =>
        Error(
            "DIRM0504",
            header,
            $"the first line promises {Counted(promised, "state")}, but the file has {found}",
            found < promised ? "the file may be cut short; if not, correct the number" : "correct the number"
        );

    public static Diagnostic WrongTransitionCount(Location count, string state, long promised, int found) =>
        Error(
            "DIRM0505",
            count,
            $"state {Quote(state)} promises {Counted(promised, "transition")}, but has {found}",
            "a line may be missing; if not, correct the number"
        );

    public static Diagnostic DeclaredTwice(Location location, string kind, string name) =>
        Error("DIRM0506", location, $"{kind} {Quote(name)} is declared twice", "remove or rename one of them");

    public static Diagnostic Undeclared(Location location, string kind, string name, IEnumerable<string> known) =>
        Error(
            "DIRM0507",
            location,
            $"this file has no {kind} {Quote(name)}",
            Suggestions.DidYouMean(name, known) ?? $"declare it with the other {kind}s"
        );

    public static Diagnostic UnknownIndex(Location location, long index) =>
        Error(
            "DIRM0507",
            location,
            $"this file has no state number {index}",
            $"list it in `<States>`; if `{index}` is a name and not an index, put it in quotes"
        );

    public static Diagnostic MisplacedSection(Location tag) =>
        Error(
            "DIRM0508",
            tag,
            $"{Excerpt(tag)} cannot stand here",
            "each section comes once, and the alphabet and the states come before the transitions"
        );

    public static Diagnostic TooDeep(Location tag, int limit) =>
        Error(
            "DIRM0509",
            tag,
            $"sections are nested deeper than the limit of {limit}",
            "look for a missing end tag, or raise the limit with `--max-nesting`"
        );

    public static Diagnostic RangeTooLarge(Location tag, int limit) =>
        Error(
            "DIRM0510",
            tag,
            $"the ranges of this section hold more states than the limit of {limit}",
            "raise the limit with `--max-family-size`"
        );

    public static Diagnostic NoInitialState(Location file) =>
        Error(
            "DIRM0511",
            file,
            "the automaton has no initial state, so it has no run to check",
            "make a state initial; a .gen file lists them in `<InitStates>`, and in a .fsm file it is the first state"
        );

    public static Diagnostic SecretInDoubt(Location file) =>
        Error(
            "DIRM0512",
            file,
            "this file is in VEiP's dialect (two numbers on its first line, "
                + "or three columns in a transition), where the marked states are the ones that are not secret",
            "pass `--secret unmarked` to read it as VEiP does, or `--secret marked` if the marked states are the secret"
        );

    public static Diagnostic UnknownSecretState(Location file, string name, IEnumerable<string> known) =>
        Error(
            "DIRM0513",
            file,
            $"the secret names {Quote(name)}, but there is no such state",
            Suggestions.DidYouMean(name, known) ?? "`--secret` takes `marked`, `unmarked` or a list of states"
        );

    public static Diagnostic AutomataDisagree(PeerAutomaton automaton, string eventName, PeerAutomaton other) =>
        automaton.Location.Source == other.Location.Source
            ? Error(
                "DIRM0514",
                automaton.Location,
                $"event {Quote(eventName)} is observable in only one of {Quote(automaton.Name)} and {Quote(other.Name)}",
                "make the automata agree"
            )
            : Error(
                "DIRM0514",
                automaton.Location,
                $"event {Quote(eventName)} is observable in only one of this file and {other.Location.Source.Path}",
                "make the files agree, or import them one by one"
            );

    public static Diagnostic CannotHoldPolicy(CheckDeclaration check) =>
        Error(
            "DIRM0515",
            check.Location,
            "the format cannot hold releasable events or a policy, and the verdict may depend on them",
            "use `--to mata`, which keeps the verdict, or give up the policy with `--releasable observable` or `--releasable unobservable`"
        );

    public static Diagnostic CannotHoldInitialStates(CheckDeclaration check) =>
        Error(
            "DIRM0516",
            check.Location,
            "a .fsm file has one initial state, and initial-state opacity depends on this model's several",
            "use `--to gen`"
        );

    public static Diagnostic CannotHoldClaim(CheckDeclaration check) =>
        Error(
            "DIRM0517",
            check.Location,
            "the format marks only a secret, so it cannot say "
                + (
                    check.Notion.Deadline is not null ? "`published within`"
                    : check.IsAboutReachability ? "`reachable`"
                    : "`against`"
                ),
            "use `--to mata`, or `dirm lower`"
        );

    public static Diagnostic OtherFormat(Location file, string seeming, string help) =>
        Error("DIRM0518", file, $"this seems to be {seeming}", help);

    public static Diagnostic MalformedXml(Location location, string cause, string help) =>
        Error("DIRM0519", location, $"the XML cannot be read: {cause}", help);

    public static Diagnostic CannotRepresent(Location location, string what, string? name, string help) =>
        Error("DIRM0520", location, $"DirmLang cannot represent {what}{(name is null ? "" : $" {Quote(name)}")}", help);

    public static Diagnostic SharedInDoubt(PeerAutomaton automaton, string eventName, PeerAutomaton other) =>
        Error(
            "DIRM0521",
            automaton.Location,
            $"cannot tell whether {Quote(automaton.Name)} and {Quote(other.Name)} share the event {Quote(eventName)}: "
                + "they spell it with different blanks, or one has two events of that name",
            "spell it the same way in both if they share it, and give every other event a name of its own"
        );

    public static Diagnostic NoAutomaton(Location root, bool hasProperty) =>
        Error("DIRM0511", root, $"the file holds no automaton{(hasProperty ? " that is not a property" : "")}", "save a plant in it");

    public static Diagnostic UndeclaredTarget(Location location, string state, int others) =>
        Warning(
            "DIRM0550",
            location,
            $"state {Quote(state)} has no line of its own{(others > 0 ? $" (nor do {others} more)" : "")}, "
                + "so it was taken as unmarked, with no transitions",
            "check its spelling, or declare it"
        );

    public static Diagnostic MixedObservability(Location location, string eventName) =>
        Warning(
            "DIRM0551",
            location,
            $"event {Quote(eventName)} is `o` on some lines and `uo` on others, so it was taken as unobservable on all, as DESops does",
            "make its lines agree, or use two events"
        );

    public static Diagnostic TakenAsUnobservable(Location word) =>
        Warning("DIRM0552", word, $"{Excerpt(word)} was taken to mean unobservable, as VEiP takes anything but `o`", "write `o` or `uo`");

    public static Diagnostic IndexIsNotName(Location number, long index, string state) =>
        Warning(
            "DIRM0553",
            number,
            $"a bare number is an index, so this is the state named {Quote(state)}, not the one named `{index}`",
            "put a name in quotes"
        );

    public static Diagnostic ConstraintIgnored(Location tag) =>
        Warning(
            "DIRM0554",
            tag,
            $"{Excerpt(tag)} was ignored, so the verdict counts runs that it may rule out",
            "model what it says with states and events"
        );

    public static Diagnostic UnknownSection(Location location) =>
        Warning(
            "DIRM0555",
            location,
            $"{Excerpt(location)} is not a section that DirmLang knows, and was ignored",
            "if it belongs to the automaton, check its spelling"
        );

    public static Diagnostic PolicyDropped(CheckDeclaration check, EventKind kind, bool keepsVerdict) =>
        Warning(
            "DIRM0557",
            check.Location,
            "the format cannot hold releasable events or a policy, so those events were "
                + $"written as {(kind == EventKind.Observable ? "observable" : "unobservable")}; "
                + (
                    keepsVerdict
                        ? "no event is ever released, so the verdict is the same"
                        : "the file's verdict may differ from the model's"
                )
        );

    public static Diagnostic StartAdded(CheckDeclaration check, string state, bool isMarked) =>
        Warning(
            "DIRM0558",
            check.Location,
            $"a .fsm file has one initial state, so a new {(isMarked ? "marked" : "unmarked")} state "
                + $"{Quote(state)} leads unobserved to each of the model's; this does not change the verdict"
        );

    public static Diagnostic NotionDropped(CheckDeclaration check, string option) =>
        Warning(
            "DIRM0559",
            check.Location,
            $"the format cannot say that the check is `is {check.Notion}`",
            $"check the file with `--notion {option}`"
        );

    public static Diagnostic Renamed(CheckDeclaration check, string name, string written, int others) =>
        Warning(
            "DIRM0560",
            check.Location,
            $"the format cannot hold the name {Quote(name)}, so it was written as {Quote(written)}"
                + $"{(others > 0 ? $", and {Counted(others, "other name")} likewise" : "")}; this does not change the verdict"
        );

    public static Diagnostic LabelsBecameEvents(CheckDeclaration check, PlantEvent example) =>
        Warning(
            "DIRM0562",
            check.Location,
            "the format has no labels, so events were written as theirs, "
                + $"such as {Quote(example.Name)} as {Quote(example.Appearance)}; this does not change the verdict"
        );

    public static Diagnostic TakenAsCount(Location use, long count) =>
        Warning(
            "DIRM0561",
            use,
            $"the list of states holds only `{count}`, so that was taken as their number, as in early versions of libFAUDES",
            $"write `<Consecutive> 1 {count} </Consecutive>`"
        );

    public static Diagnostic TakenAsObservable(Location line) =>
        Warning(
            "DIRM0563",
            line,
            "this line says neither `o` nor `uo`, though others say `o`; its event was taken as observable, as UMDES does",
            "if the line is cut short, restore it"
        );

    public static Diagnostic TakenAsEmptyMove(Location name) =>
        Warning(
            "DIRM0564",
            name,
            $"{Excerpt(name)} was taken as a move that nobody sees, as in UMDES",
            "flag it `uo`; if it is an event that can be seen, rename it"
        );

    public static Diagnostic TailIgnored(Location token) =>
        Warning("DIRM0565", token, $"{Excerpt(token)} stands after the end of the generator, and was ignored", "remove it");

    public static Diagnostic AllMarked(Location automaton, string name, int others) =>
        Warning(
            "DIRM0566",
            automaton,
            $"{Quote(name)} does not use `:accepting`{(others > 0 ? $" (nor do {others} more)" : "")}, so all its states count as marked",
            "mark some; to mark none, put `:accepting` among its blocked events"
        );

    public static Diagnostic OtherMarkIgnored(Location location, string mark) =>
        Warning(
            "DIRM0567",
            location,
            $"the mark {Quote(mark)} was ignored: such states can be reached, and only accepting ones count as marked",
            "to make them the secret, list them after `--secret`"
        );

    public static Diagnostic PropertyLeftOut(Location automaton, string? name) =>
        Warning(
            "DIRM0568",
            automaton,
            $"the property{(name is null ? "" : $" {Quote(name)}")} is no part of the system and was left out, "
                + "so the verdict counts the runs that break it too",
            "if it does restrict the system, make it a specification"
        );

    public static Diagnostic KeptApart(Location location, string kind, string name, string given) =>
        Warning(
            "DIRM0569",
            location,
            $"this {kind} differs from another {Quote(name)} only by its id, its blanks or how its accents are encoded; "
                + $"it was kept apart, as {Quote(given)}",
            $"if they are one {kind}, write it the same way and declare it once; if not, rename one"
        );

    public static Diagnostic BlanksDropped(Location location, string spelling, string name) =>
        Warning(
            "DIRM0569",
            location,
            $"event {Quote(spelling)} was read as {Quote(name)}, so any other plant with an event of that name shares it",
            "remove the blanks, or rename it if it is another event"
        );

    private static Diagnostic Error(string code, Location location, string message, string? help) =>
        new(code, Severity.Error, location, message, help);

    private static Diagnostic Warning(string code, Location location, string message, string? help = null) =>
        new(code, Severity.Warning, location, message, help);

    private static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Excerpt(Location location) =>
        Quote(location.Source.Text.Substring(location.Start, Math.Min(location.Length, LongestExcerpt + 1)).Replace('\t', ' '));

    private static string Quote(string text) => text.Length > LongestExcerpt ? $"`{text.Substring(0, LongestExcerpt)}…`" : $"`{text}`";
}
