using System.CommandLine;
using DirmLang.CodeGen;
using DirmLang.Text;

namespace DirmLang.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create(Host host)
    {
        var usual = new MonitorOptions();
        var file = new Argument<string>("FILE") { Description = "The model." };
        var output = SharedOptions.Output();
        var @namespace = new Option<string?>("--namespace")
        {
            HelpName = "NS",
            Description = $"The namespace of the code. Default: {usual.Namespace}.",
        };
        var visibility = new Option<string?>("--visibility")
        {
            HelpName = "public|internal",
            Description = "The visibility of the class. Default: public.",
        };
        var budget = new Option<string?>("--table-budget")
        {
            HelpName = "N",
            Description = $"Use bit sets for a check whose tables would hold more numbers. Default: {usual.TableBudget}.",
        };
        var maxSize = new Option<string?>("--max-monitor-size")
        {
            HelpName = "N",
            Description = $"Write only publishers for a check whose product would take more numbers. Default: {usual.MaxSize}.",
        };
        var command = new Command(
            "generate",
            "Write C# monitors, publishers and observers for a model's checks. It does not run the checks."
        )
        {
            file,
            output,
            @namespace,
            visibility,
            SharedOptions.Checks(),
            budget,
            maxSize,
        };
        command.AddModelOptions();
        command.AddExamples(
            "dirm generate model.dirm --namespace Shop.Audit --output Model.cs",
            "dirm generate model.dirm --check Privacy --const N=6"
        );
        command.SetAction(host, session =>
        {
            var options = new MonitorOptions
            {
                Namespace = session.Get(@namespace) switch
                {
                    null => usual.Namespace,
                    var name when MonitorOptions.ToNamespace(name) == name => name,
                    var other => throw UsageException.BadValue(@namespace.Name, other, "a C# namespace, such as `Shop.Audit`"),
                },
                IsPublic = session.Get(visibility) switch
                {
                    null or "public" => true,
                    "internal" => false,
                    var other => throw UsageException.BadValue(visibility.Name, other, "`public` or `internal`"),
                },
                TableBudget = Count(session, budget) ?? usual.TableBudget,
                MaxSize = Count(session, maxSize) ?? usual.MaxSize,
            };
            var code = Generate(session, session.Get(file), options);
            session.WriteText(session.Get(output), writer => writer.Write(code));
            return ExitCode.Success;
        });
        return command;
    }

    private static int? Count(Session session, Option<string?> option) =>
        session.Get(option) is { } text
            ? Quantity.Count(text, least: 0) ?? throw UsageException.BadValue(option.Name, text, "a whole number from 0 up")
            : null;

    private static string Generate(Session session, string path, MonitorOptions options)
    {
        var compilation = session.Load(path);
        var checks = session.PickChecks(compilation);
        MonitorFile file;
        using (session.Begin($"generating {compilation.ModelName}"))
        {
            file = session.Overtime.Await(_ => MonitorFile.Generate(compilation, options, checks, session.Budget));
        }

        if (file.StoppedLowering is { } lowering)
        {
            // The tool reports a limit in the same words, and with the same exit code, in every command.
            session.ReportOrFail([.. file.Diagnostics.SkipLast(1)]);
            throw session.StopAt(lowering);
        }

        session.ReportOrFail(file.Diagnostics);
        return file.Code!;
    }
}
