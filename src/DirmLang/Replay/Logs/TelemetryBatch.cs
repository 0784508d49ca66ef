using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>One line of OpenTelemetry's JSON (OTLP), which holds any number of log records, grouped by who wrote them.</summary>
internal static class TelemetryBatch
{
    private const string RecordsPath = "resourceLogs.scopeLogs.logRecords.";
    private const string AttributesPath = "attributes.";

    private static readonly string[] UsualNames = [EventLog.UsualColumn, "eventName", "event.name"];

    public static bool IsSection(ReadOnlySpan<char> key) => key is "resourceLogs" or "resourceSpans" or "resourceMetrics";

    /// <summary>The event of each record, in order of time; null for a record that has none.</summary>
    /// <param name="line">The batch.</param>
    /// <param name="wanted">The name of a record's field or attribute; null for the usual ones.</param>
    /// <exception cref="InvalidOperationException">A value is not of the type that the protocol gives it.</exception>
    public static List<string?> EventsOf(ReadOnlyMemory<byte> line, string? wanted)
    {
        using var document = JsonDocument.Parse(line);
        var names = wanted is null ? UsualNames : [Without(AttributesPath, Without(RecordsPath, wanted))];
        var events = Items(document.RootElement, "resourceLogs")
            .SelectMany(resource => Items(resource, "scopeLogs"))
            .SelectMany(scope => Items(scope, "logRecords"))
            .Select(record =>
                (
                    Name: names.Select(name => ValueOf(record, name)).FirstOrDefault(value => value is not null),
                    Time: TimeOf(record, "timeUnixNano") ?? TimeOf(record, "observedTimeUnixNano")
                )
            )
            .ToList();
        var areTimed = events.TrueForAll(each => each.Name is null || each.Time is not null);
        return [.. events.OrderBy(each => areTimed ? each.Time : null).Select(each => each.Name)];
    }

    private static string Without(string prefix, string path) =>
        path.StartsWith(prefix, StringComparison.Ordinal) ? path[prefix.Length..] : path;

    private static List<JsonElement> Items(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var list) && list.ValueKind != JsonValueKind.Null ? [.. list.EnumerateArray()] : [];

    /// <summary>It is a number or a string of digits, and 0 means unknown.</summary>
    private static ulong? TimeOf(JsonElement record, string name) =>
        record.TryGetProperty(name, out var time) && ulong.TryParse(time.ToString(), out var nanoseconds) && nanoseconds > 0
            ? nanoseconds
            : null;

    private static string? ValueOf(JsonElement record, string name)
    {
        var candidates = record
            .EnumerateObject()
            .Select(field => (Key: field.Name, field.Value))
            .Concat(
                Items(record, "attributes")
                    .Select(each =>
                        (
                            Key: each.TryGetProperty("key", out var key) ? key.ToString() : "",
                            Value: each.TryGetProperty("value", out var value) ? value : default
                        )
                    )
            )
            .Where(each => Unicode.Compose(each.Key).Equals(name, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return (candidates.FindAll(each => each.Key == name) is [_, ..] exact ? exact : candidates) switch
        {
            [] => null,
            [var (_, only)] => TextOf(only),
            _ => throw new ProblemException(TraceDiagnostics.RepeatedColumn(name)),
        };
    }

    /// <summary>The protocol writes an empty string for a field that is not set. A value that is no name gives an empty one.</summary>
    private static string? TextOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString() is { Length: > 0 } text ? text : null,
            JsonValueKind.Object when value.TryGetProperty("stringValue", out var inner) || value.TryGetProperty("intValue", out inner) =>
                inner.ToString(),
            _ => "",
        };
}
