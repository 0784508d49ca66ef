using System.ComponentModel;
using System.Reflection;
using System.Text.RegularExpressions;
using DirmLang.CodeGen;
using DirmLang.Testing;
using DirmLang.Tests.Docs;

namespace DirmLang.Tests.Architecture;

/// <summary>A type is public only if the manual shows a use for it. One that was released without a use is hidden from editors.</summary>
public sealed partial class PublicSurfaceTests
{
    private static readonly Type[] PublicTypes =
    [
        .. typeof(Compilation).Assembly.GetExportedTypes(),
        .. typeof(MonitorFile).Assembly.GetExportedTypes(),
    ];

    [Fact]
    public void Every_public_type_is_named_in_the_manual_or_hidden()
    {
        // The page on the architecture names internal types too, and prose has words such as "Names".
        var named = Page
            .Names.Except(["README.md", "docs/architecture.md"])
            .SelectMany(name => CodeOf(new Page(name)))
            .SelectMany(code => Word().Matches(code).Select(word => word.Value))
            .ToHashSet();

        Assert.Empty(PublicTypes.Where(type => !IsHidden(type) && !named.Contains(type.Name.Split('`')[0])).ToList());
    }

    [Fact]
    public void Only_released_types_are_hidden()
    {
        var released = Directory
            .EnumerateFiles(Path.Combine(Repository.Root, "src"), "PublicAPI.Shipped.txt", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines);
        var hidden = PublicTypes.Where(IsHidden).Select(type => type.FullName!.Replace('+', '.')).ToList();

        Assert.NotEmpty(hidden);
        Assert.Empty(hidden.Except(released).ToList());
    }

    private static bool IsHidden(Type type) =>
        type.GetCustomAttribute<EditorBrowsableAttribute>(inherit: false)?.State == EditorBrowsableState.Never;

    private static IEnumerable<string> CodeOf(Page page) =>
        page
            .Fences.Where(fence => fence.Language == "csharp")
            .Select(fence => fence.Code)
            .Concat(CodeSpan().Matches(page.Text).Select(span => span.Value));

    [GeneratedRegex("`[^`\n]+`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
