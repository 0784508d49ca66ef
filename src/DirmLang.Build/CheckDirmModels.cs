using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Building;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Files;
using DirmLang.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace DirmLang.Build;

/// <summary>Runs the checks of each model that changed since they last held. A check that fails or has no verdict is an error.</summary>
public sealed class CheckDirmModels : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancelled = new();

    /// <summary>The project's <c>DirmModel</c> items, encoded as the generator gets them.</summary>
    public string Models { get; set; } = "";

    /// <summary>The project file, to which a problem with no model belongs.</summary>
    [Required]
    public string Project { get; set; } = "";

    /// <summary>The folder in which to note the checks that held.</summary>
    [Required]
    public string StampFolder { get; set; } = "";

    /// <summary><c>DirmWarningLevel</c>, which the targets file applies through <see cref="WarningsNotAsErrors"/>.</summary>
    public string WarningLevel { get; set; } = "";

    /// <summary>As for the compiler.</summary>
    public bool TreatWarningsAsErrors { get; set; }

    /// <summary>As for the compiler.</summary>
    public string WarningsAsErrors { get; set; } = "";

    /// <summary>As for the compiler.</summary>
    public string WarningsNotAsErrors { get; set; } = "";

    /// <summary>As for the compiler.</summary>
    public string NoWarn { get; set; } = "";

    /// <summary>The notes, so that a clean removes them.</summary>
    [Output]
    public ITaskItem[] Stamps { get; private set; } = [];

    /// <summary>A hash of the models, their imports and their settings, which the compilation takes as an input.</summary>
    [Output]
    public string Digest { get; private set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        var results = new List<(ProjectModel Model, bool Generates, Findings Findings)>();
        var stamps = new List<ITaskItem>();
        foreach (var (path, text) in ModelItem.ReadList(Models).TakeWhile(_ => !cancelled.IsCancellationRequested))
        {
            var settings = new BuildSettings(path, text);
            var stamp = new Stamp(StampFolder, path, settings);
            var findings =
                settings.Errors.Count > 0
                    ? new Findings(new HashedFiles(settings.Limits), HasChecks: true, [.. settings.Errors.Select(BuildMessage.Of)], [])
                    : stamp.ReadIfCurrent() ?? Check(path, settings, stamp);
            var model = new ProjectModel(Links.RealPath(path), [.. findings.Files.PathsRead.Select(Links.RealPath)], findings.HasChecks);
            results.Add((model, settings.Generates, findings));
            stamps.Add(new TaskItem(stamp.Path));
        }

        Stamps = [.. stamps];
        if (cancelled.IsCancellationRequested)
        {
            return false;
        }

        var contents = results.Select(result => result.Findings.Files.Digest);
        Digest = HashedFiles.Hash([Models, TreatWarningsAsErrors, WarningsAsErrors, WarningsNotAsErrors, NoWarn, .. contents]);

        var wholes = results.FindAll(result => !result.Model.IsPartOf(results.Select(other => other.Model)));
        var found = wholes.SelectMany(result => result.Findings.Shared.Concat(result.Findings.Own));
        var leftToGenerator = wholes.Where(result => result.Generates).SelectMany(result => result.Findings.Shared);
        foreach (var message in ProjectProblems(results.Count).Select(BuildMessage.Of).Concat(found).Except(leftToGenerator))
        {
            Report(message);
        }

        return !Log.HasLoggedErrors;
    }

    /// <inheritdoc/>
    public void Cancel() => cancelled.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancelled.Dispose();

    private IEnumerable<Diagnostic> ProjectProblems(int modelCount)
    {
        if (WarningLevel.ToUpperInvariant() is not ("" or "LATEST") && Quantity.Count(WarningLevel) is null)
        {
            yield return BuildDiagnostics.BadSetting(Project, "DirmWarningLevel", WarningLevel, "a whole number from 1, or `latest`");
        }

        if (modelCount == 0)
        {
            yield return BuildDiagnostics.NoModel(Project);
        }
    }

    private Findings Check(string path, BuildSettings settings, Stamp stamp)
    {
        List<Diagnostic> shared = [],
            diagnostics = [];
        using var budget = settings.NewBudget(settings.Timeout, cancelled.Token);
        var files = new HashedFiles(settings.Limits);
        var hasChecks = true;
        try
        {
            var options = settings.CompileOptions with { ReadFile = files.Read, RealPath = files.RealPath };
            var compilation = Compilation.Create(
                files.Read(path) ?? throw new IOException("there is no such file"),
                options,
                budget.Cancellation
            );
            hasChecks = compilation.Checks.Count > 0;
            shared.AddRange(compilation.Diagnostics);
            if (!hasChecks && !compilation.HasErrors)
            {
                shared.Add(BuildDiagnostics.NoCheck(path));
            }
            else if (settings.Checks && !compilation.HasErrors)
            {
                Log.LogMessage(MessageImportance.Normal, "Checking {0}", path);
                var idle = new List<(CheckDeclaration Check, string Note)>();
                foreach (var result in new Checker(compilation).CheckAll(budget))
                {
                    if (result.IdlePolicyNote is { } note)
                    {
                        idle.Add((result.Check, note));
                    }

                    // The generator lowers the checks that get code too, but it has no verdict.
                    var getsCode = !result.Check.IsAboutReachability && compilation.BeyondWholeLog(result.Check) is null;
                    var comesWithVerdict = result.Diagnostics.ToLookup(diagnostic =>
                        diagnostic.Code.StartsWith("DIRM06", StringComparison.Ordinal) || !getsCode
                    );
                    shared.AddRange(comesWithVerdict[false]);
                    diagnostics.AddRange(comesWithVerdict[true].Concat(result.Failure is { } failure ? [failure] : []));
                }

                ReportIdlePolicies(idle);
            }
        }
        catch (Exception exception) when (exception is IOException || Budget.ReasonOf(exception) is not null)
        {
            var cause = Budget.ReasonOf(exception) is { } reason ? budget.Explain(reason) : new StopCause(exception.Message);
            diagnostics.Add(BuildDiagnostics.Unreadable(path, cause.What, cause.Help));
        }

        // An error ends the build before the generator runs.
        var isError = shared.Select(BuildMessage.Of).ToLookup(message => message.IsError);
        var findings = new Findings(
            files,
            hasChecks,
            [.. isError[true], .. diagnostics.Select(BuildMessage.Of).Except(isError[false])],
            [.. isError[false]]
        );
        if (!findings.Own.Any(message => message.IsError))
        {
            stamp.Write(findings);
        }

        return findings;
    }

    /// <summary>These are no warnings, so no setting makes them fail a build. The members of a family share one.</summary>
    private void ReportIdlePolicies(IEnumerable<(CheckDeclaration Check, string Note)> idle)
    {
        foreach (var members in idle.GroupBy(each => (object?)each.Check.Family ?? each.Check))
        {
            var ((check, note), count) = (members.First(), members.Count());
            var subject = count == 1 ? $"check `{check.Name}` holds" : $"{Figures.Number(count)} checks of `{check.Family!.Name}` hold";
            var (place, text) = (check.Location, DisplayText.Escape($"{subject} {note}"));
            Log.LogMessage(null, null, null, place.Source.Path, place.Line, place.Column, 0, 0, MessageImportance.High, "{0}", text);
        }
    }

    /// <summary>MSBuild does not apply <c>TreatWarningsAsErrors</c> to a task, so this follows the compiler's rules.</summary>
    private void Report(BuildMessage message)
    {
        bool IsIn(string codes) => codes.Split(';', ',', ' ', '\t', '\r', '\n').Contains(message.Code, StringComparer.OrdinalIgnoreCase);

        var (from, to) = (message.From, message.Length > 0 ? message.To : default);
        if (message.IsError || ((TreatWarningsAsErrors || IsIn(WarningsAsErrors)) && !IsIn(WarningsNotAsErrors) && !IsIn(NoWarn)))
        {
            Log.LogError(null, message.Code, null, message.Path, from.Line, from.Column, to.Line, to.Column, "{0}", message.Text);
        }
        else if (!IsIn(NoWarn))
        {
            Log.LogWarning(null, message.Code, null, message.Path, from.Line, from.Column, to.Line, to.Column, "{0}", message.Text);
        }
    }
}
