using DirmLang.Testing;

namespace DirmLang.Tests.Architecture;

public sealed class LineLengthTests
{
    private const string RawQuotes = "\"\"\"";

    private static readonly string[] Folders = ["src", "tests"];

    /// <summary>The formatter breaks neither comments nor strings. A raw string is data, and keeps its lines.</summary>
    [Fact]
    public void No_comment_or_string_passes_140_columns() =>
        Assert.Empty(
            Folders
                .SelectMany(folder => Directory.EnumerateFiles(Path.Combine(Repository.Root, folder), "*.cs", SearchOption.AllDirectories))
                .Where(file => Path.GetFileName(Path.GetDirectoryName(file)) != "Templates")
                .SelectMany(LongLinesOf)
                .ToList()
        );

    private static IEnumerable<string> LongLinesOf(string file)
    {
        var isInRawString = false;
        foreach (var (index, line) in File.ReadLines(file).Index())
        {
            var quotes = line.Split(RawQuotes).Length - 1;
            isInRawString ^= quotes % 2 == 1;
            if (line.Length > 140 && !isInRawString && quotes == 0)
            {
                yield return $"{Path.GetFileName(file)}:{index + 1}";
            }
        }
    }
}
