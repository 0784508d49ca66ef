using System.CommandLine;
using DirmLang.Cli.Checking;

namespace DirmLang.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Host host)
    {
        var files = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "A .dirm, .fsm, .gen, .wmod, .xmd or .xml file, a folder, or a pattern such as 'models/**/*.dirm'.",
        };
        var json = SharedOptions.Json();
        var sarif = new Option<string?>(SharedOptions.SarifName)
        {
            HelpName = "FILE",
            Description = "Also write the failures and diagnostics as SARIF 2.1.0.",
        };
        var report = new Option<string?>(SharedOptions.PageName)
        {
            HelpName = "FILE.html",
            Description = "Also write a page that shows each verdict and steps through each leak.",
        };
        var quiet = new Option<bool>("--quiet", "-q") { Description = "Leave out the checks that hold." };
        var stats = new Option<bool>("--stats") { Description = "Say on standard error where the time went." };
        var command = new Command("check", "Decide every check of some models, and show each leak step by step.")
        {
            files,
            SharedOptions.Checks(),
            json,
            sarif,
            report,
            quiet,
            stats,
            SharedOptions.EngineOption(),
        };
        command.AddModelOptions();
        command.AddExamples(
            "dirm check model.dirm",
            "dirm check model.dirm --check Privacy --const N=6",
            "dirm check model.dirm --report leak.html",
            "dirm check models --quiet --timeout 5m --sarif opacity.sarif",
            "dirm check plant.fsm --notion initial --secret 3,4"
        );
        command.SetAction(host, session =>
        {
            var reports = new ReportFiles(session, session.Get(sarif), session.Get(report));
            var (exitCode, printsReport) = (ExitCode.Success, session.Files.TakesStandardOutput);
            session.Files.Print(session.Get(json));
            session.OutlastsWarnings = true;

            void Run(Action<CheckOutcome> show) =>
                exitCode = reports.Save(new CheckRunner(session, session.Get(stats)).Run(session.Get(files), outcome =>
                    {
                        show(outcome);
                        reports.Add(outcome);
                    }));

            if (session.Get(json))
            {
                session.WriteDocument(null, writer =>
                {
                    writer.WriteStartArray("checks");
                    Run(outcome => CheckJson.Write(writer, outcome, session));
                    writer.WriteEndArray();
                });
            }
            else if (printsReport)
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
}
