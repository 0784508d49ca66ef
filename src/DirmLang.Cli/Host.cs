using System.Text;
using DirmLang.Budgets;
using DirmLang.Files;
using DirmLang.Text;

namespace DirmLang.Cli;

/// <summary>The outside world as the commands see it, so that tests can run them in process.</summary>
internal sealed class Host(Stream input, Stream output, Stream error, string workingFolder)
{
    private const int BufferSize = 1 << 14;

    /// <summary>Standard input. A read gives way to <see cref="Interrupted"/> only through <see cref="Session.Open"/>.</summary>
    public Stream Input => input;

    /// <summary>Standard output as bytes. Flush <see cref="Output"/> first.</summary>
    public Stream OutputStream => output;

    /// <summary>Standard error as bytes. Flush <see cref="Error"/> first.</summary>
    public Stream ErrorStream => error;

    public TextWriter Output { get; } = WriterOver(output);

    public TextWriter Error { get; } = WriterOver(error);

    public bool ColoursOutput { get; init; }

    public bool ColoursError { get; init; }

    public Palette ErrorPalette => ColoursError ? Palette.Coloured : Palette.Plain;

    /// <summary>Whether standard error is a terminal on which a line can be redrawn.</summary>
    public bool ShowsProgress { get; init; }

    /// <summary>Fires on Ctrl-C and SIGTERM.</summary>
    public CancellationToken Interrupted { get; init; }

    /// <summary>The file behind standard input, where that can be told.</summary>
    public FileIdentity? InputFile { get; init; }

    /// <summary>The same for standard output.</summary>
    public FileIdentity? OutputFile { get; init; }

    /// <summary>How long a stage may go on showing results once the work must stop.</summary>
    public TimeSpan Overtime { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Holds the whole process near a memory limit.</summary>
    public Action<long> ConfineMemory { get; init; } = _ => { };

    /// <summary>Ends the process, from any thread, when a command does not stop.</summary>
    public Action Exit { get; init; } = () => { };

    public static Host OfProcess(CancellationToken interrupted)
    {
        var controls = Terminal.UnderstandsEscapes();
        var colours = controls && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

        // An empty working folder leaves relative paths to the operating system.
        return new Host(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError(), "")
        {
            ColoursOutput = colours && !Console.IsOutputRedirected,
            ColoursError = colours && !Console.IsErrorRedirected,
            ShowsProgress = controls && !Console.IsErrorRedirected,
            Interrupted = interrupted,
            InputFile = FileIdentity.OfDescriptor(0),
            OutputFile = FileIdentity.OfDescriptor(1),
            ConfineMemory = ProcessMemory.Confine,
            Exit = Signals.Exit,
        };
    }

    /// <summary>Buffered UTF-8 with no byte-order mark, and the same line ends on every system.</summary>
    public static StreamWriter WriterOver(Stream stream) =>
        new(stream, new UTF8Encoding(false), BufferSize, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Where a path that the user gave leads.</summary>
    public string FullPath(string path) => Links.Locate(Path.Combine(workingFolder, path));

    /// <inheritdoc cref="Links.RealPath"/>
    public string RealPath(string path) => Links.RealPath(FullPath(path));

    /// <inheritdoc cref="Links.RealFolder"/>
    public string RealFolder(string path) => Links.RealFolder(FullPath(path));
}
