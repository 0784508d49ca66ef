using System.Diagnostics;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>Decides the checks of every file, whatever becomes of the others.</summary>
internal sealed class CheckRunner(Session session, bool showsStats)
{
    private readonly IReadOnlyList<string> wanted = session.CheckNames();
    private readonly List<CheckDeclaration> known = [];

    /// <summary>Files that a search found and that have no check. Each is fine if a model turns out to import it.</summary>
    private readonly List<(string Path, IReadOnlyList<Diagnostic> Diagnostics)> parts = [];
    private ExitCode exitCode;
    private bool hasUnreadModel;

    public ExitCode Run(IReadOnlyList<string> arguments, Action<CheckOutcome> show)
    {
        SharedOptions.ReadEngine(session.Parse);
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

        foreach (var name in wanted.Where(name => known.Count > 0 && !hasUnreadModel && !known.Exists(check => check.IsPickedBy(name))))
        {
            exitCode = exitCode.And(session.Fail(ToolDiagnostics.NoSuchCheck(name, known)).ExitCode);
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
            Attempt(() => files.AddRange(ModelSearch.Search(session, argument)?.Select(path => (path, true)) ?? [(argument, false)]));
        }

        // A link in another folder imports other files, so it is another model.
        return [.. files.DistinctBy(file => (session.Host.RealPath(file.Path), session.Host.RealFolder(file.Path)))];
    }

    private void CheckFile(string path, bool wasFound, Action<CheckOutcome> show)
    {
        var clock = Stopwatch.StartNew();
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

        ShowStats(path, [new Phase("reading", clock.Elapsed, Figures.Count(compilation.Checks.Count, "check"))]);
        if (wasFound && compilation.Checks.Count == 0)
        {
            parts.Add((path, compilation.Diagnostics));
            return;
        }

        known.AddRange(compilation.Checks);
        session.ReportOrFail(compilation.Diagnostics);
        if (compilation.Checks.Count == 0)
        {
            throw session.FailWithNoCheck(path);
        }

        List<CheckDeclaration> checks = [.. compilation.Checks.Where(check => wanted.Count == 0 || wanted.Any(check.IsPickedBy))];
        var nameWidth = checks.Select(check => DisplayText.Width(DisplayText.Escape(check.Name))).DefaultIfEmpty().Max();
        var siblings = checks.ToLookup(check => check.Family);
        var checker = session.NewChecker(compilation);
        checks.ForEach(check =>
        {
            var result = session.Check(checker, check);
            show(new CheckOutcome(path, result, nameWidth, check.Family is null ? 1 : siblings[check.Family].Count()));
            ShowStats($"{path}, {check.Name}", result.Phases);
        });
    }

    private void ShowStats(string subject, IReadOnlyList<Phase> phases)
    {
        if (!showsStats)
        {
            return;
        }

        var (error, width) = (session.Host.Error, phases.Select(phase => phase.Name.Length).Append(20).Max());
        session.Host.Output.Flush();
        error.WriteLine($"time for {DisplayText.Escape(subject)}:");
        foreach (var phase in phases)
        {
            error.WriteLine($"  {phase.Name.PadRight(width)}  {Figures.Time(phase.Elapsed).PadLeft(9)}  {phase.Detail}");
        }

        error.Flush();
    }
}
