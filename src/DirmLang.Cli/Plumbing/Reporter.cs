using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Cli;

/// <summary>Writes each problem to standard error once, and keeps it for JSON and SARIF.</summary>
internal sealed class Reporter(Host host)
{
    private readonly HashSet<(string Code, string? File, long? Line, int? Column, string Message)> seen = [];
    private readonly List<Problem> problems = [];

    public IReadOnlyList<Problem> Problems => problems;

    public static string Render(Problem problem, bool coloured)
    {
        if (problem.Origin is { } diagnostic)
        {
            return DiagnosticRenderer.Render(diagnostic with { Severity = problem.Severity }, coloured);
        }

        var palette = new Palette(coloured);
        var place = DisplayText.Escape(problem.File ?? "dirm") + (problem.Line is { } line ? $"({line})" : "");
        var kind = palette.Paint(problem.Severity == Severity.Error ? Ink.Bad : Ink.Doubtful, $"{NameOf(problem.Severity)} {problem.Code}");
        var help = problem.Help is null ? "" : $"   = {palette.Paint(Ink.Strong, "help")}: {DisplayText.Escape(problem.Help)}\n";
        return $"{place}: {kind}: {palette.Paint(Ink.Strong, DisplayText.Escape(problem.Message))}\n{help}";
    }

    public static string NameOf(Severity severity) => severity == Severity.Error ? "error" : "warning";

    public void Report(Problem problem)
    {
        if (seen.Add((problem.Code, problem.File, problem.Line, problem.Origin?.Location.Column, problem.Message)))
        {
            problems.Add(problem);

            // The two streams often share a terminal or a file, where they must stay in order.
            host.Output.Flush();
            host.Error.Write(Render(problem, host.ColoursError));
            host.Error.Flush();
        }
    }

    public void WriteDiagnostics(Utf8JsonWriter json) => json.WriteObjects("diagnostics", problems, problem =>
    {
        json.WriteString("code", problem.Code);
        json.WriteString("severity", NameOf(problem.Severity));
        json.WriteString("file", problem.File);
        json.WriteNumberOrNull("line", problem.Line);
        json.WriteNumberOrNull("column", problem.Origin?.Location.Column);
        json.WriteString("message", problem.Message);
        json.WriteString("help", problem.Help);
    });
}
