using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using DirmLang.Building;
using DirmLang.Diagnostics;
using DirmLang.Emit.Monitors;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Diagnostic = Microsoft.CodeAnalysis.Diagnostic;

namespace DirmLang.Generator;

/// <summary>Generates monitors for the project's models. It never looks at C# code, and it runs no check: the build does.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class MonitorGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Razor pages are additional files too, and an edit to one must not have the models read again.
        var files = context.AdditionalTextsProvider
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => (File: pair.Left, Role: Metadata(pair.Left, pair.Right, "DirmRole"), Settings: Metadata(pair.Left, pair.Right, "DirmSettings")))
            .Where(static file => file.Role.Length > 0)
            .WithTrackingName("Find");
        var outputs = files
            .Where(static file => file.Role == "Model")
            .Combine(files.Select(static (file, _) => file.File).Collect())
            .Select(static (pair, cancellation) => ModelInput.Read(pair.Left.File, pair.Left.Settings, pair.Right, cancellation))
            .WithTrackingName("Read")
            .Select(static (input, cancellation) => ModelOutput.Generate(input, cancellation))
            .WithTrackingName("Generate");
        var placed = outputs.Combine(outputs.Collect()).Select(static (pair, _) => Place(pair.Left, pair.Right)).WithTrackingName("Place");
        context.RegisterSourceOutput(placed, static (target, model) => Add(target, model));
    }

    private static string Metadata(AdditionalText file, AnalyzerConfigOptionsProvider options, string name) =>
        options.GetOptions(file).TryGetValue("build_metadata.AdditionalFiles." + name, out var value) ? value : "";

    /// <summary>Settles what depends on the other models: whether this one is only a part of one, or repeats one's class.</summary>
    private static Placed Place(ModelOutput output, ImmutableArray<ModelOutput> all)
    {
        var owner = all.First(other => other.File?.ClassName == output.File?.ClassName);
        var isRepeat = all.First(other => other.Model.Path == output.Model.Path) != output;
        return new Placed(output, isRepeat || output.Model.IsPartOf(all.Select(other => other.Model)), output.File is null || owner == output ? null : owner.Model.Path);
    }

    private static void Add(SourceProductionContext target, Placed placed)
    {
        var (output, isSkipped, rival) = placed;
        if (isSkipped)
        {
            return;
        }

        foreach (var message in output.Messages)
        {
            target.ReportDiagnostic(ToRoslyn(message));
        }

        if (rival is not null)
        {
            target.ReportDiagnostic(ToRoslyn(BuildMessage.Of(MonitorDiagnostics.DuplicateClass(output.Model.Path, output.File!.ClassName, rival))));
        }
        else if (output.File is var (className, code))
        {
            // Hint names must differ in more than case, and class names need not.
            var suffix = ((uint)Fingerprint.Of(className)).ToString("x8", CultureInfo.InvariantCulture);
            target.AddSource($"{className}.{suffix}.g.cs", SourceText.From(code, Encoding.UTF8));
        }
    }

    private static Diagnostic ToRoslyn(BuildMessage message)
    {
        var severity = message.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        var lines = new LinePositionSpan(Position(message.From), Position(message.To));
        return Diagnostic.Create(
            new DiagnosticDescriptor(message.Code, "Problem in a .dirm model", "{0}", "DirmLang", severity, isEnabledByDefault: true),
            Location.Create(message.Path, new TextSpan(message.Start, message.Length), lines),
            message.Text);

        static LinePosition Position((int Line, int Column) place) => new(place.Line - 1, place.Column - 1);
    }

    /// <summary>Equal to the last run's as long as the model's output is the same object, which it is until an input changes.</summary>
    private sealed record Placed(ModelOutput Output, bool IsSkipped, string? Rival);
}
