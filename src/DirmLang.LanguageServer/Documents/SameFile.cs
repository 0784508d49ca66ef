using DirmLang.Editing;
using DirmLang.Files;

namespace DirmLang.LanguageServer.Documents;

/// <summary>Compares paths by the file that they lead to. It asks the disk each time, so a table that uses it must not be kept.</summary>
internal static class SameFile
{
    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(
            (first, second) => ModelWorkspace.PathComparer.Equals(Links.RealPath(first!), Links.RealPath(second!)),
            path => ModelWorkspace.PathComparer.GetHashCode(Links.RealPath(path))
        );
}
