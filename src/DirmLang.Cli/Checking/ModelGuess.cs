using DirmLang.Files;
using DirmLang.Formats;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Cli.Checking;

/// <summary>Tells whether a file that the command may not be reading is a model.</summary>
internal static class ModelGuess
{
    private const int BytesRead = 1 << 16;

    /// <summary>By its name or its link's target, and where that leaves it open, by how it starts.</summary>
    public static bool IsModel(Host host, string path)
    {
        string[] names = [path, host.RealPath(path)];
        return Array.Exists(names, name =>
                HasExtension(name, ".dirm") || (FileFormat.Of(name).HoldsAutomata && !HasExtension(name, ".xml"))
            )
            || (
                StartOf(host.FullPath(path)) is { } start
                && (Array.Exists(names, name => HasExtension(name, ".xml")) ? IsXmlModel(start) : IsDirm(start))
            );
    }

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>XML counts unless its root is no model's, since a model may be broken, or in a format that is not read.</summary>
    private static bool IsXmlModel(string start) =>
        start.StartsWith('<')
        && !start.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase)
        && !Compilation
            .Create(new SourceText("start.xml", start))
            .Diagnostics.Any(diagnostic => diagnostic.Message.Contains(FormatGuess.UnknownXml, StringComparison.Ordinal));

    /// <summary>A model or an import may have any name. Its first statement is enough.</summary>
    private static bool IsDirm(string start) =>
        start is not (['<', ..] or ['{', ..])
        && SyntaxTree.Parse(new SourceText("start.dirm", start), Limits.Default) is var tree
        && tree.Declarations.Count > 0
        && (start.Length > BytesRead / 4 || !tree.HasErrors);

    private static string? StartOf(string path)
    {
        if (!FileIdentity.Of(path).IsRegular || !File.Exists(path))
        {
            return null;
        }

        try
        {
            using var reader = new StreamReader(path);
            var start = new char[BytesRead];
            return new string(start, 0, reader.ReadBlock(start)).Replace("\0", "", StringComparison.Ordinal).TrimStart();
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            return null;
        }
    }
}
