namespace DirmLang.Files;

/// <summary>
/// Converts between <c>file:</c> URIs and full paths that are divided by <c>/</c>, those of Windows' drives and shares included.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FileUris
{
    private const string Scheme = "file:";
    private const string LocalHost = "//localhost/";

    /// <summary>Null if the URI is not a file's.</summary>
    public static string? ToPath(string uri)
    {
        if (!uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var path = Uri.UnescapeDataString(uri).Substring(Scheme.Length);
        if (path.StartsWith(LocalHost, StringComparison.OrdinalIgnoreCase) && path.Substring(LocalHost.Length - 1) is var local)
        {
            // Windows can reach a share of its own by that name.
            path = Path.DirectorySeparatorChar == '/' || HasDrive(local) ? local : path;
        }

        path = path.StartsWith("///", StringComparison.Ordinal) ? path.Substring(2) : path;
        return HasDrive(path) ? path.Substring(1) : path;
    }

    /// <summary>The server of a share becomes the host. The separators at the start may be of either kind.</summary>
    public static string FromPath(string path) =>
        path is ['/', '/', ..] or ['\\', '\\', ..]
            ? $"{Scheme}//{Escape(path.Substring(2))}"
            : $"{Scheme}///{Escape(path.TrimStart('/', '\\'))}";

    /// <summary>A path, which may be relative, as the path of a URI.</summary>
    public static string Escape(string path) => string.Join("/", path.Split('/').Select(Uri.EscapeDataString));

    private static bool HasDrive(string path) => path is ['/', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ':', ..];
}
