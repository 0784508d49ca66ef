using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Drawing.Writers;
using DirmLang.Text;

namespace DirmLang.Cli;

/// <summary>Problems with the command line, and with the files that it names.</summary>
internal static class ToolDiagnostics
{
    public static Problem Usage(string cause, string? help = null) => new("DIRM0050", cause, help);

    public static Problem CannotRead(string path, string cause, string? help = null) =>
        new("DIRM0051", $"cannot read the file: {cause}", help, path);

    public static Problem CannotWrite(string path, string cause) => new("DIRM0052", $"cannot write the output: {cause}", null, path);

    public static Problem NoModels(string pattern) =>
        new(
            "DIRM0053",
            "no model was found here",
            "a folder is searched for `.dirm` files; name other files with a pattern such as `models/**/*.fsm`",
            pattern
        );

    public static Diagnostic NoCheck(Location file) =>
        new("DIRM0054", Severity.Error, file, "the model has no check", "add one, such as `check Privacy: MySecret is opaque;`");

    public static Problem NoSuchCheck(string name, IReadOnlyList<CheckDeclaration> checks)
    {
        List<string> known = [.. checks.Select(check => name.Contains('[') ? check.Name : check.Family?.Name ?? check.Name).Distinct()];
        return new(
            "DIRM0055",
            $"there is no check named `{name}`",
            Suggestions.DidYouMean(name, known) ?? $"choose {Suggestions.OneOf(known)}"
        );
    }

    public static Problem SeveralChecks(string path, IReadOnlyList<string> known) =>
        new(
            "DIRM0056",
            $"the model has {known.Count} checks, and this command takes one",
            $"add `--check NAME`, with {Suggestions.OneOf(known)}",
            path
        );

    public static Problem OnlyForPeers(string option) =>
        new(
            "DIRM0057",
            $"`{option}` is for other tools' files, such as `.fsm`, and none was given",
            "a `.dirm` model states its secrets and notions in its checks"
        );

    public static Problem TooLargeForMermaid(string path, int links, int characters) =>
        new(
            "DIRM0059",
            $"Mermaid draws nothing past {Figures.Count(MermaidWriter.MostLinks, "edge")} "
                + $"or {Figures.Count(MermaidWriter.MostCharacters, "character")}, "
                + $"and this diagram has {Figures.Number(links)} and {Figures.Number(characters)}",
            "draw less with `--around` or `--depth`, use `--format svg`, or raise `maxEdges` and `maxTextSize` where Mermaid is set up",
            path,
            Severity: Severity.Warning
        );

    public static Problem LeakNotShown(CheckDeclaration check, StopCause cause) =>
        Problem.From(
            new Diagnostic(
                "DIRM0060",
                Severity.Warning,
                check.Location,
                $"{cause.What} while showing the run of `{check.Name}`; its verdict stands",
                cause.Help
            )
        );

    public static Diagnostic CannotSynthesize(CheckDeclaration check, string reason) =>
        new(
            "DIRM0061",
            Severity.Error,
            check.Location,
            $"`{check.Name}` {reason}, and synthesis only chooses where to release the whole log",
            "name other checks with `--check`, or change the policy by hand and run `dirm check`"
        );

    public static Problem NoWitness(CheckDeclaration check) =>
        new(
            "DIRM0810",
            check.Notion.Deadline is not null ? $"no run misses the deadline of `{check.Name}`, so there is no witness to replay"
                : check.IsAboutReachability ? $"no run reaches the condition of `{check.Name}`, so there is no witness to replay"
                : $"no run reveals the secret of `{check.Name}`, so there is no witness to replay"
        );
}
