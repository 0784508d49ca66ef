using System.Globalization;
using System.Text;
using DirmLang.Text;

namespace DirmLang.Diagnostics;

/// <summary>Shows a diagnostic under its source line. The first line is in the form that MSBuild and editors recognise.</summary>
internal static class DiagnosticRenderer
{
    // How much of a long line is shown before the start of the fault, and from it on.
    private const int Before = 60;
    private const int After = 80;

    /// <summary>The text, each line ending in a line feed.</summary>
    public static string Render(Diagnostic diagnostic, bool color = false)
    {
        string Paint(string style, string text) => color ? $"\u001B[{style}m{text}\u001B[0m" : text;

        const string Frame = "1;34";
        var (severity, accent) = diagnostic.Severity == Severity.Error ? ("error", "1;31") : ("warning", "1;33");
        var location = diagnostic.Location;
        var number = location.Line.ToString(CultureInfo.InvariantCulture);
        var gutter = new string(' ', number.Length + 2);

        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');

        Line($"{DisplayText.Escape(location.ToString())}: {Paint(accent, $"{severity} {diagnostic.Code}")}: {Paint("1", DisplayText.Escape(diagnostic.Message))}");

        // An empty stretch at the very start stands for the file as a whole.
        if (location.Start + location.Length > 0)
        {
            var (before, fault, after) = Excerpt(location);
            Line($"{Paint(Frame, $" {number} |")} {before}{fault}{after}".TrimEnd());
            Line($"{gutter}{Paint(Frame, "|")} {new string(' ', DisplayText.Width(before))}{Paint(accent, new string('^', Math.Max(1, DisplayText.Width(fault))))}");
        }

        if (diagnostic.Help is { } help)
        {
            Line($"{gutter}{Paint(Frame, "=")} {Paint("1", "help")}: {DisplayText.Escape(help)}");
        }

        return text.ToString();
    }

    private static (string Before, string Fault, string After) Excerpt(Location location)
    {
        var line = location.Source.Line(location.Line);
        var start = Math.Min(location.Column - 1, line.Length);
        var first = Boundary(line, Math.Max(0, start - Before));
        var last = Boundary(line, Math.Min(line.Length, start + After));
        var end = Math.Min(last, start + Math.Min(location.Length, After + 1));
        return (
            (first > 0 ? "..." : "") + Show(line.Slice(first, start - first)),
            Show(line.Slice(start, end - start)),
            Show(line.Slice(end, last - end)) + (last < line.Length ? "..." : ""));
    }

    private static int Boundary(ReadOnlySpan<char> line, int index) =>
        index > 0 && index < line.Length && char.IsSurrogatePair(line[index - 1], line[index]) ? index - 1 : index;

    private static string Show(ReadOnlySpan<char> text) => DisplayText.Escape(text.ToString().Replace("\t", "    "));
}
