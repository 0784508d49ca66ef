using System.Text.RegularExpressions;
using DirmLang.Testing;

namespace DirmLang.Tests.Docs;

/// <summary>A page of the manual, taken apart.</summary>
internal sealed partial class Page(string name)
{
    public static IEnumerable<string> Names =>
        [
            "README.md",
            .. Directory
                .EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Order(StringComparer.Ordinal),
        ];

    public string FullPath { get; } = Path.Combine(Repository.Root, name);

    public string Text => File.ReadAllText(FullPath);

    public IEnumerable<(string Language, string Code)> Fences =>
        Fence().Matches(Text).Select(fence => (fence.Groups[1].Value, fence.Groups[2].Value));

    public IEnumerable<string> LocalLinks =>
        Link().Matches(Prose).Select(link => link.Groups[1].Value).Where(target => !target.Contains("://", StringComparison.Ordinal));

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors =>
        Heading()
            .Matches(Prose)
            .Select(heading =>
                string.Concat(
                    heading
                        .Groups[1]
                        .Value.ToLowerInvariant()
                        .Replace(' ', '-')
                        .Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
                )
            );

    private string Prose => Fence().Replace(Text, "");

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
