using System.Text;
using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>
/// A JSON object on each line. The event is one of its properties; <c>a.b</c> also finds <c>b</c> inside <c>a</c>.
/// A name in another case counts if none matches exactly.
/// </summary>
internal sealed class JsonLinesLog(LineReader lines, string? wanted) : EventLog(lines)
{
    private readonly string property = wanted ?? UsualColumn;

    /// <summary>What is left of a line that holds several records.</summary>
    private Queue<string?> batch = [];
    private byte[] bytes = [];
    private char[] name = [],
        value = [];
    private Findings found;

    public override string Place => $"the property `{property}`";

    public override bool Next(out ReadOnlySpan<char> word)
    {
        if (batch.Count == 0)
        {
            if (!Lines.Next(out word))
            {
                return false;
            }

            ReadLine(LenientJson.Standardize(word));
        }

        if (batch.TryDequeue(out var record))
        {
            word = record.AsSpan().Trim();
            IsOtherRecord = record is null;
            return true;
        }

        word =
            found.Count > 1 ? throw new ProblemException(TraceDiagnostics.RepeatedColumn(property)) : value.AsSpan(0, found.Length).Trim();
        IsOtherRecord = (found.IsClef || found.IsTelemetry) && !found.HasProperty;
        return true;
    }

    private void ReadLine(ReadOnlySpan<char> line)
    {
        if (line.Length > value.Length)
        {
            (name, value, bytes) = (
                new char[2 * line.Length],
                new char[2 * line.Length],
                new byte[Encoding.UTF8.GetMaxByteCount(2 * line.Length)]
            );
        }

        found = default;
        try
        {
            var text = bytes.AsMemory(0, Encoding.UTF8.GetBytes(line, bytes));
            var json = new Utf8JsonReader(text.Span);
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            {
                throw new JsonException();
            }

            Search(ref json, property, isExact: true);

            // This throws if anything follows the object.
            json.Read();
            if (found is { IsTelemetry: true, HasProperty: false })
            {
                batch = new(TelemetryBatch.EventsOf(text, wanted));
            }
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new ProblemException(TraceDiagnostics.NotJson());
        }
    }

    private void Search(ref Utf8JsonReader json, ReadOnlySpan<char> path, bool isExact)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<char> key = name.AsSpan(0, json.CopyString(name));
            key = Unicode.IsPlainlyComposed(key) ? key : Unicode.Compose(key.ToString());
            found.IsClef |= json.CurrentDepth == 1 && key is "@t";
            found.IsTelemetry |= json.CurrentDepth == 1 && TelemetryBatch.IsSection(key);
            json.Read();
            var (isOnPath, isStillExact) = (path.StartsWith(key, StringComparison.OrdinalIgnoreCase), isExact && path.StartsWith(key));
            found.HasProperty |= isOnPath && path.Length == key.Length;
            if (isOnPath && path.Length == key.Length && json.TokenType is JsonTokenType.String or JsonTokenType.Number)
            {
                Take(ref json, isStillExact);
            }
            else if (isOnPath && path[key.Length..].StartsWith('.') && json.TokenType == JsonTokenType.StartObject)
            {
                Search(ref json, path[(key.Length + 1)..], isStillExact);
            }
            else
            {
                json.Skip();
            }
        }
    }

    private void Take(ref Utf8JsonReader json, bool isExact)
    {
        if (isExact || !found.IsExact)
        {
            (found.Count, found.IsExact) = (isExact == found.IsExact ? found.Count + 1 : 1, isExact);
            found.Length = json.TokenType == JsonTokenType.String ? json.CopyString(value) : Encoding.UTF8.GetChars(json.ValueSpan, value);
        }
    }

    /// <summary>What a line has shown.</summary>
    /// <param name="Count">How many properties match best.</param>
    /// <param name="IsExact">Whether those match in case too.</param>
    /// <param name="Length">The length of the value of the last of them.</param>
    /// <param name="HasProperty">Whether any matches, even one whose value is no name.</param>
    /// <param name="IsClef">Whether it has the time stamp of Serilog's compact format.</param>
    /// <param name="IsTelemetry">Whether it is a batch of OpenTelemetry.</param>
    private record struct Findings(int Count, bool IsExact, int Length, bool HasProperty, bool IsClef, bool IsTelemetry);
}
