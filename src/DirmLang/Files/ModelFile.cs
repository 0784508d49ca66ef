using DirmLang.Budgets;
using DirmLang.Text;

namespace DirmLang.Files;

/// <summary>The bytes of one input, read up to <see cref="Limits.MaxFileSize"/>, and their text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelFile
{
    /// <summary>A file's bytes, and its text at two bytes a character.</summary>
    private const int MemoryPerByte = 3;

    private ModelFile(SourceText source, ArraySegment<byte> bytes) => (Source, Bytes) = (source, bytes);

    /// <summary>The text. If the input is too large or is not text, its <see cref="SourceText.Diagnostics"/> say so.</summary>
    public SourceText Source { get; }

    /// <summary>The bytes as they were read; none if the input is too large.</summary>
    public ArraySegment<byte> Bytes { get; }

    /// <summary>Reads a stream to its end.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="path">The path to show for it.</param>
    /// <param name="limits">The limits on size and memory.</param>
    /// <exception cref="StoppedException">The input would take more than <see cref="Limits.MaxMemory"/>.</exception>
    public static ModelFile Read(Stream stream, string path, Limits limits)
    {
        var limit = SourceText.SizeLimit(limits);

        // A length is only a hint: a device or a growing file gives more than it says.
        var needed = stream.CanSeek ? stream.Length : 0;
        byte[] bytes = [];
        var count = 0;
        while (needed <= limit)
        {
            if (MemoryPerByte * needed > limits.MaxMemory)
            {
                throw new StoppedException(StopReason.Memory);
            }

            Array.Resize(ref bytes, (int)Math.Min(limit + 1, Math.Max(needed + 1, (2L * count) + 4096)));
            int read;
            while (count < bytes.Length && (read = stream.Read(bytes, count, bytes.Length - count)) > 0)
            {
                count += read;
            }

            if (count < bytes.Length)
            {
                return new ModelFile(SourceText.Decode(path, bytes.AsSpan(0, count), limits), new ArraySegment<byte>(bytes, 0, count));
            }

            needed = count;
        }

        return new ModelFile(SourceText.TooLarge(path, limits), new ArraySegment<byte>([]));
    }

#pragma warning disable RS0030 // This folder is the library's one way to the disk.
    /// <summary>Reads a file; null if there is none. A pipe or a device counts as empty, since reading one might never end.</summary>
    /// <exception cref="IOException">It cannot be read.</exception>
    /// <exception cref="StoppedException">It would take more than <see cref="Limits.MaxMemory"/>.</exception>
    public static ModelFile? Read(string path, Limits limits)
    {
        try
        {
            if (Links.Follow(Links.Locate(path)) is not { } real || new FileInfo(real) is not { Exists: true } file)
            {
                return null;
            }

            // On Windows a link is still a link here, and has no length of its own.
            using var stream =
                file.Length > 0 || file.Attributes.HasFlag(FileAttributes.ReparsePoint)
                    ? file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                    : Stream.Null;
            return Read(stream, path, limits);
        }
        catch (Exception refusal) when (refusal is UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new IOException(refusal.Message, refusal);
        }
    }
#pragma warning restore RS0030
}
