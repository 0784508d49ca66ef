using System.CommandLine;
using System.Text.Json;
using DirmLang.Cli.Checking;
using DirmLang.Diagnostics;

namespace DirmLang.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore, Description = "A .dirm, .fsm or .gen file, a folder, or a pattern such as 'models/**/*.dirm'." };
        var json = SharedOptions.Json();
        var sarif = new Option<string?>("--sarif") { HelpName = "FILE", Description = "Also write the failures and diagnostics as SARIF 2.1.0." };
        var quiet = new Option<bool>("--quiet", "-q") { Description = "Leave out the checks that hold." };
        var stats = new Option<bool>("--stats") { Description = "Say on standard error where the time went." };
        var command = new Command("check", "Decide every check of some models, and tell each leak step by step.") { files, SharedOptions.Checks(), json, sarif, quiet, stats };
        command.AddModelOptions();
        command.AddExamples(
            "dirm check model.dirm",
            "dirm check model.dirm --check Privacy --const N=6",
            "dirm check models --quiet --timeout 5m --sarif opacity.sarif",
            "dirm check plant.fsm --notion initial --secret 3,4");
        command.SetAction(host, session =>
        {
            var runner = new CheckRunner(session, session.Get(stats));
            var exitCode = ExitCode.Success;
            var sarifPath = ReportPath(session, sarif, session.Get(json));
            var failures = new List<Diagnostic>();

            void Run(Action<CheckOutcome> show)
            {
                exitCode = runner.Run(session.Get(files), outcome =>
                {
                    show(outcome);
                    if (sarifPath is not null && outcome.Failure() is { } failure)
                    {
                        failures.Add(failure);
                    }
                });
                Save(sarifPath, path => session.WriteBytes(path, stream => Sarif.Write(stream, session.Host, [.. session.Problems, .. failures.Select(Problem.From)], exitCode)));
            }

            void Save(string? path, Action<string> write) => exitCode = path is null ? exitCode : exitCode.And(ExitCodes.Of(() => write(path)));

            if (session.Get(json))
            {
                session.WriteJson(null, writer => WriteJson(writer, Run));
            }
            else if (sarifPath is not null && Session.IsStandardOutput(sarifPath))
            {
                Run(_ => { });
            }
            else
            {
                var text = new CheckText(session, session.Get(quiet));
                Run(text.Write);
                text.WriteSummary(exitCode);
            }

            return exitCode;
        });
        return command;
    }

    private static void WriteJson(Utf8JsonWriter json, Action<Action<CheckOutcome>> run)
    {
        json.WriteStartArray("checks");
        run(outcome => CheckJson.Write(json, outcome));
        json.WriteEndArray();
    }

    private static string? ReportPath(Session session, Option<string?> option, bool outputIsTaken) => session.Get(option) switch
    {
        null => null,

        // With its own file name forgotten, `--sarif *.dirm` would overwrite the first model.
        var path when ModelFiles.IsModel(path) => throw new UsageException($"`{option.Name}` would overwrite the model `{path}`", $"put the name of the report after `{option.Name}`"),
        var path when outputIsTaken && Session.IsStandardOutput(path) => throw new UsageException($"`{option.Name}` and another option both write to standard output", $"give `{option.Name}` a file"),
        var path => path,
    };
}
