using System.Collections.Immutable;
using System.Text;
using DirmLang.Building;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Diagnostic = Microsoft.CodeAnalysis.Diagnostic;

namespace DirmLang.Generator;

/// <summary>Generates monitors for the project's models. It reads only names from C# code, and runs no check: the build does.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class MonitorGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Razor pages are additional files too, and an edit to one must not have the models read again.
        var files = context
            .AdditionalTextsProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Where(static pair => Setting(pair.Right.GetOptions(pair.Left), "build_metadata.AdditionalFiles.DirmInput").Length > 0)
            .Select(static (pair, _) => pair.Left)
            .WithTrackingName("Find");
        var items = context
            .AnalyzerConfigOptionsProvider.Select(static (options, _) => Setting(options.GlobalOptions, "build_property._DirmModels"))
            .Select(static (list, _) => ModelItem.ReadList(list).ToLookup(item => item.Path, ModelInput.PathComparer));
        var outputs = files
            .Combine(items)
            .SelectMany(static (pair, _) => pair.Right[Path.GetFullPath(pair.Left.Path)].Select(item => (File: pair.Left, item.Settings)))
            .Combine(files.Collect())
            .Select(static (pair, cancellation) => ModelInput.Read(pair.Left.File, pair.Left.Settings, pair.Right, cancellation))
            .WithTrackingName("Read")
            .Select(static (input, cancellation) => ModelOutput.Generate(input, cancellation))
            .WithTrackingName("Generate");
        var placed = outputs
            .Combine(outputs.Collect())
            .Select(static (pair, _) => Placement.Among(pair.Left, pair.Right))
            .Combine(context.CompilationProvider)
            .Select(static (pair, _) => pair.Left.Beside(pair.Right.SourceModule.GlobalNamespace))
            .WithTrackingName("Place");
        context.RegisterSourceOutput(placed.Select(static (model, _) => model.File), static (target, file) => Add(target, file));
        context.RegisterSourceOutput(placed.Collect(), static (target, models) => Report(target, models));

        var unseen = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                UnseenType.Attribute,
                static (node, _) => node is MethodDeclarationSyntax,
                static (method, _) => UnseenType.In(method).ToList()
            )
            .SelectMany(static (types, _) => types);
        context.RegisterSourceOutput(unseen.Combine(placed.Collect()), static (target, pair) =>
        {
            if (pair.Right.Any(model => pair.Left.IsOf(model.File)))
            {
                target.ReportDiagnostic(ToRoslyn(pair.Left.Warning));
            }
        });
    }

    private static string Setting(AnalyzerConfigOptions options, string key) => options.TryGetValue(key, out var value) ? value : "";

    private static void Add(SourceProductionContext target, GeneratedFile? file)
    {
        if (file is not null)
        {
            target.AddSource(file.HintName, SourceText.From(file.Code, Encoding.UTF8));
        }
    }

    /// <summary>Models that share a file would each report its problems.</summary>
    private static void Report(SourceProductionContext target, ImmutableArray<Placement> models)
    {
        foreach (var message in models.SelectMany(model => model.Messages).Distinct())
        {
            target.ReportDiagnostic(ToRoslyn(message));
        }
    }

    private static Diagnostic ToRoslyn(BuildMessage message)
    {
        var severity = message.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        var lines = new LinePositionSpan(Position(message.From), Position(message.To));
        return Diagnostic.Create(
            new DiagnosticDescriptor(message.Code, "Problem in a .dirm model", "{0}", "DirmLang", severity, isEnabledByDefault: true),
            Location.Create(message.Path, new TextSpan(message.Start, message.Length), lines),
            message.Text
        );

        static LinePosition Position((int Line, int Column) place) => new(place.Line - 1, place.Column - 1);
    }
}
