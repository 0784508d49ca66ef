using System.Text;
using DirmLang.Building;

namespace DirmLang.Build;

/// <summary>
/// The note that a model's checks held: a hash of all that the verdicts depend on, and then the files that were read.
/// It goes by content, so an old timestamp cannot hide a change, and a note that is cut short matches nothing.
/// </summary>
internal sealed class Stamp(string folder, string modelPath, BuildSettings settings)
{
    public string Path { get; } = System.IO.Path.Combine(folder, Hash(modelPath).Substring(0, 16) + ".checked");

    /// <summary>Returns null if the checks have to run.</summary>
    public ProjectModel? ReadIfCurrent()
    {
        try
        {
            var lines = File.Exists(Path) ? File.ReadAllLines(Path) : [];
            var files = new ModelFiles(settings.Limits);
            return lines.Length > 1 && lines.Skip(1).All(path => files.ReadBytes(new FileInfo(path)) is not null) && lines[0] == Digest(files)
                ? new ProjectModel(modelPath, files.Paths, HasChecks: true)
                : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public void Write(ModelFiles files)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllLines(Path, files.Paths.Prepend(Digest(files)));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Without the note, the next build just runs the checks again.
        }
    }

    private static string Hash(string text) => ModelFiles.Hash(Encoding.UTF8.GetBytes(text));

    /// <summary>The module's id stands for the package's version, and changes with any change to the compiler.</summary>
    private string Digest(ModelFiles files) =>
        Hash(string.Join("\n", typeof(Compilation).Module.ModuleVersionId, modelPath, settings.Checks, settings.Limits, string.Join(",", settings.Constants), files.Contents));
}
