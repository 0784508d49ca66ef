using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Cli;

/// <summary>
/// One run of a command: its options, its budget, its diagnostics and its output. A method that cannot do its job
/// reports why and throws <see cref="CommandFailedException"/>.
/// </summary>
internal sealed partial class Session(Host host, ParseResult parse) : IDisposable
{
    private readonly Reporter reporter = new(host);
    private bool hasWrittenOutput, hasPromotedWarning;

    public Host Host => host;

    public ParseResult Parse => parse;

    public Budget Budget { get; } = new(host.Interrupted);

    public Palette Palette { get; } = new(host.ColoursOutput);

    public CompileOptions CompileOptions { get; private set; } = new();

    public Limits Limits => CompileOptions.Limits;

    /// <summary>Fires on Ctrl-C, on SIGTERM and when <c>--timeout</c> is up.</summary>
    public CancellationToken Cancellation => Budget.Cancellation;

    /// <summary>All that has been reported.</summary>
    public IReadOnlyList<Problem> Problems => reporter.Problems;

    /// <summary>Whether the work goes on after a warning that counts as an error. A verdict is still worth having; an output file is not.</summary>
    public bool OutlastsWarnings { get; set; }

    /// <summary>What <c>--warnings-as-errors</c> adds to the exit code so far.</summary>
    public ExitCode WarningsExitCode => hasPromotedWarning ? ExitCode.BadInput : ExitCode.Success;

    public static bool IsStandardOutput([NotNullWhen(false)] string? path) => path is null or "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    public static bool IsOutOfMemory(Exception exception) => exception.GetBaseException() is OutOfMemoryException;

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

    public CommandFailedException Fail(Diagnostic diagnostic, ExitCode exitCode = ExitCode.BadInput) => Fail(Problem.From(diagnostic), exitCode);

    public StopCause Explain(StopReason reason) => Budget.Explain(reason, Limits);

    /// <summary>Shows progress on a terminal, until it is disposed of.</summary>
    public ProgressLine Begin(string activity)
    {
        host.Output.Flush();
        return new ProgressLine(host, activity, Budget.Elapsed);
    }

    /// <summary>Writes a file whole or not at all. Null and <c>-</c> mean standard output.</summary>
    public void WriteText(string? path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        var writer = Host.WriterOver(stream);
        write(writer);
        writer.Flush();
    });

    /// <summary>Writes an object with the given properties, followed by the diagnostics.</summary>
    public void WriteJson(string? path, Action<Utf8JsonWriter> writeProperties) => WriteBytes(path, stream => JsonDocuments.Write(stream, json =>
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
            if (SharedOptions.ReadTimeout(parse) is { } timeout)
            {
                Budget.StopAfter(timeout);
            }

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
        catch (OperationCanceledException)
        {
            return Fail(ToolDiagnostics.Stopped(null, activity, Explain(StopReason.Cancelled)), ExitCode.Unknown).ExitCode;
        }
        catch (Exception exception) when (IsOutOfMemory(exception))
        {
            return Fail(ToolDiagnostics.Stopped(null, activity, exception is InsufficientMemoryException ? Explain(StopReason.Memory) : StopCause.OutOfMemory), ExitCode.Unknown).ExitCode;
        }
    }
}
