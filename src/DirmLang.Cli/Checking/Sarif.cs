using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Files;
using DirmLang.Text;

namespace DirmLang.Cli.Checking;

/// <summary>Writes problems as a SARIF 2.1.0 log. Section numbers are those of the OASIS standard.</summary>
internal static class Sarif
{
    private const string Schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    public static void Write(Stream stream, Host host, IReadOnlyList<Problem> problems, ExitCode exitCode) =>
        JsonDocuments.Write(stream, json =>
        {
            // Viewers need a place for every result, so what concerns no file is a notification.
            List<Problem> results = [.. problems.Where(problem => !string.IsNullOrEmpty(problem.File))];
            json.WriteString("$schema", Schema);
            json.WriteString("version", "2.1.0");
            json.WriteObjects("runs", [results], _ =>
            {
                json.WriteObject("tool", () => json.WriteObject("driver", () => WriteDriver(json, results)));
                json.WriteObjects("invocations", [exitCode], code =>
                {
                    // GitHub rejects the whole log of a run that failed, so whatever a result shows is no failure of the run.
                    var hasFailed =
                        host.Interrupted.IsCancellationRequested
                        || problems.Except(results).Any(problem => problem.Severity == Severity.Error);
                    json.WriteBoolean("executionSuccessful", !hasFailed);
                    json.WriteNumber("exitCode", (int)code);
                    json.WriteObjects(
                        "toolExecutionNotifications",
                        problems.Where(problem => string.IsNullOrEmpty(problem.File)),
                        problem => WriteMessage(json, problem)
                    );
                });
                json.WriteString("columnKind", "utf16CodeUnits");
                json.WriteStrings("newlineSequences", ["\r\n", "\r", "\n"]);
                json.WriteObjects("results", results, problem =>
                {
                    json.WriteString("ruleId", problem.Code);
                    WriteMessage(json, problem);
                    json.WriteObjects("locations", [problem], _ =>
                        json.WriteObject("physicalLocation", () => WritePlace(json, host, problem))
                    );
                });
            });
        });

    private static void WriteDriver(Utf8JsonWriter json, List<Problem> results)
    {
        json.WriteString("name", "dirm");
        json.WriteString("semanticVersion", Help.Version);
        json.WriteObjects(
            "rules",
            results.DistinctBy(problem => problem.Code).OrderBy(problem => problem.Code, StringComparer.Ordinal),
            problem =>
            {
                json.WriteString("id", problem.Code);
                json.WriteObject("shortDescription", () => json.WriteString(
                        "text",
                        problem switch
                        {
                            { Code: "DIRM0601" } => "A run reveals the secret, reaches what it must not, or misses a deadline.",
                            { Code: "DIRM0602" } => "A leak or a run that the model claims does not exist.",
                            { Code: "DIRM0603" } => "A limit was reached before the verdict.",
                            { Severity: Severity.Error } => "The model cannot be checked.",
                            _ => "The model may not say what was meant.",
                        }
                    ));
                var (meaning, remedy) = DiagnosticsPage.Describe(problem.Code);
                json.WriteObject("fullDescription", () => json.WriteString("text", meaning));
                json.WriteObject("help", () => json.WriteString("text", $"{meaning} {remedy}"));
            }
        );
    }

    private static void WriteMessage(Utf8JsonWriter json, Problem problem)
    {
        json.WriteString("level", Reporter.NameOf(problem.Severity));

        // Braces mark placeholders (3.11.5), and "](" in a name would make a link (3.11.6).
        var text = DisplayText.Escape(problem.Help is null ? problem.Message : $"{problem.Message}; {problem.Help}");
        json.WriteObject("message", () => json.WriteString("text", text.Replace("{", "{{").Replace("}", "}}").Replace("](", "] (")));
    }

    private static void WritePlace(Utf8JsonWriter json, Host host, Problem problem)
    {
        json.WriteObject("artifactLocation", () =>
        {
            var fullPath = Path.GetFullPath(host.FullPath(problem.File!));
            var relative = Path.GetRelativePath(Path.GetFullPath(host.FullPath(".")), fullPath).Replace(Path.DirectorySeparatorChar, '/');
            if (relative.Split('/')[0] == ".." || Path.IsPathRooted(relative))
            {
                json.WriteString("uri", FileUris.FromPath(fullPath.Replace(Path.DirectorySeparatorChar, '/')).Replace("%3A", ":"));
            }
            else
            {
                json.WriteString("uri", FileUris.Escape(relative));
                json.WriteString("uriBaseId", "%SRCROOT%");
            }
        });

        // GitHub requires all four numbers. A region whose end is its start is a point of insertion (3.30.2).
        json.WriteObject("region", () =>
        {
            var end = problem.Location is { } span ? new Location(span.Source, span.Start + span.Length, 0) : (Location?)null;
            json.WriteNumber("startLine", problem.Line ?? 1);
            json.WriteNumber("startColumn", problem.Location?.Column ?? 1);
            json.WriteNumber("endLine", end?.Line ?? problem.Line ?? 1);
            json.WriteNumber("endColumn", end?.Column ?? 1);
        });
    }
}
