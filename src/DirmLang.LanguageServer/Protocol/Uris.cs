using DirmLang.Editing;

namespace DirmLang.LanguageServer.Protocol;

/// <summary>
/// Converts between URIs and paths in the form that imports resolve to. Editors escape URIs differently, so only paths are compared.
/// </summary>
internal static class Uris
{
    private const string Scheme = "file:";

    /// <summary>A buffer that is no file, such as <c>untitled:1</c>, has its URI for a path.</summary>
    public static string ToPath(string uri)
    {
        if (!uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return uri;
        }

        var path = Uri.UnescapeDataString(uri[Scheme.Length..]);
        path = path.StartsWith("///", StringComparison.Ordinal) ? path[2..] : path;
        return ModelWorkspace.Normalise(path is ['/', var drive, ':', ..] && char.IsAsciiLetter(drive) ? path[1..] : path);
    }

    public static string FromPath(string path)
    {
        var escaped = string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
        return Scheme
            + (
                path is ['/', '/', ..] ? ""
                : path is ['/', ..] ? "//"
                : "///"
            )
            + escaped;
    }
}
