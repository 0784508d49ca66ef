using System.Runtime.InteropServices;
using System.Text;

namespace DirmLang.Files;

/// <summary>Where paths lead on disk. Windows takes <c>..</c> as text, as .NET does, so no link is followed there.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Links
{
    private const int LongestPath = 4096;

    private static readonly bool IsWindows = Path.DirectorySeparatorChar == '\\';

    /// <summary>The path in a form that is safe for .NET's file methods, which would take <c>..</c> after a link as text.</summary>
    public static string Locate(string path) =>
        IsWindows || !path.Split('/').Contains("..") ? path
        : PathText.Collapse(path, ['/'], RealPath) is { Length: > 0 } found ? found
        : ".";

    /// <summary>The full path with every link followed, as far as it exists. It is the same for all paths of one file.</summary>
    public static string RealPath(string path)
    {
        string known;
        try
        {
            known = Path.GetFullPath(Locate(path));
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException or IOException)
        {
            // It is no path, and reading it will say so.
            return path;
        }

        var missing = "";
        string? real;
        while ((real = Follow(known)) is null && Path.GetDirectoryName(known) is { } parent)
        {
            (known, missing) = (parent, Path.Combine(Path.GetFileName(known), missing));
        }

        return Path.Combine(real ?? known, missing);
    }

    /// <summary>The folder from which a file imports. For a linked file, that is the link's and not the target's.</summary>
    public static string RealFolder(string path) => RealPath(Path.Combine(Path.GetDirectoryName(path) ?? path, "."));

    /// <summary>Null if the path leads nowhere.</summary>
    internal static string? Follow(string path)
    {
        if (IsWindows)
        {
            return path;
        }

        var real = new byte[LongestPath];
        return path.Contains('\0') || realpath(Encoding.UTF8.GetBytes(path + '\0'), real) == IntPtr.Zero
            ? null
            : Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0));
    }

    // .NET Standard has no method for links, and .NET's own resolves only a path's last part.
    [DllImport("libc")]
    private static extern IntPtr realpath(byte[] path, [Out] byte[] resolved);
}
