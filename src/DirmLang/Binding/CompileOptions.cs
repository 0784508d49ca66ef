using DirmLang.Automata;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang;

/// <summary>What a compilation needs besides its main file.</summary>
public sealed record CompileOptions
{
    /// <summary>Values that replace those of <c>const</c> declarations, as the user typed them.</summary>
    public IReadOnlyDictionary<string, string> Constants { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// Reads a file that a model names, given its path joined to the folder of the file that names it.
    /// It returns null if there is no such file, and may throw <see cref="IOException"/> with the cause.
    /// </summary>
    public Func<string, SourceText?> ReadFile { get; init; } = _ => null;

    /// <summary>
    /// Gives the full path of a file or folder with every link followed, as far as it exists. With it, <c>..</c> after a link leads where
    /// the operating system would go, and a file with two paths is read once. Without it, paths are taken as text.
    /// </summary>
    public Func<string, string>? RealPath { get; init; }

    /// <summary>The limits on the input's size.</summary>
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>For another tool's file, the notion of its one check.</summary>
    public Notion Notion { get; init; } = Notion.Current;

    /// <summary>
    /// For another tool's file, its secret. Null means the marked states, where the dialect leaves no doubt.
    /// </summary>
    public SecretChoice? Secret { get; init; }
}
