using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Editing;

/// <summary>A file compiled with its imports. Diagnostics come first; the index of its symbols is built only when it is needed.</summary>
internal sealed class IndexedModel
{
    private readonly Dictionary<string, SourceText?> files = new(ModelWorkspace.PathComparer);
    private readonly Lazy<SymbolIndex> symbols;

    public IndexedModel(SyntaxTree main, CompileOptions options, CancellationToken cancellation)
    {
        Main = main.Source;
        files[Main.Path] = Main;
        Compilation = Compilation.Of(main, options with { ReadFile = ReadAndKeep }, recordOccurrences: false, cancellation);
        symbols = new(() => new SymbolIndex(main, options with { ReadFile = ReadKept }, cancellation));

        SourceText? ReadAndKeep(string path)
        {
            // A file that is missing or unreadable is noted too: the model changes when that does.
            files[path] = null;
            return files[path] = options.ReadFile(path);
        }
    }

    public SourceText Main { get; }

    public Compilation Compilation { get; }

    public SymbolIndex Symbols => symbols.Value;

    /// <summary>Of every file that it has tried to read.</summary>
    public IEnumerable<string> Paths => files.Keys;

    private SourceText? ReadKept(string path) => files.TryGetValue(path, out var source) ? source : null;
}
