using System.Runtime.InteropServices;
using DirmLang.Binding;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>The files around a document.</summary>
/// <param name="Options">How models are compiled. Its <see cref="CompileOptions.ReadFile"/> should prefer an editor's buffers.</param>
/// <param name="ModelsThatImport">The outermost files that import a file, directly or not; see <see cref="ImportsOf"/>.</param>
public sealed record ModelWorkspace(CompileOptions Options, Func<string, IReadOnlyList<string>> ModelsThatImport)
{
    /// <summary>Compares paths as text, heeding case only where the system does.</summary>
    public static StringComparer PathComparer { get; } =
        RuntimeInformation.IsOSPlatform(OSPlatform.Linux) ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>A path in the form that imports resolve to.</summary>
    public static string Normalise(string path) => FileLoader.Resolve("", path);

    /// <summary>The paths of the files that a file imports directly. They are not read.</summary>
    public static IReadOnlyList<string> ImportsOf(SourceText source, CompileOptions options) =>
        source.Text.Contains("import")
            ?
            [
                .. SyntaxTree
                    .Parse(source, options.Limits)
                    .Declarations.OfType<ImportSyntax>()
                    .Select(import => Target(import.Path, options)),
            ]
            : [];

    /// <summary>The file that a path in a model stands for.</summary>
    internal static string Target(Name path, CompileOptions options) =>
        FileLoader.Resolve(path.Location.Source.Path, path.Span.ToString(), options.RealPath);

    internal string RealPath(string path) => Options.RealPath?.Invoke(path) ?? path;

    internal bool IsSameFile(string first, string second) => PathComparer.Equals(RealPath(first), RealPath(second));

    /// <summary>Null if the file has gone.</summary>
    internal IndexedModel? Compile(string path, CancellationToken cancellation) =>
        Options.ReadFile(path) is { } source
            ? new IndexedModel(SyntaxTree.Parse(source, Options.Limits, cancellation), Options, cancellation)
            : null;

    /// <summary>The same files as they would be after some edits, under whichever path they are read.</summary>
    internal ModelWorkspace After(IEnumerable<SourceEdit> edits)
    {
        var texts = edits
            .GroupBy(edit => edit.Location.Source.Path)
            .Select(file => (Path: file.Key, Text: SourceEdit.Apply(file.First().Location.Source, file)))
            .ToList();
        SourceText Edited(SourceText source)
        {
            var text = texts.Find(file => file.Path == source.Path).Text ?? texts.Find(file => IsSameFile(file.Path, source.Path)).Text;
            return text is null ? source : new SourceText(source.Path, text);
        }

        return this with
        {
            Options = Options with { ReadFile = path => Options.ReadFile(path) is { } source ? Edited(source) : null },
        };
    }
}
