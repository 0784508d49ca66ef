using DirmLang.Building;
using DirmLang.CodeGen;
using DirmLang.Diagnostics;
using DirmLang.Files;

namespace DirmLang.Generator;

/// <summary>What one model gives: its file of monitors, unless it has errors or no check, and its diagnostics.</summary>
internal sealed class ModelOutput(string path, ProjectModel model, GeneratedFile? file, IReadOnlyList<BuildMessage> messages)
{
    /// <summary>As the project names it.</summary>
    public string Path => path;

    public ProjectModel Model => model;

    public GeneratedFile? File => file;

    public IReadOnlyList<BuildMessage> Messages => messages;

    public static ModelOutput Generate(ModelInput input, CancellationToken cancellation)
    {
        var compilation = input.Compilation;
        List<Diagnostic> diagnostics = [.. input.Settings.Errors, .. compilation?.Diagnostics ?? []];
        GeneratedFile? file = null;
        if (compilation is null && diagnostics.Count == 0)
        {
            diagnostics.Add(BuildDiagnostics.Unreadable(input.Path, "the compiler could not open it as text"));
        }
        else if (compilation is { HasErrors: false, Checks.Count: 0 })
        {
            diagnostics.Add(BuildDiagnostics.NoCheck(input.Path));
        }
        else if (compilation is { HasErrors: false } && input.Settings.Generates)
        {
            using var budget = input.Settings.NewBudget(timeout: null, cancellation);
            var monitors = MonitorFile.Generate(compilation, input.Options, budget: budget);

            // The driver must not cache what a cancelled run gave.
            cancellation.ThrowIfCancellationRequested();

            // A model none of whose checks gets code is still checked, so that is no error in a build.
            diagnostics.AddRange(monitors.Diagnostics.Where(diagnostic => diagnostic.Code != "DIRM0710"));
            file = monitors is { ClassName: { } className, Code: { } code } ? new GeneratedFile(className, code) : null;
        }

        // The task shows the warnings of a model that is only checked: it alone lowers that model, and it runs in every build.
        diagnostics.RemoveAll(diagnostic => diagnostic.Severity == Severity.Warning && !input.Settings.Generates);
        var model = new ProjectModel(Links.RealPath(input.Path), [.. input.Files], compilation is not { Checks.Count: 0 });
        return new ModelOutput(input.Path, model, file, [.. diagnostics.Select(BuildMessage.Of)]);
    }
}
