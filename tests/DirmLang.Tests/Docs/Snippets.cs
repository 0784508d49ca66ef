using System.Reflection;
using System.Text.RegularExpressions;
using DirmLang.Testing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DirmLang.Tests.Docs;

/// <summary>Runs the C# of a page as one program. A comment after <c>Console.WriteLine</c> says what it must print.</summary>
internal static partial class Snippets
{
    public static void AssertPrintWhatTheySay(IEnumerable<string> snippets, string generatedCode)
    {
        var lines = snippets
            .SelectMany(snippet => snippet.Split('\n'))
            .ToLookup(line => line.StartsWith("using DirmLang", StringComparison.Ordinal));
        var program = $$"""
            using System; using System.Collections.Generic; using System.IO; using System.Linq; using System.Threading; using Manual;
            {{string.Join('\n', lines[true])}}
            namespace Manual { public static class Console { public static List<string> Lines = new(); public static void WriteLine(object value) => Lines.Add($"{value}"); }
            public static class Snippet { public static List<string> Run() {
            {{string.Join('\n', lines[false]).Replace("\"examples/", $"@\"{Repository.Example("")}/", StringComparison.Ordinal)}}
            return Console.Lines; } } }
            """;
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            $"Manual{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(program), CSharpSyntaxTree.ParseText(generatedCode)],
            references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );
        using var image = new MemoryStream();
        Assert.Empty(
            compilation
                .Emit(image)
                .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                .Select(diagnostic => diagnostic.ToString())
        );

        var printed = (List<string>)Assembly.Load(image.ToArray()).GetType("Manual.Snippet")!.GetMethod("Run")!.Invoke(null, null)!;
        Assert.Equal(PromisedOutput().Matches(program).Select(match => match.Groups[1].Value), printed);
    }

    [GeneratedRegex(@"Console\.WriteLine\(.*\); +// (.*)")]
    private static partial Regex PromisedOutput();
}
