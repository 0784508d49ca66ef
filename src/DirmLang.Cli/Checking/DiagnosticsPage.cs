using System.Text.RegularExpressions;

namespace DirmLang.Cli.Checking;

/// <summary>What the manual says of each code. The page is embedded, and a test holds that it lists every code.</summary>
internal static partial class DiagnosticsPage
{
    private static readonly string[] Rows = Read().Split('\n');

    public static (string Meaning, string Remedy) Describe(string code)
    {
        var row = Rows.Single(row => row.StartsWith($"| {code} ", StringComparison.Ordinal));
        var cells = Link().Replace(row, "$1").Trim('|', ' ', '\r').Split(" | ");
        return (cells[1].Replace("\\|", "|"), cells[2].Replace("\\|", "|"));
    }

    private static string Read()
    {
        using var reader = new StreamReader(typeof(DiagnosticsPage).Assembly.GetManifestResourceStream("diagnostics.md")!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\[([^\]]+)\]\([^)]+\)")]
    private static partial Regex Link();
}
