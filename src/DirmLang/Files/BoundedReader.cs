using DirmLang.Text;

namespace DirmLang.Files;

/// <summary>Reads input up to the limit on a file's size. Null stands for bytes that are past it.</summary>
internal static class BoundedReader
{
    public static SourceText Decode(string path, ArraySegment<byte>? bytes, Limits limits) =>
        bytes is { } read ? SourceText.Decode(path, read.AsSpan(), limits) : SourceText.TooLarge(path, limits);

    /// <param name="stream">It is read to its end.</param>
    /// <param name="limits">The limit on size.</param>
    /// <param name="reserve">Is told how many bytes are about to be held, and may throw.</param>
    public static ArraySegment<byte>? Read(Stream stream, Limits limits, Action<long>? reserve = null)
    {
        var limit = SourceText.SizeLimit(limits);

        // A length is only a hint: a device or a growing file gives more than it says.
        var needed = stream.CanSeek ? stream.Length : 0;
        byte[] bytes = [];
        var count = 0;
        while (needed <= limit)
        {
            reserve?.Invoke(needed);
            Array.Resize(ref bytes, (int)Math.Min(limit + 1, Math.Max(needed + 1, (2L * count) + 4096)));
            for (int read; count < bytes.Length && (read = stream.Read(bytes, count, bytes.Length - count)) > 0;)
            {
                count += read;
            }

            if (count < bytes.Length)
            {
                return new ArraySegment<byte>(bytes, 0, count);
            }

            needed = count;
        }

        return null;
    }

#pragma warning disable RS0030 // This folder is the library's one way to the disk.
    /// <summary>Returns false if there is no such file. A pipe or a device counts as empty, since reading one might never end.</summary>
    public static bool TryReadFile(string path, Limits limits, out ArraySegment<byte>? bytes)
    {
        bytes = new ArraySegment<byte>([]);
        if (Links.Follow(Links.Locate(path)) is not { } real || new FileInfo(real) is not { Exists: true } file)
        {
            return false;
        }

        // On Windows a link is still a link here, and has no length of its own.
        if (file.Length > 0 || file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            bytes = Read(stream, limits);
        }

        return true;
    }
#pragma warning restore RS0030
}
