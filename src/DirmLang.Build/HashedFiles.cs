using System.Security.Cryptography;
using System.Text;
using DirmLang.Files;
using DirmLang.Text;

namespace DirmLang.Build;

/// <summary>Reads the files of one model. It keeps a hash of the very bytes that it read, and where each path led.</summary>
internal sealed class HashedFiles(Limits limits)
{
    /// <summary>The package's version may stay when its code changes, but the ids of these modules are hashes of that code.</summary>
    private static readonly string Checker = $"{typeof(Compilation).Module.ModuleVersionId} {typeof(HashedFiles).Module.ModuleVersionId}";

    private readonly SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, string> targets = new(StringComparer.Ordinal);

    public IReadOnlyCollection<string> PathsRead => hashes.Keys;

    public IReadOnlyCollection<string> PathsFollowed => targets.Keys;

    /// <summary>Changes when any path, any content, the target of any link or the checker itself does.</summary>
    public string Digest => Hash(hashes.Concat(targets).Select(file => $"{file.Value} {file.Key}").Prepend(Checker));

    public static string Hash(IEnumerable<object> parts) => Hash(new ArraySegment<byte>(Encoding.UTF8.GetBytes(string.Join("\n", parts))));

    public string RealPath(string path) => targets[path] = Links.RealPath(path);

    /// <summary>Returns null if there is no such file.</summary>
    /// <exception cref="IOException">It cannot be read.</exception>
    public SourceText? Read(string path)
    {
        // In a build, the memory limit is for lowering and deciding, and the limit on size bounds reading.
        var file = ModelFile.Read(path, limits with { MaxMemory = long.MaxValue });
        hashes[path] = file is null || file.Source.HasErrors ? "unread" : Hash(file.Bytes);
        return file?.Source;
    }

    private static string Hash(ArraySegment<byte> bytes)
    {
        using var sha = SHA256.Create();
        return BitConverter.ToString(sha.ComputeHash(bytes.Array, bytes.Offset, bytes.Count)).Replace("-", "");
    }
}
