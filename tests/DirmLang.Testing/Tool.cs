using System.Text;
using System.Text.Json;
using DirmLang.Cli;

namespace DirmLang.Testing;

/// <summary>Runs <c>dirm</c> in process, in a temporary folder of its own.</summary>
public sealed class Tool : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("dirm test ").FullName;

    /// <summary>Standard input for the runs that follow.</summary>
    public byte[] Input { get; set; } = [];

    /// <summary>Whether the tool takes its output for a terminal that shows colour.</summary>
    public bool Colours { get; set; }

    /// <summary>Stands for Ctrl-C.</summary>
    public CancellationToken Interrupted { get; set; }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
    }

    public void CopyExample(string name) => Write(name, File.ReadAllBytes(Repository.Example(name)));

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public bool Exists(string name) => File.Exists(PathOf(name));

    public ToolRun Run(params string[] arguments)
    {
        using MemoryStream input = new(Input),
            output = new(),
            error = new();
        var host = new Host(input, output, error, Folder)
        {
            ColoursOutput = Colours,
            ColoursError = Colours,
            Interrupted = Interrupted,
        };
        var exitCode = CommandLineRunner.Run(host, arguments);
        return new ToolRun(
            string.Join(' ', arguments),
            (int)exitCode,
            Encoding.UTF8.GetString(output.ToArray()),
            Encoding.UTF8.GetString(error.ToArray())
        );
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

/// <summary>What one run of the tool gave.</summary>
public sealed record ToolRun(string Arguments, int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON document.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>The whole run, for a snapshot.</summary>
    public override string ToString() =>
        $"$ dirm {Arguments}\n{Output}{(Error.Length > 0 ? $"--- standard error\n{Error}" : "")}--- exit code {ExitCode}\n";
}
