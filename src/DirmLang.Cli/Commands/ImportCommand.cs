using System.CommandLine;
using DirmLang.Emit;
using DirmLang.Formats;

namespace DirmLang.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "The .fsm, .gen, .wmod, .xmd and .xml files. Their automata become plants that run in parallel.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = SharedOptions.Output();
        var force = new Option<bool>("--force") { Description = "Replace the output file if it exists." };
        var command = new Command("import", "Turn UMDES, DESops, VEiP, libFAUDES, Supremica, IDES or Nadzoru files into a .dirm model.")
        {
            files,
            output,
            force,
        };
        command.AddModelOptions();
        command.Options.Remove(command.Options.Single(option => option.Name == SharedOptions.ConstName));
        command.AddExamples(
            "dirm import machine.fsm --output machine.dirm",
            "dirm import office.fsm --secret unmarked --notion forever",
            "dirm import robot.gen door.gen --secret Vault"
        );
        command.SetAction(host, session => Run(session, session.Get(files), session.Get(output), session.Get(force)));
        return command;
    }

    private static ExitCode Run(Session session, string[] paths, string? output, bool force)
    {
        if (Array.Find(paths, path => !FileFormat.Of(path).HoldsAutomata) is { } other)
        {
            throw new UsageException(
                $"`{other}` is not a .fsm, .gen, .wmod, .xmd or .xml file",
                "the extension says which format to read; to name the model that is written, use `--output`"
            );
        }

        // An imported model is a starting point that people go on to edit.
        if (!force && !Session.IsStandardOutput(output) && HasContent(session.Host.FullPath(output)))
        {
            throw new UsageException($"`{output}` already exists", "choose another name, or pass `--force` to replace it");
        }

        var import = ModelConversion.Import([.. paths.Select(session.Read)], session.CompileOptions, session.Cancellation);
        session.ReportOrFail(import.Diagnostics);
        session.WriteText(output, import.WriteTo);
        return ExitCode.Success;
    }

    private static bool HasContent(string path) => File.Exists(path) && new FileInfo(path).Length > 0;
}
