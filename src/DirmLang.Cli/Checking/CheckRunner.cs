using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Lowering;
using DirmLang.Tracing;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>Decides the checks of every file, whatever becomes of the others.</summary>
internal sealed class CheckRunner(Session session, bool showsStats)
{
    private readonly IReadOnlyList<string> wanted = session.CheckNames();
    private readonly List<string> knownNames = [];

    /// <summary>Files that a search found and that have no check. Each is fine if a model turns out to import it.</summary>
    private readonly List<(string Path, IReadOnlyList<Diagnostic> Diagnostics)> parts = [];
    private ExitCode exitCode;
    private bool hasUnreadModel;

    public ExitCode Run(IReadOnlyList<string> arguments, Action<CheckOutcome> show)
    {
        var files = Expand(arguments);
        if (ExitCodes.Of(() => session.RequirePeerForItsOptions(files.Select(file => file.Path))) != ExitCode.Success)
        {
            return ExitCode.BadInput;
        }

        foreach (var (path, wasFound) in files)
        {
            Attempt(() => CheckFile(path, wasFound, outcome =>
            {
                exitCode = exitCode.And(outcome.ExitCode);
                show(outcome);
            }));
        }

        foreach (var (path, diagnostics) in parts.Where(part => !hasUnreadModel && !session.WasImported(part.Path)))
        {
            Attempt(() =>
            {
                session.ReportOrFail(diagnostics);
                throw session.FailWithNoCheck(path);
            });
        }

        foreach (var name in wanted.Except(knownNames).Where(_ => knownNames.Count > 0 && !hasUnreadModel))
        {
            exitCode = exitCode.And(session.Fail(ToolDiagnostics.NoSuchCheck(name, [.. knownNames.Distinct()])).ExitCode);
        }

        return exitCode.And(session.WarningsExitCode);
    }

    /// <summary>The work changes the exit code too, so it must be done before that is read.</summary>
    private void Attempt(Action work)
    {
        var result = ExitCodes.Of(work);
        exitCode = exitCode.And(result);
    }

    private List<(string Path, bool WasFound)> Expand(IReadOnlyList<string> arguments)
    {
        var files = new List<(string Path, bool WasFound)>();
        foreach (var argument in arguments)
        {
            Attempt(() => files.AddRange(ModelFiles.Search(session, argument)?.Select(path => (path, true)) ?? [(argument, false)]));
        }

        // A link in another folder imports other files, so it is another model.
        return [.. files.DistinctBy(file => (session.Host.RealPath(file.Path), session.Host.RealFolder(file.Path)))];
    }

    private void CheckFile(string path, bool wasFound, Action<CheckOutcome> show)
    {
        var started = session.Budget.Elapsed;
        Compilation compilation;
        try
        {
            compilation = session.Compile(path);
        }
        catch (CommandFailedException failure) when (failure.ExitCode == ExitCode.Unknown)
        {
            hasUnreadModel = true;
            show(new CheckOutcome(path, null));
            return;
        }

        ShowStats(path, [new Phase("reading", session.Budget.Elapsed - started, Figures.Count(compilation.Checks.Count, "check"))]);
        if (wasFound && compilation.Checks.Count == 0)
        {
            parts.Add((path, compilation.Diagnostics));
            return;
        }

        knownNames.AddRange(compilation.Checks.Select(check => check.Name));
        session.ReportOrFail(compilation.Diagnostics);
        if (compilation.Checks.Count == 0)
        {
            throw session.FailWithNoCheck(path);
        }

        List<CheckDeclaration> checks = [.. compilation.Checks.Where(check => wanted.Count == 0 || wanted.Contains(check.Name))];
        LoweredCheck? previous = null;
        foreach (var check in checks)
        {
            // Dropping the last plant before the next is built halves the peak.
            var lowersAlike = previous?.Declaration is { } last && last.Secret == check.Secret && compilation.SharePolicies(last, check);
            previous = lowersAlike ? previous! with { Declaration = check } : null;
            session.Report(previous is null ? [] : ClaimWarnings.For(previous).WorthReading());
            var phases = new List<Phase>();
            var outcome = Decide(new CheckOutcome(path, check) { Siblings = checks }, compilation, previous, phases);
            previous = outcome.Search?.Check;
            if (outcome.Search is var (lowered, result))
            {
                session.Report(PastWarning.For(compilation, lowered, result, session.Limits, session.Cancellation));
            }

            show(outcome);
            ShowStats($"{path}, {check.Name}", phases);
        }
    }

    private CheckOutcome Decide(CheckOutcome outcome, Compilation compilation, LoweredCheck? check, List<Phase> phases)
    {
        try
        {
            var started = session.Budget.Elapsed;
            if (check is null)
            {
                var lowering = session.TryLower(compilation, [outcome.Declaration!]);
                phases.Add(new Phase("lowering", session.Budget.Elapsed - started, Figures.Count(lowering.StatesBuilt, "state")));
                if (lowering.Stopped != StopReason.None)
                {
                    return outcome with { Stop = (session.Explain(lowering.Stopped), VerdictDiagnostics.HowFar(lowering)), StatesBuilt = lowering.StatesBuilt };
                }

                (check, started) = (lowering.Checks[0], session.Budget.Elapsed);
            }

            using var progress = session.Begin($"checking {check.Declaration.Name}");
            var result = OpacityVerifier.Verify(check, session.Limits, session.Host.ShowsProgress ? progress : null, session.Cancellation);
            var time = session.Budget.Elapsed - started;
            phases.Add(new Phase("searching", time, $"{Figures.Count(result.Progress.Estimates, "estimate")}, {Figures.Size(result.Progress.Bytes)}"));
            phases.AddRange(result.Phases.Select(phase => phase with { Name = $"  {phase.Name}" }));
            return outcome with
            {
                Search = (check, result),
                SearchTime = time,
                Stop = result.Verdict == Verdict.Unknown ? (session.Explain(result.Stopped), VerdictDiagnostics.HowFar(result)) : null,
            };
        }
        catch (Exception exception) when (Session.IsOutOfMemory(exception))
        {
            return outcome with { Stop = (StopCause.OutOfMemory, check is null ? "while lowering" : "while searching") };
        }
    }

    private void ShowStats(string subject, List<Phase> phases)
    {
        if (!showsStats)
        {
            return;
        }

        var (error, width) = (session.Host.Error, phases.Select(phase => phase.Name.Length).Append(20).Max());
        session.Host.Output.Flush();
        error.WriteLine($"time for {DisplayText.Escape(subject)}:");
        phases.ForEach(phase => error.WriteLine($"  {phase.Name.PadRight(width)}  {Figures.Time(phase.Elapsed),9}  {phase.Detail}"));
        error.Flush();
    }
}
