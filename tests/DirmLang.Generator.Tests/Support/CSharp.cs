using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DirmLang.Generator.Tests;

/// <summary>Compiles generated code as strictly as a consumer could: every warning fails, and arithmetic is checked.</summary>
internal static class CSharp
{
    public static readonly MetadataReference[] Framework =
    [
        .. new[] { "System.Private.CoreLib", "System.Runtime", "System.Collections" }.Select(name =>
            MetadataReference.CreateFromFile(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll"))
        ),
    ];

    private static readonly MetadataReference[] NetStandard = [MetadataReference.CreateFromFile(Built.NetStandard)];

    /// <summary>Checking the documentation comments too is slow, so only some tests ask for it.</summary>
    public static Assembly ForNet(IEnumerable<string> sources, DocumentationMode documentation = DocumentationMode.Diagnose) =>
        Load(
            sources,
            new CSharpParseOptions(LanguageVersion.Latest, documentation, preprocessorSymbols: ["NETCOREAPP3_0_OR_GREATER"]),
            Framework
        );

    /// <summary>As a project for today's .NET would, with the whole framework.</summary>
    public static Assembly ForNet10(IEnumerable<string> sources, params string[] symbols) =>
        Load(
            sources,
            new CSharpParseOptions(
                LanguageVersion.Latest,
                DocumentationMode.Diagnose,
                preprocessorSymbols: ["NETCOREAPP3_0_OR_GREATER", "NET5_0_OR_GREATER", "NET8_0_OR_GREATER", .. symbols]
            ),
            [
                .. Framework,
                .. new[] { typeof(System.Text.Json.JsonSerializer), typeof(Enumerable) }.Select(type =>
                    MetadataReference.CreateFromFile(type.Assembly.Location)
                ),
            ]
        );

    public static Assembly ForNetStandard(params IEnumerable<string> sources) =>
        Load(sources, new CSharpParseOptions(LanguageVersion.CSharp7_3, DocumentationMode.None), NetStandard);

    private static Assembly Load(IEnumerable<string> sources, CSharpParseOptions parse, MetadataReference[] references)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            checkOverflow: true,
            warningLevel: 9999,
            concurrentBuild: false
        );
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create("Generated", sources.Select(source => CSharpSyntaxTree.ParseText(source, parse)), references, options)
            .Emit(image);
        var problems = result
            .Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning)
            .Take(10)
            .Select(each => $"{each}\n{each.Location.SourceTree?.GetText().Lines[each.Location.GetLineSpan().StartLinePosition.Line]}");
        Assert.True(!problems.Any(), string.Join('\n', problems));
        return Assembly.Load(image.ToArray());
    }
}
