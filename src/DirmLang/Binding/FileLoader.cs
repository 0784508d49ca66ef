using DirmLang.Diagnostics;
using DirmLang.Files;
using DirmLang.Formats;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>Reads the files that a model names, each once.</summary>
internal sealed class FileLoader(BindingContext context, CompileOptions options)
{
    private readonly Dictionary<string, IReadOnlyList<PeerAutomaton>?> plants = [];

    public List<SourceText> Sources { get; } = [];

    /// <summary>A path as seen from the folder of a file, with <c>.</c> and <c>..</c> resolved.</summary>
    public static string Resolve(string file, string path, Func<string, string>? realPath = null)
    {
        var isRooted = path is ['/' or '\\', ..] or [_, ':', ..];
        var folder = isRooted ? "" : file.Substring(0, file.LastIndexOfAny(['/', '\\']) + 1);
        return PathText.Collapse(folder + path, ['/', '\\'], realPath);
    }

    /// <summary>The declarations of a file, with those of each import in its place.</summary>
    public List<StatementSyntax> Load(SyntaxTree main)
    {
        var declarations = new List<StatementSyntax>();
        var chain = new Stack<(string Path, string Identity, IEnumerator<StatementSyntax> Remaining)>();
        var isOpen = new Dictionary<string, bool>();
        Sources.Add(main.Source);
        Enter(Resolve("", main.Source.Path, options.RealPath), main);
        while (chain.Count > 0)
        {
            var (file, _, remaining) = chain.Peek();
            if (!remaining.MoveNext())
            {
                isOpen[chain.Pop().Identity] = false;
            }
            else if (remaining.Current is not ImportSyntax import)
            {
                declarations.Add(remaining.Current);
            }
            else if (
                Resolve(file, import.Path.Span.ToString(), options.RealPath) is var path
                && Identify(path) is var identity
                && isOpen.TryGetValue(identity, out var open)
            )
            {
                if (open)
                {
                    var cycle = chain.Reverse().SkipWhile(link => link.Identity != identity).Select(link => link.Path);
                    context.Report(BindingDiagnostics.ImportCycle(import.Path.Location, [.. cycle, path]));
                }
            }
            else if (Import(import.Path.Location, path, chain.Count) is { } source)
            {
                Enter(path, SyntaxTree.Parse(source, context.Limits, context.Cancellation));
            }
        }

        return declarations;

        void Enter(string path, SyntaxTree tree)
        {
            var identity = Identify(path);
            isOpen[identity] = true;
            var mismatch = tree.Diagnostics.Any(each => each.Severity == Severity.Error) ? FormatGuess.Mismatch(tree.Source) : null;
            chain.Push((path, identity, (mismatch is null ? tree.Declarations : []).GetEnumerator()));
            context.LostNames.UnionWith(tree.LostNames);
            context.IsIncomplete |= tree.IsTruncated || mismatch is not null;
            Report(mismatch is null ? tree.Diagnostics : [mismatch]);
        }
    }

    /// <summary>The automata in the file that a plant names; null after an error.</summary>
    public IReadOnlyList<PeerAutomaton>? LoadPlant(MachineSyntax plant)
    {
        var location = plant.File!.Value.Location;
        var path = Resolve(location.Source.Path, plant.File.Value.Span.ToString(), options.RealPath);
        if (plant.IsTransducer || !FileFormat.Of(path).HoldsAutomata)
        {
            Fail(BindingDiagnostics.NotAPlantFile(location));
            return null;
        }

        var identity = Identify(path);
        if (!plants.TryGetValue(identity, out var automata))
        {
            var diagnostics = new List<Diagnostic>();
            plants[identity] = automata = Read(location, path) is { } source
                ? PeerFile.Read(source, context.Limits, diagnostics, context.Cancellation)
                : null;
            context.IsIncomplete |= automata is null;
            Report(diagnostics);
        }

        return automata;
    }

    private string Identify(string path) => options.RealPath?.Invoke(path) ?? path;

    private SourceText? Import(Location location, string path, int depth) =>
        FileFormat.Of(path).HoldsAutomata ? Fail(BindingDiagnostics.ImportOfPlantFile(location))
        : depth > context.Limits.MaxImportDepth ? Fail(BindingDiagnostics.ImportsTooDeep(location, context.Limits.MaxImportDepth))
        : Read(location, path);

    private SourceText? Read(Location location, string path)
    {
        try
        {
            if (path.Length == 0 || path.Any(char.IsControl) || options.ReadFile(path) is not { } source)
            {
                return Fail(BindingDiagnostics.FileNotRead(location, path, cause: null));
            }

            Sources.Add(source);
            return source;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Fail(BindingDiagnostics.FileNotRead(location, path, failure.Message));
        }
    }

    private SourceText? Fail(Diagnostic diagnostic)
    {
        context.Report(diagnostic);
        context.IsIncomplete = true;
        return null;
    }

    private void Report(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            context.Report(diagnostic);
        }
    }
}
