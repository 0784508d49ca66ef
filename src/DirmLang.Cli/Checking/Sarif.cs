using System.Text.Json;
using DirmLang.Diagnostics;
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
                    json.WriteBoolean("executionSuccessful", code is ExitCode.Success or ExitCode.Fails);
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
                            { Code: "DIRM0601" } => "A run reveals the secret, or reaches what it must not.",
                            { Code: "DIRM0602" } => "A leak or a run that the model claims does not exist.",
                            { Code: "DIRM0603" } => "A limit was reached before the verdict.",
                            { Severity: Severity.Error } => "The model cannot be checked.",
                            _ => "The model may not say what was meant.",
                        }
                    ));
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
            var relative = Path.GetRelativePath(Path.GetFullPath(host.FullPath(".")), fullPath).Split(Path.DirectorySeparatorChar);
            if (relative[0] == ".." || Path.IsPathRooted(string.Join('/', relative)))
            {
                var parts = fullPath.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
                json.WriteString("uri", $"file:///{Encode(parts).Replace("%3A", ":")}");
            }
            else
            {
                json.WriteString("uri", Encode(relative));
                json.WriteString("uriBaseId", "%SRCROOT%");
            }
        });
        json.WriteObject("region", () =>
        {
            json.WriteNumber("startLine", problem.Line ?? 1);
            if (problem.Location is { Length: > 0 } start)
            {
                var end = new Location(start.Source, start.Start + start.Length, 0);
                json.WriteNumber("startColumn", start.Column);
                json.WriteNumber("endLine", end.Line);
                json.WriteNumber("endColumn", end.Column);
            }
        });
    }

    private static string Encode(string[] segments) => string.Join('/', segments.Select(Uri.EscapeDataString));
}
