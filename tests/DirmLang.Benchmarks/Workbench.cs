using DirmLang.Testing;

namespace DirmLang.Benchmarks;

/// <summary>What the suites share: the programs to measure, and a folder for generated models.</summary>
internal sealed class Workbench(string? dirm, string? peer, string? models, TimeSpan peerPatience) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dirm-benchmark-");

    public string Dirm => dirm ??= Publish();

    public string? Models => models;

    public bool HasPeer => peer is not null;

    public static void Heading(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public Measurement Measure(params string[] arguments) => Measurement.Of(Dirm, arguments, Patience);

    public void Run(params string[] arguments) => Measurement.Once(Dirm, arguments, Patience);

    public Measurement MeasurePeer(string method, string problem) =>
        Measurement.Of(peer!, [method, problem], peerPatience, enoughSeconds: 0.3);

    public void Dispose() => folder.Delete(recursive: true);

    private string Publish()
    {
        Console.Error.WriteLine("Publishing a native dirm...");
        var log = Measurement.Once(
            "dotnet",
            ["publish", Path.Combine(Repository.Root, "src", "DirmLang.Cli"), "--use-current-runtime", "--output", PathOf("tool")],
            Patience
        );
        var tool = PathOf(Path.Combine("tool", OperatingSystem.IsWindows() ? "dirm.exe" : "dirm"));
        return File.Exists(tool) ? tool : throw new InvalidOperationException($"Publishing failed: {log.Output}");
    }
}
