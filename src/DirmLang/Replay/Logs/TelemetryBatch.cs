using System.Text;
using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>
/// One line of OpenTelemetry's JSON (OTLP), which holds any number of log records, grouped by who wrote them. The line is read in parts,
/// and only its events are kept, to be handed on in order of time.
/// </summary>
internal sealed class TelemetryBatch(LogLayout layout, StepWords words, int mostEvents = 1 << 22)
{
    /// <summary>The lists that lead to the records, under the protocol's names, those of its schema, and earlier ones.</summary>
    private static readonly string[][] Lists =
    [
        ["resourceLogs", "resource_logs"],
        ["scopeLogs", "scope_logs", "instrumentationLibraryLogs"],
        ["logRecords", "log_records", "logs"],
    ];

    private readonly string[] paths = TelemetryRecord.PathsFor(layout.Column);
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly List<Event> events = [];
    private readonly HashSet<string> names = [];
    private byte[] bytes = [];
    private long otherRecords;
    private int eventsTaken;
    private string? firstUnknown;

    /// <summary>How many of <see cref="Lists"/> the reader is in, and whether it is about to enter the next.</summary>
    private int listsEntered;
    private bool isBeforeList;

    /// <summary>One item of <c>resourceLogs</c>. The Collector joins batches by listing theirs together.</summary>
    private SentBatch batch = new();

    /// <summary>The fingerprint of what that item has said so far outside its records.</summary>
    private ulong writer;

    public static bool IsSection(ReadOnlySpan<char> key) =>
        key is "resourceLogs" or "resourceSpans" or "resourceMetrics" or "resource_logs" or "resource_spans" or "resource_metrics";

    /// <summary>Whether a line's first property shows it to be one.</summary>
    public static bool Starts(ReadOnlySpan<char> line) =>
        line is ['{', .. var inside]
        && inside.TrimStart() is ['"', .. var key]
        && key.IndexOf('"') is > 0 and var end
        && IsSection(key[..end]);

    /// <summary>Reads a line, from its first part on.</summary>
    /// <exception cref="JsonException">It is not JSON.</exception>
    /// <exception cref="InvalidOperationException">A value is not of the type that the protocol gives it.</exception>
    public void Read(ReadOnlySpan<char> part, LineReader lines)
    {
        events.Clear();
        names.Clear();
        (eventsTaken, firstUnknown) = (0, null);
        var (state, pending) = (default(JsonReaderState), 0);
        do
        {
            var needed = pending + encoder.GetByteCount(part, flush: !lines.IsCut);
            if (needed > bytes.Length)
            {
                Array.Resize(ref bytes, needed + (needed / 8));
            }

            encoder.GetBytes(part, bytes.AsSpan(pending), flush: !lines.IsCut);
            var json = new Utf8JsonReader(bytes.AsSpan(0, needed), isFinalBlock: !lines.IsCut, state);
            ReadTokens(ref json);
            (state, pending) = (json.CurrentState, needed - (int)json.BytesConsumed);
            bytes.AsSpan(needed - pending, pending).CopyTo(bytes);
            if (pending > lines.Longest && Encoding.UTF8.GetCharCount(bytes, 0, pending) > lines.Longest)
            {
                throw new ProblemException(TraceDiagnostics.LongLine(lines.Longest));
            }
        } while (lines.NextPart(out part));

        // A line of spans or metrics counts as one record.
        otherRecords = Math.Max(otherRecords, events.Count == 0 ? 1 : 0);
        if (events.TrueForAll(each => each.Time > 0))
        {
            events.Sort((first, second) => (first.Time, first.Place).CompareTo((second.Time, second.Place)));
        }
    }

    /// <summary>The next record's event, or null for one that has none. False at the end of the line.</summary>
    public bool Next(EntryStamps stamps, out string? name)
    {
        name = null;
        if (otherRecords > 0)
        {
            otherRecords--;
            return true;
        }

        if (eventsTaken == events.Count)
        {
            return false;
        }

        var next = events[eventsTaken++];
        stamps.SetTelemetry(next.Time, next.Fingerprint, next.Batch);
        name = next.Name;
        return true;
    }

    /// <summary>Stops before a token or a record that goes on in the next part.</summary>
    private void ReadTokens(ref Utf8JsonReader json)
    {
        for (var before = json; json.Read(); before = json)
        {
            var (token, depth) = (json.TokenType, json.CurrentDepth);
            if (isBeforeList)
            {
                isBeforeList = false;
                listsEntered += token switch
                {
                    JsonTokenType.StartArray => 1,
                    JsonTokenType.Null => 0,
                    _ => throw new JsonException(),
                };
            }
            else if (depth == (2 * listsEntered) - 1)
            {
                listsEntered--;
            }
            else if (depth > 2 * listsEntered)
            {
                isBeforeList = token == JsonTokenType.PropertyName && depth == (2 * listsEntered) + 1 && IsNextList(ref json);
                writer = Fingerprints.Add(writer, json.ValueSpan);
            }
            else if (token is not (JsonTokenType.StartObject or JsonTokenType.EndObject))
            {
                throw new JsonException();
            }
            else if (listsEntered == Lists.Length)
            {
                var start = (int)json.TokenStartIndex;
                if (!json.TrySkip())
                {
                    json = before;
                    return;
                }

                ReadRecord(bytes.AsMemory(start..(int)json.BytesConsumed));
            }
            else if (listsEntered == 1 && token == JsonTokenType.StartObject)
            {
                (batch, writer) = (new SentBatch(), 0);
            }
            else if (listsEntered == 1)
            {
                batch.Fingerprint = Fingerprints.Add(batch.Fingerprint, writer);
            }
        }
    }

    private bool IsNextList(ref Utf8JsonReader json)
    {
        foreach (var name in Lists[listsEntered])
        {
            if (json.ValueTextEquals(name))
            {
                return true;
            }
        }

        return false;
    }

    private void ReadRecord(ReadOnlyMemory<byte> text)
    {
        var fingerprint = Fingerprints.Add(writer, text.Span);
        batch.Fingerprint = Fingerprints.Add(batch.Fingerprint, fingerprint);
        using var record = JsonDocument.Parse(text);
        var name = TelemetryRecord.EventOf(record.RootElement, paths, words);
        var isKnown = name is { Length: > 0 } && words.IsStep(name);
        if (name is null || (layout.SkipsOthers && !isKnown))
        {
            otherRecords++;
            return;
        }

        // The replay ends at an unknown name, so one can stand for them all.
        name = isKnown ? name : firstUnknown ??= name;
        name = !names.Add(name) && names.TryGetValue(name, out var shared) ? shared : name;
        events.Add(
            events.Count < mostEvents
                ? new Event(name, TelemetryRecord.TimeOf(record.RootElement), events.Count, fingerprint, batch)
                : throw new ProblemException(LogDiagnostics.LargeBatch(mostEvents))
        );
    }

    private readonly record struct Event(string Name, ulong Time, int Place, ulong Fingerprint, SentBatch Batch);
}
