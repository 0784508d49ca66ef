using System.CommandLine;
using DirmLang.Automata;
using DirmLang.Cli.Replaying;
using DirmLang.Diagnostics;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Cli.Commands;

internal static class TraceCommand
{
    public static Command Create(Host host)
    {
        var file = new Argument<string>("FILE") { Description = "A .dirm, .fsm or .gen file." };
        var events = new Argument<string[]>("EVENT") { Arity = ArgumentArity.ZeroOrMore, Description = "The events in order. Where the plant has a choice, EVENT@STATE says where it went." };
        var from = new Option<string?>("--from") { HelpName = "STATE", Description = "The initial state, if the plant has several." };
        var witness = new Option<bool>("--witness") { Description = "Replay the whole of the leak that `dirm check` finds." };
        var log = new Option<string?>("--log") { HelpName = "FILE", Description = "Read the events from a log of any length; - is standard input." };
        var format = new Option<string?>("--log-format") { HelpName = "lines|csv|jsonl", Description = "The log's format. Default: by its extension or first line." };
        var column = new Option<string?>("--column") { HelpName = "NAME|N", Description = "The CSV column or JSON property with the event. Default: event." };
        var json = SharedOptions.Json();
        var command = new Command("trace", "Replay a run or a log, and show what the intruder sees and knows.") { file, events, SharedOptions.Check(), from, witness, log, format, column, json };
        command.AddModelOptions();
        command.AddExamples(
            "dirm trace model.dirm --check Privacy login read flush",
            "dirm trace model.dirm --from Idle walk@aisle=2 'scan[2]'",
            "dirm trace model.dirm --log audit.csv --column action",
            "tail -n +1 -f audit.jsonl | dirm trace model.dirm --log -");
        command.SetAction(host, session =>
        {
            var logPath = session.Get(log);
            Refuse(logPath is not null && session.Get(events).Length > 0, "events cannot be given together with `--log`", "leave out one or the other");
            Refuse(session.Get(witness) && (logPath is not null || session.Get(from) is not null || session.Get(events).Length > 0), "`--witness` finds a run of its own", "leave out the events, `--from` and `--log`");
            Refuse(logPath is null && (session.Get(format) ?? session.Get(column)) is not null, "`--log-format` and `--column` describe a log", "add `--log FILE`, or `--log -` for standard input");
            Refuse(logPath == "-" && session.Get(file) == "-", "the model and the log cannot both come from standard input", "put one of them in a file");
            var layout = LogLayout.Parse(session.Get(format), session.Get(column));
            var check = session.LoadCheck(session.Get(file));
            if (logPath is not null)
            {
                return new LogReplay(session, check, logPath, session.Get(json)).Run(session.Get(from), layout);
            }

            var route = session.Get(witness) ? Route.Of(FindWitness(session, check)) : FindRoute(session, check, session.Get(from), session.Get(events));
            var reveals = false;
            if (session.Get(json))
            {
                session.WriteJson(null, writer => reveals = TraceJson.WriteSteps(writer, check, route));
            }
            else
            {
                reveals = LeakStory.Write(host.Output, check, route, session.Palette);
            }

            return reveals ? ExitCode.Fails : ExitCode.Success;
        });
        return command;
    }

    private static void Refuse(bool isWrong, string cause, string help)
    {
        if (isWrong)
        {
            throw new UsageException(cause, help);
        }
    }

    private static Route FindRoute(Session session, LoweredCheck check, string? from, string[] words)
    {
        try
        {
            return RouteFinder.Find(check, from, words, session.Cancellation);
        }
        catch (ReplayException fault)
        {
            throw session.Fail(fault.Problem);
        }
    }

    private static Run FindWitness(Session session, LoweredCheck check)
    {
        VerificationResult result;
        using (var progress = session.Begin($"checking {check.Declaration.Name}"))
        {
            result = OpacityVerifier.Verify(check, session.Limits, progress, session.Cancellation);
        }

        return result.Witness?.Run ?? throw (result.Verdict == Verdict.Opaque
            ? session.Fail(TraceDiagnostics.NoWitness(check.Declaration.Name))
            : session.Fail(VerdictDiagnostics.For(check, result, session.Explain(result.Stopped))!, ExitCode.Unknown));
    }
}
