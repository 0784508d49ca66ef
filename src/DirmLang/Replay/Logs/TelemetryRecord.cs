using System.Globalization;
using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>Reads one of OpenTelemetry's log records. A value of the wrong type is an <see cref="InvalidOperationException"/>.</summary>
internal static class TelemetryRecord
{
    private const string RecordsPath = "resourceLogs.scopeLogs.logRecords.";
    private const string AttributesPath = "attributes.";

    /// <summary>The data model's field, then the attributes that stand in for it, and last ours.</summary>
    private static readonly string[] UsualPaths = ["eventName", "event_name", "otel.event.name", "event.name", EventLog.UsualColumn];

    public static string[] PathsFor(string? wanted) =>
        wanted is null ? UsualPaths : [wanted.StartsWith(RecordsPath, StringComparison.Ordinal) ? wanted[RecordsPath.Length..] : wanted];

    /// <summary>
    /// The first value that is an event of the model, or else the first of any kind, or else null. Logging libraries fill
    /// <c>eventName</c> on their own, so it need not be the user's event.
    /// </summary>
    public static string? EventOf(JsonElement record, string[] paths, StepWords words)
    {
        string? first = null;
        foreach (var path in paths)
        {
            var value = ValueOf(record, path)?.Trim();
            if (value is { Length: > 0 } && words.IsStep(value))
            {
                return value;
            }

            first ??= value;
        }

        return first;
    }

    /// <summary>When it happened, or else when it was observed; 0 means unknown.</summary>
    public static ulong TimeOf(JsonElement record) =>
        Time(record, "timeUnixNano"u8)
        ?? Time(record, "time_unix_nano"u8)
        ?? Time(record, "observedTimeUnixNano"u8)
        ?? Time(record, "observed_time_unix_nano"u8)
        ?? 0;

    /// <summary>It is a number or a string, and may have an exponent.</summary>
    private static ulong? Time(JsonElement record, ReadOnlySpan<byte> name) =>
        record.TryGetProperty(name, out var time)
        && decimal.TryParse(time.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var nanoseconds)
        && nanoseconds is >= 1 and <= ulong.MaxValue
            ? (ulong)nanoseconds
            : null;

    /// <summary>A field of the record comes before an attribute of the same name.</summary>
    private static string? ValueOf(JsonElement record, string path)
    {
        var isAttribute = path.StartsWith(AttributesPath, StringComparison.Ordinal);
        var match = new Match(path);
        if (!isAttribute)
        {
            foreach (var field in record.EnumerateObject())
            {
                match.Offer(field.Name, field.Value, path, isExact: true);
            }
        }

        if (match.Text is null)
        {
            match.OfferPairs(record, "attributes"u8, path.AsSpan(isAttribute ? AttributesPath.Length : 0), isExact: true);
        }

        return match.Text;
    }

    /// <summary>The protocol writes an empty value for one that is not set. A value that is no name gives an empty one.</summary>
    private static string? TextOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String or JsonValueKind.Number => value.ToString() is { Length: > 0 } text ? text : null,
            JsonValueKind.Object => value.EnumerateObject().Where(each => each.Value.ValueKind != JsonValueKind.Null).ToList() switch
            {
                [] => null,
                var kinds => kinds.FindIndex(IsScalar) is >= 0 and var index ? TextOf(kinds[index].Value) : "",
            },
            _ => "",
        };

    private static bool IsScalar(JsonProperty kind) =>
        kind.Name is "stringValue" or "intValue" or "doubleValue" or "string_value" or "int_value" or "double_value";

    /// <summary>The value at a path, whose dots lead into maps or are part of a key. A match in the same case is preferred.</summary>
    private struct Match(string wanted)
    {
        private string? text;
        private int count;
        private bool isBestExact;

        public readonly string? Text => count > 1 ? throw new ProblemException(TraceDiagnostics.RepeatedColumn(wanted)) : text;

        public void OfferPairs(JsonElement parent, ReadOnlySpan<byte> list, ReadOnlySpan<char> path, bool isExact)
        {
            if (!parent.TryGetProperty(list, out var pairs) || pairs.ValueKind == JsonValueKind.Null)
            {
                return;
            }

            foreach (var pair in pairs.EnumerateArray())
            {
                if (pair.TryGetProperty("key"u8, out var key) && pair.TryGetProperty("value"u8, out var value))
                {
                    Offer(key.ToString(), value, path, isExact);
                }
            }
        }

        public void Offer(string key, JsonElement value, ReadOnlySpan<char> path, bool isExact)
        {
            key = Unicode.Compose(key);
            if (!path.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            {
                return;
            }

            isExact &= path.StartsWith(key);
            if (path.Length == key.Length)
            {
                if ((isExact || !isBestExact) && TextOf(value) is { } found)
                {
                    (text, count, isBestExact) = (found, isExact == isBestExact ? count + 1 : 1, isExact);
                }
            }
            else if (
                path[key.Length] == '.'
                && value.ValueKind == JsonValueKind.Object
                && (value.TryGetProperty("kvlistValue"u8, out var map) || value.TryGetProperty("kvlist_value"u8, out map))
                && map.ValueKind != JsonValueKind.Null
            )
            {
                OfferPairs(map, "values"u8, path[(key.Length + 1)..], isExact);
            }
        }
    }
}
