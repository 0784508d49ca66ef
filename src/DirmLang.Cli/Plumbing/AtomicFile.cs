using DirmLang.Files;

namespace DirmLang.Cli;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    private const int MostLinks = 40;

    private static readonly List<string> Unfinished = [];

    /// <summary>
    /// Replaces the file, or the one that it links to, and keeps its permissions. A device or a pipe is written directly.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        path = Path.GetFullPath(path);
        var target = TargetOf(path);
        if (IsDevice(path) || File.Exists(target))
        {
            // Opening it also refuses a read-only file, which a rename would replace.
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!existing.CanSeek || IsDevice(path) || IsDevice(target))
            {
                write(existing);
                return;
            }
        }

        Replace(target, write);
    }

    /// <summary>Removes the temporary files of writes under way, before the process is ended.</summary>
    public static void DiscardUnfinished()
    {
        lock (Unfinished)
        {
            Unfinished.ForEach(Discard);
        }
    }

    /// <summary>It need not exist yet. .NET's own method would take <c>..</c> in a link's target as text.</summary>
    public static string TargetOf(string path)
    {
        for (var count = 0; new FileInfo(path).LinkTarget is { } next; count++)
        {
            path =
                count < MostLinks
                    ? Path.GetFullPath(Links.Locate(Path.Combine(Path.GetDirectoryName(path)!, next)))
                    : throw new IOException("too many levels of symbolic links");
        }

        return path;
    }

    private static bool IsDevice(string path) =>
        (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static void Replace(string target, Action<Stream> write)
    {
        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".dirm-{Guid.NewGuid():N}.tmp");
        lock (Unfinished)
        {
            Unfinished.Add(temporary);
        }

        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            lock (Unfinished)
            {
                Discard(temporary);
                Unfinished.Remove(temporary);
            }
        }
    }

    private static void Discard(string temporary)
    {
        if (File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }
}
