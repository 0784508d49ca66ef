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
    public static string Render(Problem problem, Palette palette)
    {
        var (severity, accent) = problem.Severity == Severity.Error ? ("error", Emphasis.Bad) : ("warning", Emphasis.Doubtful);
        var place = problem.Location?.ToString() ?? (problem.File ?? "dirm") + (problem.Line is { } line ? $"({line})" : "");
        var number = problem.Location?.Line.ToString(CultureInfo.InvariantCulture) ?? " ";
        var gutter = new string(' ', number.Length + 2);
        var text = new StringBuilder();
        void Line(string content) => text.Append(content).Append('\n');
        string Frame(string content) => palette.Paint(Emphasis.Frame, content);

        var message = palette.Paint(Emphasis.Strong, DisplayText.Escape(problem.Message));
        Line($"{DisplayText.Escape(place)}: {palette.Paint(accent, $"{severity} {problem.Code}")}: {message}");

        // An empty stretch at the very start stands for the file as a whole.
        if (problem.Location is { } location && location.Start + location.Length > 0)
        {
            var (before, fault, after) = Excerpt(location);
            var carets = palette.Paint(accent, new string('^', Math.Max(1, DisplayText.Width(fault))));
            Line($"{Frame($" {number} |")} {before}{fault}{after}".TrimEnd());
            Line($"{gutter}{Frame("|")} {new string(' ', DisplayText.Width(before))}{carets}");
        }

        if (problem.Help is { } help)
        {
            Line($"{gutter}{Frame("=")} {palette.Paint(Emphasis.Strong, "help")}: {DisplayText.Escape(help)}");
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
            Show(line.Slice(end, last - end)) + (last < line.Length ? "..." : "")
        );
    }

    private static int Boundary(ReadOnlySpan<char> line, int index) =>
        index > 0 && index < line.Length && char.IsSurrogatePair(line[index - 1], line[index]) ? index - 1 : index;

    private static string Show(ReadOnlySpan<char> text) => DisplayText.Escape(text.ToString().Replace("\t", "    "));
}
