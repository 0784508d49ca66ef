namespace DirmLang.Files;

/// <summary>Takes <c>.</c> and <c>..</c> out of paths.</summary>
internal static class PathText
{
    /// <summary>Keeps the path's own words, unless <c>..</c> follows a link: that leads to the parent of the link's target.</summary>
    /// <param name="path">The path.</param>
    /// <param name="separators">What divides it. The result is divided by <c>/</c>.</param>
    /// <param name="realPath">As <see cref="CompileOptions.RealPath"/>.</param>
    public static string Collapse(string path, char[] separators, Func<string, string>? realPath)
    {
        var rest = path.TrimStart(separators);
        var root = path.Substring(0, path.Length - rest.Length);
        var parts = new List<string>();
        foreach (var part in rest.Split(separators).Where(part => part is not ("" or ".")))
        {
            if (part != ".." || parts is [] or [.., ".."] or [[_, ':']])
            {
                parts.Add(part);
                continue;
            }

            var target = realPath?.Invoke(Joined());
            parts.RemoveAt(parts.Count - 1);
            var parent = Path.GetDirectoryName(target) ?? target;
            if (parent is not null && parent != realPath!(Joined() + (parts.Count > 0 ? "/." : ".")))
            {
                // A relative path stays relative as long as it stays inside the working folder.
                var (here, there) = (realPath(".") + "/", parent + "/");
                var shown = root.Length == 0 && there.StartsWith(here, StringComparison.Ordinal) ? there.Substring(here.Length) : there;
                root = shown is ['/', ..] ? "/" : "";
                parts = [.. shown.Split(['/'], StringSplitOptions.RemoveEmptyEntries)];
            }
        }

        return Joined();

        string Joined() => root + string.Join("/", parts);
    }
}
