using DirmLang.Files;
using DirmLang.LanguageServer.Protocol;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.LanguageServer.Documents;

/// <summary>A file compiled with its imports. Diagnostics come first; the index of its symbols is built only when a request needs it.</summary>
internal sealed class OpenModel
{
    private readonly Dictionary<string, SourceText?> files = new(Uris.PathComparer);
    private readonly Lazy<SymbolIndex> symbols;

    public OpenModel(SyntaxTree main, Snapshot snapshot, CancellationToken cancellation)
    {
        Main = main;
        files[main.Source.Path] = main.Source;
        var options = new CompileOptions
        {
            Limits = snapshot.Limits,
            RealPath = Links.RealPath,
            ReadFile = path =>
            {
                // A file that is missing or unreadable is noted too: the model changes when that does.
                files[path] = null;
                return files[path] = snapshot.Read(path);
            },
        };
        Compilation = Compilation.Of(main, options, recordOccurrences: false, cancellation);
        symbols = new(() => new SymbolIndex(main, options with { ReadFile = files.GetValueOrDefault }, cancellation));
    }

    public SyntaxTree Main { get; }

    public Compilation Compilation { get; }

    public SymbolIndex Symbols => symbols.Value;

    public bool Names(string path) => files.Keys.Contains(path, SameFile.Comparer);
}
