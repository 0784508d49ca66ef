using DirmLang.Automata;
using DirmLang.Budgets;
using DirmLang.Checking;
using DirmLang.Diagnostics;
using DirmLang.Files;
using DirmLang.Formats;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Cli;

// The way from a path to a lowered check.
internal sealed partial class Session
{
    private readonly HashSet<string> imported = [];
    private string loadedPath = "";

    /// <summary>Opens a file, or standard input for <c>-</c>. Waiting for a pipe ends when <see cref="Cancellation"/> fires.</summary>
    public Stream Open(string path) => Reading(path, () => OpenStream(path));

    /// <summary>Reads and decodes a file. What decoding found is in its <see cref="SourceText.Diagnostics"/>, not yet reported.</summary>
    public SourceText Read(string path) => ReadWithBytes(path).Source;

    /// <summary>Like <see cref="Read"/>, for a command that writes the file back in its own encoding.</summary>
    public ModelFile ReadWithBytes(string path) => Reading(path, () => ReadFile(path));

    /// <summary>Reads a model and reports its diagnostics. It fails if one is an error.</summary>
    public Compilation Load(string path)
    {
        var compilation = Compile(path);
        ReportOrFail(compilation.Diagnostics);
        return compilation;
    }

    /// <summary>Reads a model, and leaves its diagnostics to the caller.</summary>
    public Compilation Compile(string path)
    {
        loadedPath = path;
        try
        {
            var source = Read(path);
            using var line = Begin($"reading {path}");
            return Budget.Run(cancellation => Compilation.Create(source, CompileOptions, cancellation));
        }
        catch (Exception stop) when (Budget.ReasonOf(stop) is { } reason)
        {
            throw Stop(reason, "reading the model", path);
        }
    }

    /// <summary>Whether some model read so far imports this file.</summary>
    public bool WasImported(string path) => imported.Contains(host.RealPath(path));

    /// <summary>Refuses options that would be ignored because none of the files is another tool's.</summary>
    public void RequirePeerForItsOptions(IEnumerable<string> paths)
    {
        if (
            Array.Find([SharedOptions.NotionName, SharedOptions.SecretName], name => parse.ValuesOf(name).Count > 0) is { } option
            && !paths.Any(path => FileFormat.Of(path).HoldsAutomata)
        )
        {
            throw Fail(ToolDiagnostics.OnlyForPeers(option));
        }
    }

    /// <summary>The names given to <c>--check</c>.</summary>
    public IReadOnlyList<string> CheckNames() => [.. parse.ValuesOf(SharedOptions.CheckName).Select(Names.Compose).Distinct()];

    public CommandFailedException FailWithNoCheck(string path) =>
        Fail(ToolDiagnostics.NoCheck(new Location(new SourceText(path, ""), 0, 0)));

    /// <summary>The checks that <c>--check</c> names, or else all, of the model that was loaded last. There is at least one.</summary>
    public IReadOnlyList<CheckDeclaration> PickChecks(Compilation compilation)
    {
        RequirePeerForItsOptions([loadedPath]);
        if (compilation.Checks.Count == 0)
        {
            throw FailWithNoCheck(loadedPath);
        }

        var wanted = CheckNames();
        return wanted.FirstOrDefault(name => !compilation.Checks.Any(check => check.IsPickedBy(name))) is { } missing
            ? throw Fail(ToolDiagnostics.NoSuchCheck(missing, compilation.Checks) with { File = loadedPath })
            : [.. compilation.Checks.Where(check => wanted.Count == 0 || wanted.Any(check.IsPickedBy))];
    }

    public CheckDeclaration PickCheck(Compilation compilation) =>
        PickChecks(compilation) switch
        {
            [var only] => only,
            var several => throw Fail(ToolDiagnostics.SeveralChecks(loadedPath, [.. several.Select(check => check.Name)])),
        };

    /// <summary>Lowers checks onto one plant, and reports what that finds. It fails on an error, and at a limit.</summary>
    public IReadOnlyList<LoweredCheck> Lower(Compilation compilation, IReadOnlyList<CheckDeclaration> checks)
    {
        LoweringResult result;
        using (Begin($"lowering {compilation.ModelName}"))
        {
            result = compilation.LowerWithin(Budget, checks);
        }

        ReportOrFail(result.Diagnostics);
        return result.Stopped == StopReason.None ? result.Checks : throw StopAt(result);
    }

    /// <summary>
    /// The space of the model's only check, or of the one that <c>--check</c> names. It fails on an error, and at a limit.
    /// </summary>
    public StateSpace SpaceOf(Compilation compilation)
    {
        SpaceResult result;
        var check = PickCheck(compilation);
        using (Begin($"lowering {compilation.ModelName}"))
        {
            result = new Checker(compilation).SpaceOf(check, Budget);
        }

        ReportOrFail(result.Diagnostics);
        return result.Space ?? throw StopAt(Budget.Explain(result.Stopped), result.HowFar);
    }

    /// <summary>Reports that a limit ended the lowering of the model that was loaded last, and returns the exception to throw.</summary>
    public CommandFailedException StopAt(LoweringResult lowering) =>
        lowering.StatesCounted > int.MaxValue
            ? StopAt(
                Budget.Explain(lowering.Stopped) with
                {
                    Help = "make the model smaller; only `dirm check` and `dirm trace` work at this size",
                },
                lowering.HowFar
            )
            : StopAt(Budget.Explain(lowering.Stopped), lowering.HowFar);

    /// <summary>A checker with the engine that <c>--engine</c> names.</summary>
    public Checker NewChecker(Compilation compilation) => new(compilation, SharedOptions.ReadEngine(parse));

    /// <summary>Decides a check, and reports its errors and warnings. It fails on an error.</summary>
    public CheckResult Check(Checker checker, CheckDeclaration check)
    {
        CheckResult result;
        using (Begin($"checking {check.Name}"))
        {
            result = checker.Check(check, Budget);
        }

        ReportOrFail(result.Diagnostics);
        return result;
    }

    /// <summary>Lowers the model's only check, or the one that <c>--check</c> names.</summary>
    public LoweredCheck LowerOne(Compilation compilation) => Lower(compilation, [PickCheck(compilation)])[0];

    private CommandFailedException StopAt(StopCause cause, string howFar) => Fail(cause.At(howFar, loadedPath), ExitCode.Unknown);

    private T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            throw Fail(
                ToolDiagnostics.CannotRead(path, FileFaults.Cause(exception), exception is FileNotFoundException ? SuggestFile(path) : null)
            );
        }
    }

    private string? SuggestFile(string path)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var names = Directory
            .EnumerateFiles(host.FullPath(Path.Combine(folder, ".")), "*", new EnumerationOptions())
            .Take(10_000)
            .Select(file => Path.GetFileName(file))
            .ToList();
        var name = Path.GetFileName(path);
        var closest = names.Contains($"{name}.dirm") ? $"{name}.dirm" : Suggestions.Closest(name, names.Order(StringComparer.Ordinal));
        return closest is null ? null : $"did you mean `{Path.Combine(folder, closest)}`?";
    }

    private SourceText? ReadImport(string path)
    {
        try
        {
            var source = ReadFile(path == "-" ? "./-" : path).Source;
            imported.Add(host.RealPath(path));
            return source;
        }
        catch (Exception exception) when (FileFaults.Covers(exception))
        {
            return exception is FileNotFoundException or DirectoryNotFoundException
                ? null
                : throw new IOException(FileFaults.Cause(exception), exception);
        }
    }

    private Stream OpenStream(string path)
    {
        if (path is "-" or "/dev/stdin")
        {
            return new InterruptibleStream(host.Input, ownsSource: false, Cancellation);
        }

        FileFaults.RequireFileName(path, host.FullPath(path));
        var file = new FileStream(
            host.FullPath(path),
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        return file.CanSeek ? file : new InterruptibleStream(file, ownsSource: true, Cancellation);
    }

    private ModelFile ReadFile(string path)
    {
        Cancellation.ThrowIfCancellationRequested();
        using var stream = OpenStream(path);
        return ModelFile.Read(stream, path, Limits);
    }
}
