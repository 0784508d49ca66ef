namespace DirmLang.Cli;

/// <summary>Says in plain words why the file system refused.</summary>
internal static class FileFaults
{
    public static bool Covers(Exception exception) => exception is IOException or UnauthorizedAccessException || IsPastSizeLimit(exception);

    public static string Cause(Exception exception) =>
        exception switch
        {
            FileNotFoundException => "there is no such file",
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission is denied",
            PathTooLongException => "its path is too long",
            _ when IsPastSizeLimit(exception) => "the file would be larger than the system allows",

            // The runtime appends the path, which may be that of a temporary file.
            _ => exception.Message.Split(" : '")[0].TrimEnd('.') is [var first, .. var rest]
                ? char.ToLowerInvariant(first) + rest
                : "the system refused",
        };

    /// <summary>The runtime calls a folder a denied file, and an empty path a programming error.</summary>
    public static void RequireFileName(string path, string fullPath)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new IOException("that is not a file name");
        }

        if (Directory.Exists(fullPath))
        {
            throw new IOException("it is a folder");
        }
    }

    /// <summary>The runtime reports EFBIG, as under <c>ulimit -f</c>, as a bad argument.</summary>
    private static bool IsPastSizeLimit(Exception exception) =>
        exception is ArgumentOutOfRangeException && exception.Message.Contains("too large for the file system", StringComparison.Ordinal);
}
