using System.Security.Cryptography;
using DirmLang.Text;

namespace DirmLang.Build;

/// <summary>Reads the files of one model, and keeps a hash of the very bytes that it read.</summary>
internal sealed class ModelFiles(Limits limits)
{
    private readonly SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);

    public IReadOnlyCollection<string> Paths => hashes.Keys;

    /// <summary>Changes when any path or any content does.</summary>
    public string Contents => string.Join("\n", hashes.Select(file => $"{file.Value} {file.Key}"));

    public static string Hash(byte[] bytes)
    {
        using var sha = SHA256.Create();
        return BitConverter.ToString(sha.ComputeHash(bytes)).Replace("-", "");
    }

    /// <summary>Returns null if there is no such file.</summary>
    /// <exception cref="IOException">It cannot be read.</exception>
    public SourceText? Read(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return !file.Exists ? null : ReadBytes(file) is { } bytes ? SourceText.Decode(file.FullName, bytes, limits) : SourceText.TooLarge(file.FullName, limits);
        }
        catch (Exception exception) when (exception is UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new IOException(exception.Message, exception);
        }
    }

    /// <summary>Returns null if the file is too large. It reads no more than the file's length, since a device has none and never ends.</summary>
    public byte[]? ReadBytes(FileInfo file)
    {
        if (file.Length > SourceText.SizeLimit(limits))
        {
            return null;
        }

        byte[] bytes = [];
        if (file.Length > 0)
        {
            // The length of a link is not its target's, so ask the open stream.
            using var reader = new BinaryReader(file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            bytes = reader.ReadBytes((int)Math.Min(reader.BaseStream.CanSeek ? reader.BaseStream.Length : 0, SourceText.SizeLimit(limits) + 1));
        }

        hashes[file.FullName] = Hash(bytes);
        return bytes;
    }
}
