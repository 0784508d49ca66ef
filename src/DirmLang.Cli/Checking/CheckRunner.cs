using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Cli.Checking;

/// <summary>Decides the checks of every file, whatever becomes of the others, and shows them in the order of the source.</summary>
internal sealed class CheckRunner(Session session, bool showsStats)
{
    /// <summary>The steps of a leak times the states of its plant, up to which telling it takes no time worth sharing.</summary>
    private const long MostQuickStory = 1_000_000;

    private readonly IReadOnlyList<string> wanted = session.CheckNames();
    private readonly List<CheckDeclaration> known = [];

    /// <summary>Files that a search found and that have no check. Each is fine if a model turns out to import it.</summary>
    private readonly List<(string Path, IReadOnlyList<Diagnostic> Diagnostics)> parts = [];
    private ExitCode exitCode;
    private bool hasUnreadModel;

    /// <summary>Only one model's checker is kept, since it holds a plant.</summary>
    private (Compilation Model, Checker Checker)? latest;

    public ExitCode Run(IReadOnlyList<string> arguments, Action<CheckOutcome> show)
    {
        SharedOptions.ReadEngine(session.Parse);
        var files = Expand(arguments);
        if (ExitCodes.Of(() => session.RequirePeerForItsOptions(files.Select(file => file.Path))) != ExitCode.Success)
        {
            return ExitCode.BadInput;
        }

        files.ForEach(file => session.Files.Read(file.Path, "model"));
        Decide(files, outcome =>
        {
            exitCode = exitCode.And(outcome.ExitCode);
            show(outcome);
        });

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

    private void Decide(List<(string Path, bool WasFound)> files, Action<CheckOutcome> show)
    {
        var jobs = files.ConvertAll(file => new FileJob(session, file.Path, Read, JobsOf));
        using var output = files
            .Zip(jobs)
            .SelectMany(each => Show(each.First.Path, each.First.WasFound, each.Second, show))
            .GetEnumerator();
        var hasMore = output.MoveNext();
        foreach (var job in new TimeSharing(() => session.Budget.TimeLeft).Run(jobs))
        {
            if (job is CheckJob { Result.Answer.HasErrors: true } broken)
            {
                // The model's later checks will not be shown.
                jobs.Find(file => file.Checks.Contains(broken))?.WithdrawAfter(broken);
            }

            while (hasMore && output.Current.IsSettled && !MustWaitForVerdicts(output.Current))
            {
                hasMore = output.MoveNext();
            }

            if (job is CheckJob waiting && session.Budget.IsShortOfMemory)
            {
                waiting.DropPlant();
            }
        }

        latest = null;
        session.Overtime.Renew();
        while (hasMore)
        {
            hasMore = output.MoveNext();
        }
    }

    /// <summary>Under a time limit, a leak that may be slow to show does not take the time of other checks.</summary>
    private bool MustWaitForVerdicts(Job job) =>
        session.Budget.TimeLeft is not null
        && job is CheckJob { Result: { Leak.Steps.Count: var steps } result }
        && !((long)steps * result.Excerpt?.Check.Plant.StateCount <= MostQuickStory);

    private Compilation Read(Budget share, string path)
    {
        latest = null;
        return session.CompileWithin(share, path);
    }

    private List<CheckJob> JobsOf(Compilation model) =>
        model.HasErrors
            ? []
            :
            [
                .. ChecksOf(model)
                    .Select(check => new CheckJob(check, model, session.Budget, share =>
                    {
                        latest = latest?.Model == model ? latest : (model, session.NewChecker(model));
                        return session.Check(latest.Value.Checker, check, share);
                    })),
            ];

    private List<CheckDeclaration> ChecksOf(Compilation model) =>
        [.. model.Checks.Where(check => wanted.Count == 0 || wanted.Any(check.IsPickedBy))];

    /// <summary>Shows one file. It gives each job that it needs, and may be resumed once that is settled.</summary>
    private IEnumerable<Job> Show(string path, bool wasFound, FileJob file, Action<CheckOutcome> show)
    {
        yield return file;
        List<CheckDeclaration> checks = [];
        Attempt(() => checks = ShowReading(path, wasFound, file, show));
        var nameWidth = checks.Select(check => DisplayText.Width(DisplayText.Escape(check.Name))).DefaultIfEmpty().Max();
        var siblings = checks.ToLookup(check => check.Family);
        foreach (var (check, job) in checks.Zip(file.Checks))
        {
            yield return job;
            if (
                !ShowCheck(
                    new CheckOutcome(path, job.TakeResult(), nameWidth, check.Family is null ? 1 : siblings[check.Family].Count()),
                    show
                )
            )
            {
                break;
            }
        }

        file.Close();
    }

    /// <summary>Returns false if the check found an error in its model.</summary>
    private bool ShowCheck(CheckOutcome outcome, Action<CheckOutcome> show)
    {
        var result = outcome.Result!;
        Attempt(() => session.ReportOrFail(result.Diagnostics));
        if (!result.Answer.HasErrors)
        {
            show(outcome);
            ShowStats($"{outcome.File}, {result.Check.Name}", result.Phases);
        }

        return !result.Answer.HasErrors;
    }

    /// <summary>Reports what reading a file found, and returns its checks to show.</summary>
    private List<CheckDeclaration> ShowReading(string path, bool wasFound, FileJob file, Action<CheckOutcome> show)
    {
        Compilation compilation;
        try
        {
            compilation = file.Take();
        }
        catch (CommandFailedException failure) when (failure.ExitCode == ExitCode.Unknown)
        {
            hasUnreadModel = true;
            show(new CheckOutcome(path, null));
            return [];
        }

        ShowStats(path, [new Phase("reading", file.Elapsed, Figures.Count(compilation.Checks.Count, "check"))]);
        if (wasFound && compilation.Checks.Count == 0)
        {
            parts.Add((path, compilation.Diagnostics));
            return [];
        }

        known.AddRange(compilation.Checks);
        session.ReportOrFail(compilation.Diagnostics);
        return compilation.Checks.Count == 0 ? throw session.FailWithNoCheck(path) : ChecksOf(compilation);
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
