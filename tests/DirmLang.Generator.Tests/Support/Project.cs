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
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
    );

    public static string Describe(Diagnostic diagnostic) => diagnostic.ToString().Replace(Folder, "");

    /// <summary>The list of <c>DirmModel</c> items, as the targets file makes it.</summary>
    public static string ListOf(params IEnumerable<(string Path, string Settings)> items) =>
        Convert.ToBase64String(
            Encoding.UTF8.GetBytes("App" + string.Concat(items.Select(item => $"\u001E{item.Path}\u001F{item.Settings}")))
        );

    /// <summary>Adds or edits a file. As in a build, each .dirm file is a model. It has one item for each of the settings.</summary>
    public Project Set(string name, string text, params string[] settings) => Set(name, SourceText.From(text), settings);

    /// <summary>Decodes as the compiler does: by the byte-order mark, then as UTF-8, then by the system's fallback.</summary>
    public Project Set(string name, byte[] bytes, Encoding fallback)
    {
        try
        {
            return Set(name, SourceText.From(bytes, bytes.Length, new UTF8Encoding(false, throwOnInvalidBytes: true)), []);
        }
        catch (DecoderFallbackException)
        {
            return Set(name, SourceText.From(bytes, bytes.Length, fallback), []);
        }
    }

    public GeneratorRunResult Run(string code = "")
    {
        var models = files.Values.Where(file => file.Path.EndsWith(".dirm", StringComparison.Ordinal));
        var list = ListOf(models.SelectMany(file => file.Settings.DefaultIfEmpty("").Select(settings => (file.Path, settings))));
        driver = driver.WithUpdatedAnalyzerConfigOptions(new Provider(list));
        driver = driver.RunGenerators(CSharpCompilation.Create("App", [CSharpSyntaxTree.ParseText(code)], CSharp.Framework));
        var result = driver.GetRunResult().Results.Single();
        Assert.Null(result.Exception);
        return result;
    }

    private Project Set(string name, SourceText text, string[] settings)
    {
        var file = new InputFile(Path.GetFullPath(name, Folder), text, settings);
        driver = files.TryGetValue(name, out var old) ? driver.ReplaceAdditionalText(old, file) : driver.AddAdditionalTexts([file]);
        files[name] = file;
        return this;
    }

    private sealed class InputFile(string path, SourceText text, string[] settings) : AdditionalText
    {
        public override string Path => path;

        public string[] Settings => settings;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }

    private sealed class Provider(string models) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Option("build_property._DirmModels", models);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) =>
            new Option(
                "build_metadata.AdditionalFiles.DirmInput",
                Path.GetExtension(textFile.Path) is ".dirm" or ".fsm" or ".gen" ? "true" : null
            );
    }

    private sealed class Option(string name, string? text) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = key == name ? text : null) is not null;
    }
}
