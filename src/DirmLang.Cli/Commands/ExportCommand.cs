using System.CommandLine;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Emit;
using DirmLang.Formats;

namespace DirmLang.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Host host)
    {
        var file = new Argument<string>("FILE") { Description = "The model." };
        var to = new Option<string>("--to")
        {
            HelpName = "fsm|gen|mata",
            Description = "The format: UMDES and DESops, libFAUDES, or Mata.",
            Required = true,
        };
        var releasable = new Option<string?>("--releasable")
        {
            HelpName = "observable|unobservable",
            Description = "For fsm and gen: give up the policy, and write releasable events as this kind. The verdict may change.",
        };
        var output = SharedOptions.Output();
        var command = new Command("export", "Write a check's plant in another tool's format, with the secret states marked.")
        {
            file,
            to,
            SharedOptions.Check(),
            output,
            releasable,
        };
        command.AddModelOptions();
        command.AddExamples(
            "dirm export model.dirm --to gen --output model.gen",
            "dirm export model.dirm --check Privacy --to fsm --releasable observable",
            "dirm export model.dirm --check Privacy --to mata"
        );
        command.SetAction(host, session =>
            Run(session, session.Get(file), ReadFormat(session.Get(to)), ReadKind(session.Get(releasable)), session.Get(output))
        );
        return command;
    }

    private static ExitCode Run(Session session, string path, FileFormat format, EventKind? releasableAs, string? output)
    {
        if (!format.HoldsAutomata && releasableAs is not null)
        {
            throw new UsageException($"`--releasable` does not apply to `--to {format}`, which holds the policy", "leave it out");
        }

        var compilation = session.Load(path);
        var export = ModelConversion.Export(session.LowerOne(compilation), format, compilation.ModelName, releasableAs, session.Budget);
        session.ReportOrFail(export.Diagnostics);
        session.WriteText(output, export.WriteTo);
        return ExitCode.Success;
    }

    private static FileFormat ReadFormat(string text)
    {
        var foreign = FileFormat.All.Where(format => format != FileFormat.Dirm && format.IsWritten).ToList();
        return foreign.Find(format => format.Name.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw UsageException.BadValue("--to", text, Suggestions.OneOf(foreign.ConvertAll(format => format.Name)));
    }

    private static EventKind? ReadKind(string? text) =>
        text?.ToUpperInvariant() switch
        {
            null => null,
            "OBSERVABLE" => EventKind.Observable,
            "UNOBSERVABLE" => EventKind.Unobservable,
            _ => throw UsageException.BadValue("--releasable", text, "`observable` or `unobservable`"),
        };
}
