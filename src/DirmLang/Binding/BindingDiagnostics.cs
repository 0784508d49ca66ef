using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Syntax;
using DirmLang.Text;
using static DirmLang.Diagnostics.Phrases;

namespace DirmLang.Binding;

/// <summary>Models that are well formed but mean nothing: faults of names, types, machines and files.</summary>
internal static class BindingDiagnostics
{
    public static Diagnostic Unknown(Location location, string what, string name, string? help) =>
        Error("DIRM0201", location, $"unknown {what} {Code(name)}", help);

    public static Diagnostic Duplicate(Location location, string name, Symbol other) =>
        Error(
            "DIRM0202",
            location,
            $"{Code(name)} is already {Describe(other.Kind)}, declared {Where(other.Location, location)}",
            "rename or remove one of the two"
        );

    public static Diagnostic SecondModelName(Location location, Symbol first) =>
        Error(
            "DIRM0202",
            location,
            $"the model is already named {Code(first.Name)}, {Where(first.Location, location)}",
            "remove one of the two"
        );

    public static Diagnostic NamedLikeTruth(Location location, string name) =>
        Error("DIRM0202", location, $"{Code(name)} is already a truth value", "choose another name");

    public static Diagnostic WrongKind(Location location, Symbol found, string expected) =>
        Error("DIRM0203", location, $"{Code(found.Name)} is {Describe(found.Kind)}, not {expected}");

    public static Diagnostic NotAValue(Location location, Symbol found) =>
        found.Kind is NameKind.Plant or NameKind.Transducer
            ? Error(
                "DIRM0203",
                location,
                $"{Code(found.Name)} is {Describe(found.Kind)}, not a value",
                $"ask for its state with `{found.Name}.State` or `{found.Name} in {{...}}`"
            )
            : Error(
                "DIRM0203",
                location,
                $"{Code(found.Name)} is {Describe(found.Kind)}, and takes no subscript",
                found.Kind == NameKind.Define ? "its arguments go in parentheses" : null
            );

    public static Diagnostic WholeFamily(Location location, string family, string help) =>
        Error("DIRM0203", location, $"{Code(family)} is a whole family", help);

    public static Diagnostic NoMarkedStates(Location location) =>
        Error(
            "DIRM0203",
            location,
            "only a plant from another tool's file has marked states",
            "list the states instead, as in `Plant in {A, B}`"
        );

    public static Diagnostic WrongType(Location location, DataType expected, DataType found) =>
        Error(
            "DIRM0204",
            location,
            $"expected {expected}, found {found}",
            expected == DataType.Truth && found == DataType.Number ? "compare it with something, as in `x > 0`" : null
        );

    public static Diagnostic NotConstant(Location location, string name) =>
        Error(
            "DIRM0205",
            location,
            $"{Code(name)} is not a constant, and this value is needed before the model runs",
            "use constants and indices here; a variable may stand in a single subscript of an expression or of a transition's event"
        );

    /// <summary>An end that is not constant comes with the furthest value that it can have.</summary>
    public static Diagnostic VaryingRange(Quantifier quantifier, RangeSyntax range, int? least, int? greatest)
    {
        var (index, low, high) = (range.Index!.Value.Location.Text, TextOf(range.Low), TextOf(range.High!));
        var head = $"{index} in {(least is { } first ? Number(first) : low)}..{(greatest is { } last ? Number(last) : high)}";
        var (inside, outside) = (least, greatest) switch
        {
            (null, _) => ($"{index} <= {high}", $"{index} > {high}"),
            (_, null) => ($"{index} >= {low}", $"{index} < {low}"),
            _ => ($"{index} in {low}..{high}", $"{index} not in {low}..{high}"),
        };
        var example = quantifier switch
        {
            Quantifier.Any => $"any({head}: {inside} and (...))",
            Quantifier.All => $"all({head}: {outside} or (...))",
            Quantifier.Count => $"count({head}: {inside} and (...))",
            Quantifier.Sum => $"sum({head}: if {inside} then ... else 0)",
            Quantifier.For => $"for {head} {{ ... if {inside}; }}",
        };
        var end = least is null ? range.High! : range.Low;
        return NotConstant(end.Location, TextOf(end)) with { Help = $"use a constant range with a condition, as in `{example}`" };

        // The location of a whole end leaves out its parentheses.
        static string TextOf(ExpressionSyntax end) =>
            end is ConditionalSyntax ? $"({Excerpt.Of(end.Location, Scope.Constants)})" : Excerpt.Of(end.Location, Scope.Constants);
    }

    public static Diagnostic Cycle(Location location, string name) =>
        Error("DIRM0206", location, $"{Code(name)} is defined in terms of itself");

    public static Diagnostic EmptyRange(Location location, Bounds range) =>
        Error("DIRM0208", location, $"the range {Range(range.Low, range.High)} holds no value");

    public static Diagnostic StartsOutOfRange(Location location, string variable, int value, Bounds range) =>
        Error("DIRM0208", location, $"{Code(variable)} starts at {Number(value)}, outside its range {Range(range.Low, range.High)}");

    public static Diagnostic NegativeSteps(Location location, int steps) =>
        Error("DIRM0208", location, $"the number of steps is {Number(steps)}, but cannot be negative");

    public static Diagnostic NoInitialState(Symbol machine, string firstState) =>
        Error(
            "DIRM0209",
            machine.Location,
            $"{Code(machine.Name)} has no initial state",
            $"name one in its block, as in `initial {Names.SpellState(firstState)};`"
        );

    public static Diagnostic SeveralInitialStates(Location location) =>
        Error("DIRM0209", location, "a transducer has only one initial state");

    public static Diagnostic ReleaseInPlant(Location location) =>
        Error(
            "DIRM0211",
            location,
            "only a transducer's transition can release",
            "use a transducer, or a policy such as `release R when Plant.State;`"
        );

    public static Diagnostic AlphabetInTransducer(Location location) =>
        Error("DIRM0211", location, "a transducer has no alphabet: it sees every event and blocks none", "remove this");

    public static Diagnostic EventsInMachine(Location location) =>
        Error("DIRM0211", location, "events are declared outside plants and transducers", "move this above the block");

    public static Diagnostic ReadsTransducer(Location location, string transducer) =>
        Error(
            "DIRM0212",
            location,
            $"another machine cannot read the transducer {Code(transducer)}",
            "only secrets and policies can; make it a plant if others depend on it"
        );

    public static Diagnostic PredicateInMachine(Location location, Symbol predicate) =>
        Error(
            "DIRM0212",
            location,
            $"{Code(predicate.Name)} is {Describe(predicate.Kind)}, which a machine cannot read",
            "write its condition out here"
        );

    public static Diagnostic NotOwnVariable(Location location, string machine) =>
        Error(
            "DIRM0213",
            location,
            $"this is not a variable of {Code(machine)}",
            "a machine writes only its own variables; others can change theirs on the same event"
        );

    public static Diagnostic AssignedTwice(Location location, string variable) =>
        Error("DIRM0213", location, $"{Code(variable)} is assigned twice in one step", "assignments happen together, so keep one");

    public static Diagnostic NoPolicy(Location location, string reason, string? policy) =>
        Error(
            "DIRM0214",
            location,
            $"this check names no policy, though {reason}",
            policy is null
                ? "declare one, such as `release Never when false;`, and add `under Never`"
                : $"add one, as in `under {Names.Spell(policy)}`"
        );

    public static Diagnostic NoPlant(Location location) =>
        Error("DIRM0215", location, "the model has no plant to check", "declare one, as in `plant P { initial Start; }`");

    public static Diagnostic UnknownOverride(Location file, string name, string? help) =>
        Error("DIRM0216", file, $"a value was given for {Code(name)}, but the model has no such constant", help);

    public static Diagnostic BadOverride(Symbol constant, string value, bool isNumber) =>
        Error(
            "DIRM0216",
            constant.Location,
            $"{Code(constant.Name)} was given the value {Code(value)}, "
                + $"but needs {(isNumber ? "a whole number of 32 bits" : "`true` or `false`")}"
        );

    public static Diagnostic IndexAsState(Location location, string name) =>
        Error(
            "DIRM0217",
            location,
            $"{Code(name)} is an index, and a state cannot be computed",
            "keep the number in a variable; if the state really has this name, put it in double quotes"
        );

    public static Diagnostic FamilyTooLarge(Location location, int limit) =>
        Error(
            "DIRM0218",
            location,
            $"this expands to more members than the limit of {limit} on the size of a family",
            Raise("--max-family-size", "DirmMaxFamilySize")
        );

    public static Diagnostic TooMuchExpansion(Location location, long limit) =>
        Error(
            "DIRM0218",
            location,
            $"families, loops and defines expand to more than {limit} terms and "
                + "transitions in all, which is past the limit on the size of a family",
            Raise("--max-family-size", "DirmMaxFamilySize")
        );

    public static Diagnostic FileNotRead(Location location, string path, string? cause) =>
        cause is null
            ? Error("DIRM0219", location, $"there is no file `{path}`", "a path starts at the folder of the file that names it")
            : Error("DIRM0219", location, $"cannot read `{path}`: {cause}");

    public static Diagnostic ImportCycle(Location location, IReadOnlyList<string> cycle) =>
        Error(
            "DIRM0220",
            location,
            $"the imports form a cycle: {string.Join(" -> ", cycle)}",
            "move what these files share into one that imports none of them"
        );

    public static Diagnostic ImportsTooDeep(Location location, int limit) =>
        Error(
            "DIRM0221",
            location,
            $"this chain of imports is longer than the limit of {limit}",
            Raise("--max-import-depth", "DirmMaxImportDepth")
        );

    public static Diagnostic ChangesComposite(Location location, int count) =>
        Error(
            "DIRM0222",
            location,
            $"the file holds {count} automata, so this plant cannot be a family, and its block can only give events another kind",
            "run `dirm import` on the file, and edit the model that it writes"
        );

    public static Diagnostic NotAPlantFile(Location location) =>
        Error(
            "DIRM0222",
            location,
            "`from` gives a plant the contents of a .fsm, .gen, .wmod, .xmd or .xml file, and nothing else",
            "use `import` for a .dirm file"
        );

    public static Diagnostic ImportOfPlantFile(Location location) =>
        Error(
            "DIRM0222",
            location,
            "`import` reads .dirm files only",
            $"write `plant Name from {location.Source.Text.Substring(location.Start, location.Length)};`"
        );

    public static Diagnostic KindsDiffer(Location location, PlantEvent here, PlantEvent there, Location other) =>
        Error(
            "DIRM0223",
            location,
            $"{Code(here.Name)} is {Describe(here)} here, but {Describe(there)} {Where(other, location)}",
            "make them agree; the block of a plant from a file can reclassify it, "
                + $"as in `{{ releasable {Names.SpellIndexed(here.Name)}; }}`"
        );

    public static Diagnostic WrongLength(Location location, int needed, string noun, int? found) =>
        Error(
            "DIRM0227",
            location,
            $"expected a list of {Figures.Count(needed, noun)}, found {(found is { } count ? Number(count) : "no list")}",
            "give one value for each member, or one expression for all, as in `const Square[i in 1..N] = i * i;`"
        );

    public static Diagnostic StrayList(Location location) =>
        Error(
            "DIRM0227",
            location,
            "expected one value, found a list",
            "a list needs a range for each level, as in `const Zone[1..3] = [1, 1, 2];`"
        );

    public static Diagnostic WrongArguments(Location location, string name, string needed, int found) =>
        Error("DIRM0228", location, $"{Code(name)} takes {needed}, but is given {Number(found)}");

    public static Diagnostic QuantifierWithoutIndex(Location location, string name) =>
        Error("DIRM0228", location, $"{Code(name)} takes indices and a colon", $"write `{name}(i in 1..N: ...)`");

    public static Diagnostic LabelHasTwoKinds(Location location, PlantEvent here, PlantEvent other) =>
        Error(
            "DIRM0229",
            location,
            $"{Code(here.Name)} and {Code(other.Name)} both look like {Code(here.Appearance)}, "
                + $"but one is {here.Kind.Keyword()} and the other {other.Kind.Keyword()}",
            "events that share a label are of one kind; give one of them another label"
        );

    public static Diagnostic ListedTwice(Location location, PlantEvent here, PlantEvent there, Location other) =>
        Error(
            "DIRM0229",
            location,
            $"{Code(here.Name)} is {Describe(here)} here, but {Describe(there)} {Where(other, location)}",
            "list each event once for an intruder"
        );

    public static Diagnostic RangeInLabel(Location location) =>
        Error(
            "DIRM0229",
            location,
            "an event has one label, so this cannot be a range",
            "name the indices, as in `buy[u in 1..N, item in 1..M] as bought[item]`"
        );

    public static Diagnostic AgainstNeedsWeakNotion(Location location, Notion notion) =>
        Error(
            "DIRM0230",
            location,
            $"`against` does not go with {Code(notion.ToString())}",
            "it goes with `opaque`, `initially opaque`, `opaque forever` and `opaque for K steps`"
        );

    public static Diagnostic NeedsOneMember(Location location, string family) =>
        WholeFamily(location, family, $"name one member, or write `any(i in 1..N: {family}[i]...)`");

    public static Diagnostic DeadlockInMachine(Location location) =>
        Error(
            "DIRM0212",
            location,
            "`deadlock` depends on the transitions, so a machine cannot read it",
            "use it in a secret, a policy or a check"
        );

    public static Diagnostic InitiallyReadsTransducer(Location location, string transducer) =>
        Error(
            "DIRM0212",
            location,
            $"`initially` cannot read the transducer {Code(transducer)}",
            "a transducer has one start, so leave it out"
        );

    private static string Describe(PlantEvent seen) => seen.Kind.Keyword() + (seen.Label is null ? "" : $" as {Code(seen.Label)}");

    private static string Describe(NameKind kind) =>
        kind switch
        {
            NameKind.Event => "an event",
            NameKind.Index => "an index",
            NameKind.Intruder => "an intruder",
            NameKind.EnumerationMember => "a member of this enumeration",
            _ => $"a {kind.ToString().ToLowerInvariant()}",
        };

    private static Diagnostic Error(string code, Location location, string message, string? help = null) =>
        new(code, Severity.Error, location, message, help);
}
