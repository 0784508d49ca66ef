using System.Collections.Immutable;
using DirmLang.Building;
using DirmLang.CodeGen;
using DirmLang.Files;
using DirmLang.Text;
using Microsoft.CodeAnalysis;

namespace DirmLang.Generator;

/// <summary>A model that has been read. It compares by its settings and its files, so other edits regenerate nothing.</summary>
internal sealed class ModelInput : IEquatable<ModelInput>
{
    public static readonly StringComparer PathComparer =
        System.IO.Path.DirectorySeparatorChar == '\\' ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    private readonly string settingsText;
    private readonly List<(string Path, string? Text, int Faults)> filesRead = [];

    private ModelInput(string path, string settingsText)
    {
        Path = path;
        this.settingsText = settingsText;
        Settings = new BuildSettings(path, settingsText);
        Options = Settings.ReadMonitorOptions();
    }

    public string Path { get; }

    public BuildSettings Settings { get; }

    public MonitorOptions Options { get; }

    /// <summary>Null if a setting is wrong, or the model's file cannot be read.</summary>
    public Compilation? Compilation { get; private set; }

    public IEnumerable<string> Files => filesRead.Select(file => Links.RealPath(file.Path));

    public static ModelInput Read(
        AdditionalText model,
        string settings,
        ImmutableArray<AdditionalText> files,
        CancellationToken cancellation
    )
    {
        var input = new ModelInput(System.IO.Path.GetFullPath(model.Path), settings);
        if (input.Settings.Errors.Count == 0 && input.Note(input.Path, model, cancellation) is { } source)
        {
            var options = input.Settings.CompileOptions with
            {
                ReadFile = path => input.Import(path, files, cancellation),
                RealPath = Links.RealPath,
            };
            input.Compilation = Compilation.Create(source, options, cancellation);
        }

        return input;
    }

    public bool Equals(ModelInput? other) =>
        other is not null && Path == other.Path && settingsText == other.settingsText && filesRead.SequenceEqual(other.filesRead);

    public override bool Equals(object? obj) => Equals(obj as ModelInput);

    public override int GetHashCode() => Path.GetHashCode();

    private SourceText Import(string path, ImmutableArray<AdditionalText> files, CancellationToken cancellation)
    {
        var wanted = path.IndexOfAny(System.IO.Path.GetInvalidPathChars()) < 0 ? System.IO.Path.GetFullPath(path) : path;
        var real = Links.RealPath(wanted);
        var file = files.FirstOrDefault(each => PathComparer.Equals(each.Path, wanted))
            ?? files.FirstOrDefault(each => PathComparer.Equals(Links.RealPath(each.Path), real));
        return Note(wanted, file, cancellation)
            ?? throw new IOException("the project has no such file; one outside its folder, or named `.xml`, needs a `DirmImport` item");
    }

    private SourceText? Note(string path, AdditionalText? file, CancellationToken cancellation)
    {
        var source = file?.GetText(cancellation) is { } content ? Decoding.Decode(path, content, Settings.Limits) : null;
        filesRead.Add((path, source?.Text, source?.Diagnostics.Count ?? 0));
        return source;
    }
}
