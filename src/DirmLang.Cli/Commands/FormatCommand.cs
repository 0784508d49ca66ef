using System.CommandLine;
using DirmLang.Cli.Checking;
using DirmLang.Formats;
using DirmLang.Formatting;
using DirmLang.Text;

namespace DirmLang.Cli.Commands;

internal static class FormatCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description =
                "A .dirm file, a folder, or a pattern such as 'models/**/*.dirm'. " + "With -, standard input goes to standard output.",
        };
        var check = new Option<bool>("--check")
        {
            Description = "Change nothing. List the files that are not formatted, and exit with 1 if there are any.",
        };
        var command = new Command("fmt", "Lay out models in the standard style, in place.") { files, check };
        command.AddLimitOptions();
        foreach (
            var idle in command
                .Options.Where(option => option.Name is "--max-memory" or "--max-states" or "--max-family-size" or "--max-import-depth")
                .ToList()
        )
        {
            command.Options.Remove(idle);
        }

        command.AddExamples("dirm fmt model.dirm", "dirm fmt --check models");
        command.SetAction(host, session => Run(session, session.Get(files), session.Get(check)));
        return command;
    }

    private static ExitCode Run(Session session, string[] arguments, bool onlyChecks)
    {
        var paths = new List<string>();
        var exitCode = arguments.Aggregate(ExitCode.Success, (code, argument) =>
            code.And(ExitCodes.Of(() => paths.AddRange(Expand(session, argument))))
        );
        return paths
            .DistinctBy(session.Host.RealPath)
            .Aggregate(exitCode, (code, path) => code.And(ExitCodes.Of(() => Format(session, path, onlyChecks))));
    }

    private static IEnumerable<string> Expand(Session session, string argument)
    {
        if (ModelSearch.Search(session, argument) is { } found)
        {
            return found.Where(path => !FileFormat.Of(path).HoldsAutomata);
        }

        return FileFormat.Of(argument).HoldsAutomata
            ? throw session.Fail(ToolDiagnostics.Usage($"`{argument}` is not a .dirm file", "`dirm import` turns it into one"))
            : [argument];
    }

    private static void Format(Session session, string path, bool onlyChecks)
    {
        var file = session.ReadWithBytes(path);
        var formatter = new ModelFormatter(file.Source, session.Limits, session.Cancellation);
        session.ReportOrFail(formatter.Diagnostics);
        var isFilter = !onlyChecks && Session.IsStandardInput(path);
        if (!isFilter && !formatter.ToEdits().Any())
        {
            return;
        }

        if (onlyChecks)
        {
            session.Host.Output.WriteLine($"not formatted: {DisplayText.Escape(path)}");
            throw new CommandFailedException(ExitCode.Fails);
        }

        var formatted = formatter.ToBytes(file.Bytes)
            ?? throw session.Fail(
                ToolDiagnostics.CannotWrite(path, "once formatted, it would be read in another encoding") with
                {
                    Help = "save it as UTF-8 first",
                }
            );
        session.WriteBytes(isFilter ? null : path, stream => stream.Write(formatted));
        if (!isFilter)
        {
            session.Host.Output.WriteLine($"formatted: {DisplayText.Escape(path)}");
        }
    }
}
