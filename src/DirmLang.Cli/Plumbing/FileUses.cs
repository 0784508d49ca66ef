using DirmLang.Files;

namespace DirmLang.Cli;

/// <summary>
/// The files that a command reads and writes, by identity. No output is an input, and no two outputs are one file. Outputs are named
/// before any work, and inputs as soon as they are known. A clash is a <see cref="UsageException"/>.
/// </summary>
internal sealed class FileUses(Host host)
{
    private const string StandardOutput = "standard output";

    private readonly Dictionary<FileIdentity, string> inputs = [];
    private readonly List<Output> outputs = [];

    /// <summary>The one input that an output may replace, because it gets the user's own text back.</summary>
    public FileIdentity? Replaceable { get; set; }

    public bool TakesStandardOutput => outputs.Exists(output => output.IsStandard);

    public FileIdentity? IdentityOfInput(string path) => Session.IsStandardInput(path) ? host.InputFile : IdentityOf(path);

    /// <summary>Notes an input, given a noun for it such as "model".</summary>
    public void Read(string path, string noun)
    {
        if (IdentityOfInput(path) is not { IsRegular: true } file)
        {
            return;
        }

        inputs.TryAdd(file, Session.IsStandardInput(path) ? $"the {noun} on standard input" : $"the {noun} `{path}`");
        if (file == host.OutputFile)
        {
            throw new UsageException($"{StandardOutput} goes into {inputs[file]}", "redirect it to another file");
        }

        if (file != Replaceable)
        {
            RequireKept(file);
        }
    }

    /// <summary>Notes where an option such as <c>--output</c> writes.</summary>
    public void Write(string option, string path)
    {
        var isStandard = Session.IsStandardOutput(path);
        var added = new Output(option, isStandard, isStandard ? host.OutputFile : IdentityOf(path));
        if (outputs.Find(added.Meets) is { } earlier)
        {
            var other = option == StandardOutput ? option : "another option";
            var moved = option is StandardOutput or SharedOptions.JsonName ? earlier.Option : option;
            throw new UsageException($"`{moved}` writes to the same place as {other}", $"give `{moved}` a file of its own");
        }

        outputs.Add(added);
    }

    /// <summary>Notes that the command prints beside its files. Text gives way to an option that takes standard output.</summary>
    public void Print(bool asJson)
    {
        if (asJson || !TakesStandardOutput)
        {
            Write(asJson ? SharedOptions.JsonName : StandardOutput, "-");
        }
    }

    /// <summary>Refuses an output onto an input, even onto <see cref="Replaceable"/>.</summary>
    public void RequireKept(FileIdentity? input, string why = "")
    {
        if (input is { IsRegular: true } file && outputs.Find(output => output.File == file) is { Option: var option })
        {
            throw new UsageException($"`{option}` would replace {inputs[file]}{why}", $"give `{option}` another file");
        }
    }

    private FileIdentity IdentityOf(string path)
    {
        path = host.FullPath(path);
        try
        {
            // A link to a file that does not exist yet stands for that file.
            return FileIdentity.Of(path) is var file && file.IsRegular && new FileInfo(path).LinkTarget is not null
                ? FileIdentity.Of(AtomicFile.TargetOf(Path.GetFullPath(path)))
                : file;
        }
        catch (Exception exception) when (FileFaults.Covers(exception) || exception is ArgumentException)
        {
            // Reading or writing it will say what is wrong.
            return FileIdentity.Of(path);
        }
    }

    private sealed record Output(string Option, bool IsStandard, FileIdentity? File)
    {
        /// <summary>Standard output and standard error may be one terminal or pipe.</summary>
        public bool Meets(Output other) =>
            (IsStandard && other.IsStandard)
            || (File is { } file && file == other.File && (file.IsRegular || IsStandard == other.IsStandard));
    }
}
