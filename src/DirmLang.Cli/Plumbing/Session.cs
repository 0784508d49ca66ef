using System.CommandLine;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using DirmLang.Budgets;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Cli;

/// <summary>
/// One run of a command: its options, its budget, its diagnostics and its output. A method that cannot do its job
/// reports why and throws <see cref="CommandFailedException"/>.
/// </summary>
internal sealed partial class Session(Host host, ParseResult parse) : IProgress<string>, IDisposable
{
    private readonly Reporter reporter = new(host);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private ProgressLine? progress;
    private bool hasWrittenOutput,
        hasPromotedWarning;

    public Host Host => host;

    public ParseResult Parse => parse;

    public Budget Budget { get; private set; } = new(cancellation: host.Interrupted);

    public Palette Palette => host.ColoursOutput ? Palette.Coloured : Palette.Plain;

    public CompileOptions CompileOptions { get; private set; } = new();

    public Limits Limits => CompileOptions.Limits;

    /// <summary>Fires on Ctrl-C, on SIGTERM and when <c>--timeout</c> is up.</summary>
    public CancellationToken Cancellation => Budget.Cancellation;

    /// <summary>All that has been reported.</summary>
    public IReadOnlyList<Problem> Problems => reporter.Problems;

    /// <summary>
    /// Whether the work goes on after a warning that counts as an error. A verdict is still worth having; an output file is not.
    /// </summary>
    public bool OutlastsWarnings { get; set; }

    /// <summary>What <c>--warnings-as-errors</c> adds to the exit code so far.</summary>
    public ExitCode WarningsExitCode => hasPromotedWarning ? ExitCode.BadInput : ExitCode.Success;

    public static bool IsStandardOutput([NotNullWhen(false)] string? path) =>
        path is null or "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    public T Get<T>(Option<T> option) => parse.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => parse.GetValue(argument)!;

    public ExitCode Run(Func<Session, ExitCode> action)
    {
        var exitCode = Guard(action).And(WarningsExitCode);
        if (parse.WantsJson() && !hasWrittenOutput && exitCode is ExitCode.BadInput or ExitCode.Unknown)
        {
            WriteJson(null, _ => { });
        }

        return exitCode;
    }

    public void Report(Problem problem)
    {
        var isPromoted = problem.Severity == Severity.Warning && parse.WantsWarningsAsErrors();
        hasPromotedWarning |= isPromoted;
        reporter.Report(isPromoted ? problem with { Severity = Severity.Error } : problem);
    }

    public void Report(Diagnostic diagnostic) => Report(Problem.From(diagnostic));

    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            Report(diagnostic);
        }
    }

    /// <summary>Reports the diagnostics, and fails if one is an error.</summary>
    public void ReportOrFail(IReadOnlyList<Diagnostic> diagnostics)
    {
        Report(diagnostics);
        if (diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error) || (hasPromotedWarning && !OutlastsWarnings))
        {
            throw new CommandFailedException(ExitCode.BadInput);
        }
    }

    /// <summary>Reports a problem, and returns the exception to throw.</summary>
    public CommandFailedException Fail(Problem problem, ExitCode exitCode = ExitCode.BadInput)
    {
        Report(problem);
        return new CommandFailedException(exitCode);
    }

    public CommandFailedException Fail(Diagnostic diagnostic, ExitCode exitCode = ExitCode.BadInput) =>
        Fail(Problem.From(diagnostic), exitCode);

    /// <summary>Reports that a limit ended some work, and returns the exception to throw.</summary>
    public CommandFailedException Stop(StopReason reason, string activity, string? path) =>
        Fail(Budget.Explain(reason).While(activity, path), ExitCode.Unknown);

    void IProgress<string>.Report(string value) => progress?.Report(value);

    /// <summary>Shows progress on a terminal, until it is disposed of.</summary>
    public ProgressLine Begin(string activity)
    {
        host.Output.Flush();
        return progress = new ProgressLine(host, activity, clock.Elapsed);
    }

    /// <summary>Writes a file whole or not at all. Null and <c>-</c> mean standard output.</summary>
    public void WriteText(string? path, Action<TextWriter> write) => WriteBytes(path, stream =>
        {
            var writer = Host.WriterOver(stream);
            write(writer);
            writer.Flush();
        });

    /// <summary>Writes an object with the given properties, followed by the diagnostics.</summary>
    public void WriteJson(string? path, Action<Utf8JsonWriter> writeProperties) =>
        WriteBytes(path, stream => JsonDocuments.Write(stream, json =>
            {
                writeProperties(json);
                reporter.WriteDiagnostics(json);
            }));

    public void WriteBytes(string? path, Action<Stream> write)
    {
        host.Output.Flush();
        if (IsStandardOutput(path))
        {
            hasWrittenOutput = true;
            write(host.OutputStream);
        }
        else if (path is "/dev/stderr" or "/dev/fd/2")
        {
            write(host.ErrorStream);
        }
        else
        {
            WriteFile(path, write);
        }
    }

    public void Dispose() => Budget.Dispose();

    private void WriteFile(string path, Action<Stream> write)
    {
        try
        {
            FileFaults.RequireFileName(path, host.FullPath(path));
            AtomicFile.Write(host.FullPath(path), write);
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            throw Fail(ToolDiagnostics.CannotWrite(path, FileFaults.Cause(exception)));
        }
    }

    private ExitCode Guard(Func<Session, ExitCode> action)
    {
        var activity = $"running `dirm {parse.CommandResult.Command.Name}`";
        try
        {
            CompileOptions = SharedOptions.ReadCompileOptions(parse) with { ReadFile = ReadImport, RealPath = host.RealPath };
            Budget = new Budget(Limits, SharedOptions.ReadTimeout(parse), host.Interrupted)
            {
                HowToRaise = SharedOptions.HowToRaise,
                Progress = host.ShowsProgress ? this : null,
                OwnsProcess = true,
            };

            return action(this);
        }
        catch (CommandFailedException failure)
        {
            return failure.ExitCode;
        }
        catch (UsageException mistake)
        {
            return Fail(ToolDiagnostics.Usage(mistake.Message, mistake.Help)).ExitCode;
        }
        catch (ProblemException fault)
        {
            return Fail(fault.Problem).ExitCode;
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            return Stop(reason, activity, null).ExitCode;
        }
    }
}
