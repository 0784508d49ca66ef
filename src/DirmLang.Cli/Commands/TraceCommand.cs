using System.CommandLine;
using DirmLang.Automata;
using DirmLang.Cli.Replaying;
using DirmLang.Replay;
using DirmLang.Text;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Cli.Commands;

internal static class TraceCommand
{
    public static Command Create(Host host)
    {
        var file = new Argument<string>("FILE") { Description = "A model, or another tool's file." };
        var events = new Argument<string[]>("EVENT")
        {
            Arity = ArgumentArity.ZeroOrMore,
            Description = "The events in order. Where the plant has a choice, EVENT@STATE says where it went.",
        };
        var from = new Option<string?>("--from") { HelpName = "STATE", Description = "The initial state, if the plant has several." };
        var witness = new Option<bool>("--witness") { Description = "Replay the whole of the leak that `dirm check` finds." };
        var log = new Option<string?>("--log")
        {
            HelpName = "FILE",
            Description = "Read the events from a log of any length; - is standard input.",
        };
        var format = new Option<string?>("--log-format")
        {
            HelpName = "lines|csv|tsv|jsonl",
            Description = "The log's format. Default: by its extension or first line.",
        };
        var column = new Option<string?>("--column")
        {
            HelpName = "NAME|N",
            Description = "The CSV column or JSON property with the event. Default: event.",
        };
        var skip = new Option<bool>("--skip-others")
        {
            Description = "Pass over the entries that hold none of the model's events, and count them.",
        };
        var partial = new Option<bool>("--without-unobservable")
        {
            Description = "The log lacks the unobservable events. Say for each line whether the secret is, may be, or is not revealed.",
        };
        var published = new Option<bool>("--published")
        {
            Description = "The log holds only what was published, one publication a line. Show what the intruder knows.",
        };
        var json = SharedOptions.Json();
        var command = new Command("trace", "Replay a run or a log, and show what the intruder sees and knows.")
        {
            file,
            events,
            SharedOptions.Check(),
            from,
            witness,
            SharedOptions.EngineOption(),
            log,
            partial,
            published,
            format,
            column,
            skip,
            LogReading.FileOrderOption(),
            json,
        };
        command.AddModelOptions();
        command.AddExamples(
            "dirm trace model.dirm --check Privacy login read flush",
            "dirm trace model.dirm --from Idle walk@aisle=2 'scan[2]'",
            "dirm trace model.dirm --log audit.csv --column action",
            "dirm trace model.dirm --log audit.log --without-unobservable",
            "dirm trace model.dirm --log published.jsonl --published",
            "tail -n +1 -f audit.jsonl | dirm trace model.dirm --log -"
        );
        command.SetAction(host, session =>
        {
            var logPath = session.Get(log);
            var describesEvents = session.Get(skip) || (session.Get(format) ?? session.Get(column)) is not null;
            Refuse(
                logPath is not null && session.Get(events).Length > 0,
                "events cannot be given together with `--log`",
                "leave out one or the other"
            );
            Refuse(
                session.Get(witness) && (logPath is not null || session.Get(from) is not null || session.Get(events).Length > 0),
                "`--witness` finds a run of its own",
                "leave out the events, `--from` and `--log`"
            );
            Refuse(
                logPath is null && describesEvents,
                "`--log-format`, `--column` and `--skip-others` describe a log",
                "add `--log FILE`, or `--log -` for standard input"
            );
            Refuse(
                session.Get(published) && (session.Get(partial) || describesEvents || session.Get(from) is not null),
                "`--published` reads publications, and knows only what the intruder does",
                "leave out `--without-unobservable`, `--log-format`, `--column`, `--skip-others` and `--from`"
            );
            Refuse(
                logPath is null && (session.Get(partial) || session.Get(published)),
                "`--without-unobservable` and `--published` describe a log",
                "add `--log FILE`, or `--log -` for standard input"
            );
            Refuse(
                logPath == "-" && session.Get(file) == "-",
                "the model and the log cannot both come from standard input",
                "put one of them in a file"
            );
            var layout = ReadLayout(session.Get(format), session.Get(column)) with { SkipsOthers = session.Get(skip) };
            if (logPath is not null)
            {
                session.Files.Read(logPath, "log");
            }

            var compilation = session.Load(session.Get(file));
            if (logPath is not null)
            {
                var (space, reading) = (session.SpaceOf(compilation), new LogReading(session, logPath, layout));
                if ((session.Get(published) || session.Get(partial)) && LogAudit.WhyNot(space) is { } reason)
                {
                    throw new UsageException(
                        $"`{(session.Get(published) ? published : partial).Name}` does not work here: {reason}",
                        "leave the option out, and give a log with every event of the plant"
                    );
                }

                return session.Get(published) ? new AuditReport(session, reading).Run(() => new PublicationAudit(space), session.Get(json))
                    : session.Get(partial)
                        ? new AuditReport(session, reading).Run(
                            () => new PartialLogAudit(space, session.Get(from), session.Budget),
                            session.Get(json)
                        )
                    : new LogReport(session, reading, space, session.Get(json)).Run(session.Get(from));
            }

            var trace = session.Get(witness)
                ? FindLeak(session, compilation)
                : RunTrace.Follow(session.SpaceOf(compilation), session.Get(events), session.Get(from), session.Cancellation);
            return Show(session, trace, session.Get(witness), session.Get(json));
        });
        return command;
    }

    /// <summary>If a limit cuts the run short, the message says what is known of it.</summary>
    private static ExitCode Show(Session session, RunTrace trace, bool isWitness, bool asJson)
    {
        var (check, reached, failing) = (trace.Space.Check, 0, trace.FirstMiss);
        var failure = check.Notion.Deadline is null ? "reveals the secret" : "misses the deadline";
        trace.OnStep = step =>
        {
            (reached, failing) = (step.Number, failing ?? (step.RevealedStep is null ? null : step.Number));
            session.Overtime.ThrowIfOver();
        };
        string Activity() =>
            $"showing a run of {Figures.Count(trace.Length, "step")}; "
            + (
                isWitness ? $"it is a witness that {check.Claim(opaque: check.Notion.Kind == NotionKind.Reachable)}"
                : failing is { } step ? $"step {Figures.Number(step)} {failure}"
                : $"none up to step {Figures.Number(reached)} {failure}"
            );

        if (asJson)
        {
            session.WriteJson(null, writer => TraceJson.WriteSteps(writer, trace), Activity);
        }
        else
        {
            session.WriteText(null, writer => trace.WriteTo(writer, session.Palette), Activity);
        }

        // All that was asked of a witness is to show it.
        return failing is null || (isWitness && session.IsTruncated) ? ExitCode.Success : ExitCode.Fails;
    }

    private static void Refuse(bool isWrong, string cause, string help)
    {
        if (isWrong)
        {
            throw new UsageException(cause, help);
        }
    }

    private static LogLayout ReadLayout(string? format, string? column) =>
        new(
            format switch
            {
                null => null,
                "lines" when column is not null => throw new UsageException("a log of plain lines has no columns", "leave out `--column`"),
                "lines" => LogFormat.Lines,
                "csv" => LogFormat.Csv,
                "tsv" => LogFormat.Tsv,
                "jsonl" => LogFormat.JsonLines,
                _ => throw UsageException.BadValue("--log-format", format, "`lines`, `csv`, `tsv` or `jsonl`"),
            },
            column
        );

    private static RunTrace FindLeak(Session session, Compilation compilation)
    {
        var result = session.Check(session.NewChecker(compilation), session.PickCheck(compilation), session.Budget);
        session.ReportOrFail(result.Diagnostics);
        return result.Trace
            ?? throw (
                result.Verdict != Verdict.Unknown
                    ? session.Fail(ToolDiagnostics.NoWitness(result.Check))
                    : session.Fail(result.Failure!, ExitCode.Unknown)
            );
    }
}
