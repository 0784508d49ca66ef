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
    private const long MostBytesReadAtOnce = 1 << 22;

    private readonly HashSet<string> imported = [];

    /// <summary>The reading of a pipe or of a large file goes on when an attempt stops waiting for it.</summary>
    private readonly Dictionary<string, Task<ModelFile>> slowReads = [];
    private string loadedPath = "";

    public static bool IsStandardInput(string path) => path is "-" or "/dev/stdin";

    /// <summary>Opens a file, or standard input for <c>-</c>. Waiting for a pipe ends when <see cref="Cancellation"/> fires.</summary>
    public Stream Open(string path) =>
        Reading(path, () => IsPipe(path) ? Wait(OnOwnThread(() => OpenStream(path)), Cancellation) : OpenStream(path));

    /// <summary>Reads and decodes a file. What decoding found is in its <see cref="SourceText.Diagnostics"/>, not yet reported.</summary>
    public SourceText Read(string path) => ReadWithBytes(path).Source;

    /// <summary>Like <see cref="Read"/>, for a command that writes the file back in its own encoding.</summary>
    public ModelFile ReadWithBytes(string path) => Reading(path, () => ReadFile(path, Cancellation));

    /// <summary>Reads a model and reports its diagnostics. It fails if one is an error.</summary>
    public Compilation Load(string path)
    {
        loadedPath = path;
        var compilation = ReadingModel(path, () => CompileWithin(Budget, path));
        ReportOrFail(compilation.Diagnostics);
        return compilation;
    }

    /// <summary>Reads a model, and reports nothing. What it throws is for <see cref="ReadingModel"/>.</summary>
    public Compilation CompileWithin(Budget budget, string path)
    {
        var source = ReadFile(path, budget.Cancellation).Source;
        var options = CompileOptions with { ReadFile = import => ReadImport(import, budget.Cancellation) };
        using var line = Begin($"reading {path}");
        return budget.Run(cancellation => Compilation.Create(source, options, cancellation));
    }

    /// <summary>Reports why a model could not be read.</summary>
    public Compilation ReadingModel(string path, Func<Compilation> compile)
    {
        try
        {
            return Reading(path, compile);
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

    /// <summary>Decides a check, and leaves its errors and warnings to the caller.</summary>
    public CheckResult Check(Checker checker, CheckDeclaration check, Budget budget)
    {
        using var line = Begin($"checking {check.Name}");
        return checker.Check(check, budget);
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

    private SourceText? ReadImport(string path, CancellationToken cancellation)
    {
        try
        {
            var source = ReadFile(path == "-" ? "./-" : path, cancellation).Source;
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
        if (IsStandardInput(path))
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

    private ModelFile ReadFile(string path, CancellationToken cancellation)
    {
        Files.Read(path, "model");
        cancellation.ThrowIfCancellationRequested();
        var isPipe = IsPipe(path);
        if (!isPipe && !(File.Exists(host.FullPath(path)) && new FileInfo(host.RealPath(path)).Length > MostBytesReadAtOnce))
        {
            return ReadAll();
        }

        var key = IsStandardInput(path) ? "-" : path;
        var file = Wait(slowReads.GetValueOrDefault(key) ?? (slowReads[key] = OnOwnThread(ReadAll)), cancellation);
        if (!isPipe)
        {
            // Only a pipe cannot be read again.
            slowReads.Remove(key);
        }

        return file;

        ModelFile ReadAll()
        {
            using var stream = OpenStream(path);
            return ModelFile.Read(stream, path, Limits);
        }
    }

    /// <summary>Even opening one waits for its writer.</summary>
    private bool IsPipe(string path) => IsStandardInput(path) || Files.IdentityOfInput(path) is { IsRegular: false };

    /// <summary>Silent pipes would fill the thread pool, on which the time limit's timer runs.</summary>
    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static T Wait<T>(Task<T> task, CancellationToken cancellation) => task.WaitAsync(cancellation).GetAwaiter().GetResult();
}
