using DirmLang.Editing;
using DirmLang.Files;

namespace DirmLang.LanguageServer.Protocol;

/// <summary>Editors escape URIs differently, so only paths are compared.</summary>
internal static class Uris
{
    /// <summary>In the form that imports resolve to. A buffer that is no file, such as <c>untitled:1</c>, has its URI for a path.</summary>
    public static string ToPath(string uri) => FileUris.ToPath(uri) is { } path ? ModelWorkspace.Normalise(path) : uri;
}
