using DirmLang.Building;
using DirmLang.Diagnostics;
using DirmLang.Verification;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace DirmLang.Build;

/// <summary>Runs the checks of each model that changed since they last held. A check that fails or has no verdict is an error.</summary>
public sealed class CheckDirmModels : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancelled = new();

    /// <summary>The models, each with the metadata <c>DirmSettings</c>.</summary>
    [Required]
    public ITaskItem[] Models { get; set; } = [];

    /// <summary>The folder in which to note the checks that held.</summary>
    [Required]
    public string StampFolder { get; set; } = "";

    /// <summary>The notes, so that a clean removes them.</summary>
    [Output]
    public ITaskItem[] Stamps { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        var results = new List<(ProjectModel Model, List<Diagnostic> Diagnostics)>();
        var stamps = new List<ITaskItem>();
        foreach (var item in Models.TakeWhile(_ => !cancelled.IsCancellationRequested))
        {
            var path = item.GetMetadata("FullPath");
            var settings = new BuildSettings(path, item.GetMetadata("DirmSettings"));
            var stamp = new Stamp(StampFolder, path, settings);
            List<Diagnostic> diagnostics = [.. settings.Errors];
            results.Add((diagnostics.Count > 0 ? new ProjectModel(path, [], HasChecks: true) : stamp.ReadIfCurrent() ?? Check(path, settings, stamp, diagnostics), diagnostics));
            stamps.Add(new TaskItem(stamp.Path));
        }

        Stamps = [.. stamps];
        if (cancelled.IsCancellationRequested)
        {
            return false;
        }

        var models = results.ConvertAll(result => result.Model);
        foreach (var message in results.Where(result => !result.Model.IsPartOf(models)).SelectMany(result => result.Diagnostics).Select(BuildMessage.Of).Distinct())
        {
            Report(message);
        }

        return !Log.HasLoggedErrors;
    }

    /// <inheritdoc/>
    public void Cancel() => cancelled.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancelled.Dispose();

    private static void Decide(Compilation compilation, BuildSettings settings, List<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        foreach (var check in compilation.Checks)
        {
            var lowered = compilation.Lower(check, cancellation);

            // Where the generator lowers the model too, it shows the warnings, and on every compilation.
            diagnostics.AddRange(lowered.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error || !settings.Generates));
            if (lowered.Stopped != StopReason.None)
            {
                diagnostics.Add(VerdictDiagnostics.Unknown(check, lowered, settings.Explain(lowered.Stopped)));
            }
            else if (lowered.Checks is [var only])
            {
                var result = OpacityVerifier.Verify(only, settings.Limits, cancellation: cancellation);
                diagnostics.AddRange(VerdictDiagnostics.For(only, result, settings.Explain(result.Stopped)) is { } failure ? [failure] : []);
            }
        }
    }

    private ProjectModel Check(string path, BuildSettings settings, Stamp stamp, List<Diagnostic> diagnostics)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancelled.Token);
        stop.CancelAfter(settings.Timeout);
        var files = new ModelFiles(settings.Limits);
        var hasChecks = true;
        try
        {
            var options = new CompileOptions { Constants = settings.Constants, Limits = settings.Limits, ReadFile = files.Read };
            var compilation = Compilation.Create(files.Read(path) ?? throw new IOException("there is no such file"), options, stop.Token);
            hasChecks = compilation.Checks.Count > 0;
            diagnostics.AddRange(compilation.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error));
            if (settings.Checks && hasChecks && !compilation.HasErrors)
            {
                Log.LogMessage(MessageImportance.Normal, "Checking {0}", path);
                Decide(compilation, settings, diagnostics, stop.Token);
            }
        }
        catch (Exception exception) when (exception is IOException or OperationCanceledException or OutOfMemoryException)
        {
            var cause = exception is IOException ? new StopCause(exception.Message) : exception is OutOfMemoryException ? StopCause.OutOfMemory : settings.Explain(StopReason.Cancelled);
            diagnostics.Add(MonitorDiagnostics.Unreadable(path, cause.What, cause.Help));
        }

        if (!diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error))
        {
            stamp.Write(files);
        }

        return new ProjectModel(path, files.Paths, hasChecks);
    }

    private void Report(BuildMessage message)
    {
        var (from, to) = (message.From, message.Length > 0 ? message.To : default);
        if (message.IsError)
        {
            Log.LogError(null, message.Code, null, message.Path, from.Line, from.Column, to.Line, to.Column, "{0}", message.Text);
        }
        else
        {
            Log.LogWarning(null, message.Code, null, message.Path, from.Line, from.Column, to.Line, to.Column, "{0}", message.Text);
        }
    }
}
