using System.Globalization;

namespace DirmLang.CodeGen;

/// <summary>Small pieces of C# as text.</summary>
internal static class CSharpText
{
    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Hex(ulong value) => "0x" + value.ToString("X16", CultureInfo.InvariantCulture);

    public static string Truth(bool value) => value ? "true" : "false";

    public static string Indent(string text, int depth = 1)
    {
        var indent = new string(' ', 4 * depth);
        return string.Join("\n", text.Split('\n').Select(line => line.Length > 0 ? indent + line : line));
    }

    /// <summary>A head, and some statements or members in braces.</summary>
    public static string Block(string head, IEnumerable<string> items, string separator = "\n") =>
        string.Join(separator, items) is { Length: > 0 } body ? $"{head}\n{{\n{Indent(body)}\n}}" : $"{head}\n{{\n}}";

    /// <summary>A switch in which each case returns a value, and the last stands for all the rest.</summary>
    public static string Returning(string subject, int first, IReadOnlyList<string> values) =>
        Block(
            $"switch ({subject})",
            values.Select((value, i) => $"{(i < values.Count - 1 ? $"case {Number(first + i)}" : "default")}: return {value};")
        );
}
