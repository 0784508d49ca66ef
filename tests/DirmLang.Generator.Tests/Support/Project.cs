using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace DirmLang.Generator.Tests;

/// <summary>A project as an editor holds it: one generator driver that lives through the edits.</summary>
internal sealed class Project
{
    private static readonly Type GeneratorType = Built.Load("DirmLang.Generator", "MonitorGenerator");
    private static readonly string Folder = Path.GetFullPath("/project") + Path.DirectorySeparatorChar;

    private readonly Dictionary<string, InputFile> files = [];
    private GeneratorDriver driver = CSharpGeneratorDriver.Create(
        [((IIncrementalGenerator)Activator.CreateInstance(GeneratorType)!).AsSourceGenerator()],
        optionsProvider: new Provider(),
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    public static string Describe(Diagnostic diagnostic) => diagnostic.ToString().Replace(Folder, "");

    /// <summary>Adds or edits a file. As in a build, each .dirm file is a model.</summary>
    public Project Set(string name, string text, string settings = "") => Set(name, SourceText.From(text), settings);

    /// <summary>Decodes as the compiler does: by the byte-order mark, then as UTF-8, then by the system's fallback.</summary>
    public Project Set(string name, byte[] bytes, Encoding fallback)
    {
        try
        {
            return Set(name, SourceText.From(bytes, bytes.Length, new UTF8Encoding(false, throwOnInvalidBytes: true)), "");
        }
        catch (DecoderFallbackException)
        {
            return Set(name, SourceText.From(bytes, bytes.Length, fallback), "");
        }
    }

    public GeneratorRunResult Run(string code = "")
    {
        driver = driver.RunGenerators(CSharpCompilation.Create("App", [CSharpSyntaxTree.ParseText(code)]));
        var result = driver.GetRunResult().Results.Single();
        Assert.Null(result.Exception);
        return result;
    }

    private Project Set(string name, SourceText text, string settings)
    {
        var file = new InputFile(Path.GetFullPath(name, Folder), text, "RootNamespace=App|" + settings);
        driver = files.TryGetValue(name, out var old) ? driver.ReplaceAdditionalText(old, file) : driver.AddAdditionalTexts([file]);
        files[name] = file;
        return this;
    }

    private sealed class InputFile(string path, SourceText text, string settings) : AdditionalText
    {
        public override string Path => path;

        public string Settings => settings;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }

    private sealed class Provider : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(null);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => new Options((InputFile)textFile);
    }

    private sealed class Options(InputFile? file) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => (value = (key, Path.GetExtension(file?.Path)) switch
        {
            ("build_metadata.AdditionalFiles.DirmSettings", ".dirm") => file!.Settings,
            ("build_metadata.AdditionalFiles.DirmRole", ".dirm") => "Model",
            ("build_metadata.AdditionalFiles.DirmRole", ".fsm" or ".gen") => "Import",
            _ => null,
        }) is not null;
    }
}
