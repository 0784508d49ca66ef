using System.IO.Enumeration;
using Microsoft.Extensions.FileSystemGlobbing;

namespace DirmLang.Cli.Checking;

/// <summary>Turns an argument into the models that it stands for. Patterns are expanded here because not every shell does it.</summary>
internal static class ModelSearch
{
    private const string Extension = ".dirm";

    /// <summary>The files in a folder or of a pattern, in order of name; null if the argument names one file.</summary>
    public static IReadOnlyList<string>? Search(Session session, string argument)
    {
        var isFolder = argument.Length > 0 && Directory.Exists(session.Host.FullPath(argument));
        if (!isFolder && (!argument.Contains('*') || File.Exists(session.Host.FullPath(argument))))
        {
            return null;
        }

        var folder = isFolder
            ? argument
            : argument[..(argument.AsSpan(0, argument.IndexOf('*')).LastIndexOfAny('/', Path.DirectorySeparatorChar) + 1)];
        var pattern = isFolder ? $"**/*{Extension}" : argument[folder.Length..];
        List<string> found;
        try
        {
            found = Match(Path.GetFullPath(session.Host.FullPath(Path.Combine(folder, "."))), pattern, session.Cancellation);
        }
        catch (Exception exception) when (FileFaults.Covers(exception) || exception is ArgumentException)
        {
            throw session.Fail(ToolDiagnostics.CannotRead(argument, FileFaults.Cause(exception)));
        }

        return found.Count > 0
            ? [.. found.Select(path => folder is "" or "." ? path : Path.Join(folder, path)).Order(StringComparer.Ordinal)]
            : throw session.Fail(ToolDiagnostics.NoModels(argument));
    }

    private static List<string> Match(string root, string pattern, CancellationToken cancellation)
    {
        // A folder that cannot be read is an error: skipping it would pass its models unchecked.
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = pattern.Contains("**") ? int.MaxValue : pattern.Count(character => character is '/' or '\\'),
            IgnoreInaccessible = false,
            AttributesToSkip = 0,
        };
        var files = new FileSystemEnumerable<string>(root, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && !entry.FileName.StartsWith('.'),
            ShouldRecursePredicate = (ref entry) =>
            {
                cancellation.ThrowIfCancellationRequested();
                return !entry.FileName.StartsWith('.')
                    && entry.FileName is not ("bin" or "obj" or "node_modules")
                    && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
            },
        };
        return
        [
            .. new Matcher(StringComparison.OrdinalIgnoreCase).AddInclude(pattern).Match(root, files).Files.Select(match => match.Path),
        ];
    }
}
