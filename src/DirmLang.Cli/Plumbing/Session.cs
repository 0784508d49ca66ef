using System.CommandLine;
using System.Diagnostics;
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
    private bool hasPromotedWarning;

    /// <summary>What went wrong within output that was then finished.</summary>
    private ExitCode lateExitCode;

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

    public T Get<T>(Option<T> option) => parse.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => parse.GetValue(argument)!;

    public ExitCode Run(Func<Session, ExitCode> action)
    {
        var exitCode = ExitCode.Success;
        var failure = Guard(() =>
        {
            Start();
            exitCode = action(this);
        });
        exitCode = exitCode.And(failure).And(lateExitCode).And(WarningsExitCode);
        if (parse.WantsJson() && !hasWrittenOutput && exitCode is ExitCode.BadInput or ExitCode.Unknown)
        {
            WriteDocument(null, _ => { });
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

    public void Dispose() => Budget.Dispose();

    private void Start()
    {
        CompileOptions = SharedOptions.ReadCompileOptions(parse) with { RealPath = host.RealPath };
        Budget = new Budget(Limits, SharedOptions.ReadTimeout(parse), host.Interrupted)
        {
            HowToRaise = SharedOptions.HowToRaise,
            Progress = host.ShowsProgress ? this : null,
            OwnsProcess = true,
            Overtime = Overtime,
        };

        // The default is half of what there is, so the system's own bound is near enough.
        if (parse.ValuesOf(SharedOptions.MemoryName).Count > 0)
        {
            host.ConfineMemory(Limits.MaxMemory);
        }

        foreach (var option in SharedOptions.OutputNames)
        {
            if (parse.ValuesOf(option) is [var path])
            {
                Files.Write(option, path);
            }
        }
    }

    /// <summary>Reports whatever ends some work early, and returns the exit code for that.</summary>
    private ExitCode Guard(Action work)
    {
        try
        {
            work();
            return ExitCode.Success;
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
            return Stop(reason, $"running `dirm {parse.CommandResult.Command.Name}`", null).ExitCode;
        }
    }
}
