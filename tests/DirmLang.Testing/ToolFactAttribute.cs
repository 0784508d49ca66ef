using Xunit;

namespace DirmLang.Testing;

/// <summary>
/// A test that needs a program on PATH. It is skipped when the program is missing, unless DIRM_REQUIRE_TOOLS=1 is set:
/// then it runs, and <see cref="PathOf"/> fails it.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolFactAttribute : FactAttribute
{
    /// <param name="names">The names that the program goes by, the most usual first.</param>
    public ToolFactAttribute(params string[] names)
    {
        Names = names;
        if (Find(names) is null && Environment.GetEnvironmentVariable("DIRM_REQUIRE_TOOLS") != "1")
        {
            Skip = Missing(names);
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>The full path of the program.</summary>
    public static string PathOf(params string[] names) => Find(names) ?? throw new FileNotFoundException(Missing(names));

    private static string Missing(string[] names) => $"This test needs {string.Join(" or ", names)} on PATH.";

    private static string? Find(string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name)))
            .FirstOrDefault(File.Exists);
    }
}
