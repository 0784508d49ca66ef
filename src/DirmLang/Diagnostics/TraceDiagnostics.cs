namespace DirmLang.Diagnostics;

/// <summary>Problems with the events of a trace or a log. Whoever reads the events adds the place.</summary>
internal static class TraceDiagnostics
{
    private const int LongestQuotation = 60;

    public static Problem UnknownEvent(string name, IReadOnlyList<string> events) =>
        new("DIRM0801", $"the model has no event `{Shortened(name)}`", Suggestions.DidYouMean(name, events) ?? $"its events are {ToolDiagnostics.Listed(events)}");

    public static Problem CannotTake(string name, string states, IReadOnlyList<string> enabled) =>
        new("DIRM0802", $"the plant cannot take `{name}` in {states}", enabled.Count == 0 ? "nothing can happen there" : $"it can take {ToolDiagnostics.Listed(enabled)}");

    public static Problem NoSuchSuccessor(string name, string choice, IReadOnlyList<string> choices) =>
        new("DIRM0803", $"`{name}` leads to no state that fits `{Shortened(choice)}`", $"write one of {ToolDiagnostics.Listed(choices)}");

    public static Problem NoSuchInitial(string choice, IReadOnlyList<string> choices) =>
        new("DIRM0803", $"no initial state fits `{Shortened(choice)}`", $"give `--from` one of {ToolDiagnostics.Listed(choices)}");

    public static Problem Ambiguous(string name, IReadOnlyList<string> choices) =>
        new("DIRM0804", $"`{name}` releases the log on some paths that fit the events and not on others", $"say where it leads, with one of {ToolDiagnostics.Listed(choices)}");

    public static Problem NoColumn(string? wanted, IReadOnlyList<string> firstRow) =>
        new("DIRM0805", wanted is null ? "cannot tell which column holds the events" : $"the log has no column `{wanted}`", $"give `--column` a name or a number from 1; the first row has {ToolDiagnostics.Listed([.. firstRow.Select(Shortened)])}");

    public static Problem RepeatedColumn(string name) => new("DIRM0805", $"`{name}` stands here twice", "remove one, or for CSV give `--column` a number from 1");

    public static Problem NoEvent(string column) => new("DIRM0806", $"this entry has no event in {column}", "remove the entry, or name another column or property with `--column`");

    public static Problem Malformed(string cause, string? help = null) => new("DIRM0807", cause, help);

    public static Problem TakenAsHeader(string text) =>
        new("DIRM0808", $"`{Shortened(text)}` is not an event, so this line was taken as a header", "if it is one, name the column with `--column`", Severity: Severity.Warning);

    public static Problem EmptyLog() => new("DIRM0809", "the log holds no event", Severity: Severity.Warning);

    public static Problem NoWitness(string check) => new("DIRM0810", $"no run reveals the secret of `{check}`, so there is no witness to replay");

    private static string Shortened(string text) => text.Length > LongestQuotation ? text.Remove(LongestQuotation) + "..." : text;
}
