using DirmLang.Building;

namespace DirmLang.Build;

/// <summary>
/// The note that a model's checks held: a hash of all that the verdicts depend on, the paths that were used, and the warnings.
/// It goes by content, so an old timestamp cannot hide a change, and a note that is cut short matches nothing.
/// </summary>
internal sealed class Stamp
{
    private readonly Limits limits;

    public Stamp(string folder, string modelPath, BuildSettings settings)
    {
        limits = settings.Limits;
        var name = HashedFiles.Hash([modelPath, settings.Checks, limits, string.Join(",", settings.Constants)]);
        Path = System.IO.Path.Combine(folder, name.Substring(0, 32) + ".checked");
    }

    public string Path { get; }

    /// <summary>Returns null if the checks have to run.</summary>
    public Findings? ReadIfCurrent()
    {
        try
        {
            using var reader = new BinaryReader(File.OpenRead(Path));
            var files = new HashedFiles(limits);
            ReadList(reader, reader.ReadString).ForEach(path => files.Read(path));
            ReadList(reader, reader.ReadString).ForEach(path => files.RealPath(path));
            return reader.ReadString() == files.Digest
                ? new Findings(files, reader.ReadBoolean(), ReadWarnings(reader), ReadWarnings(reader))
                : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException or FormatException)
        {
            return null;
        }
    }

    public void Write(Findings findings)
    {
        try
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(Path));
            using var writer = new BinaryWriter(File.Create(Path));
            WriteList(writer, findings.Files.PathsRead, writer.Write);
            WriteList(writer, findings.Files.PathsFollowed, writer.Write);
            writer.Write(findings.Files.Digest);
            writer.Write(findings.HasChecks);
            WriteWarnings(writer, findings.Own);
            WriteWarnings(writer, findings.Shared);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Without the note, the next build just runs the checks again.
        }
    }

    private static List<T> ReadList<T>(BinaryReader reader, Func<T> read)
    {
        var items = new List<T>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            items.Add(read());
        }

        return items;
    }

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        items.ToList().ForEach(write);
    }

    private static List<BuildMessage> ReadWarnings(BinaryReader reader) => ReadList(reader, () =>
        {
            var (code, text, path) = (reader.ReadString(), reader.ReadString(), reader.ReadString());
            return new BuildMessage(code, IsError: false, text, path, Next(), Next(), (Next(), Next()), (Next(), Next()));

            int Next() => reader.ReadInt32();
        });

    private static void WriteWarnings(BinaryWriter writer, IReadOnlyList<BuildMessage> warnings) => WriteList(writer, warnings, warning =>
        {
            var (code, _, text, path, start, length, from, to) = warning;
            Array.ForEach([code, text, path], writer.Write);
            Array.ForEach([start, length, from.Line, from.Column, to.Line, to.Column], writer.Write);
        });
}
