using System.Text.Json;
using DirmLang.Diagnostics;

namespace DirmLang.Cli;

/// <summary>Writes each problem to standard error once, and keeps it for JSON and SARIF.</summary>
internal sealed class Reporter(Host host)
{
    private readonly HashSet<(string Code, string? File, long? Line, int? Column, string Message)> seen = [];
    private readonly List<Problem> problems = [];

    public IReadOnlyList<Problem> Problems => problems;

    public static string NameOf(Severity severity) => severity == Severity.Error ? "error" : "warning";

    public void Report(Problem problem)
    {
        if (seen.Add((problem.Code, problem.File, problem.Line, problem.Location?.Column, problem.Message)))
        {
            problems.Add(problem);

            // The two streams often share a terminal or a file, where they must stay in order.
            host.Output.Flush();
            host.Error.Write(problem.Render(host.ErrorPalette));
            host.Error.Flush();
        }
    }

    public void WriteDiagnostics(Utf8JsonWriter json) => json.WriteObjects("diagnostics", problems, problem =>
        {
            json.WriteString("code", problem.Code);
            json.WriteString("severity", NameOf(problem.Severity));
            json.WriteString("file", problem.File);
            json.WriteNumberOrNull("line", problem.Line);
            json.WriteNumberOrNull("column", problem.Location?.Column);
            json.WriteString("message", problem.Message);
            json.WriteString("help", problem.Help);
        });
}
