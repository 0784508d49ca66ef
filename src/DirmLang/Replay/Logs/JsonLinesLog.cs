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
internal sealed class JsonLinesLog(LineReader lines, LogLayout layout, StepWords words) : EventLog(lines)
{
    private readonly string property = layout.Column ?? UsualColumn;
    private readonly TelemetryBatch batch = new(layout, words);
    private readonly char[] stamp = new char[EntryStamps.LongestValue];
    private readonly (string? Name, StampRole Role)[] roles = new (string?, StampRole)[256];
    private byte[] bytes = [];
    private char[] name = [],
        value = [];
    private Findings found;

    public override string Place => $"the property `{property}`";

    public override bool Next(out ReadOnlySpan<char> word)
    {
        Stamps.Clear();
        string? record;
        while (!batch.Next(Stamps, out record))
        {
            if (!Lines.Next(out word, cutsTelemetry: true))
            {
                return false;
            }

            if (!ReadLine(Lines.IsCut ? word : LenientJson.Standardize(word)))
            {
                word =
                    found.Count > 1
                        ? throw new ProblemException(TraceDiagnostics.RepeatedColumn(property))
                        : value.AsSpan(0, found.Length).Trim();
                IsOtherRecord = found is { IsClef: true, HasProperty: false };
                return true;
            }
        }

        word = record;
        IsOtherRecord = record is null;
        return true;
    }

    /// <summary>Returns whether it is a batch of records, rather than one.</summary>
    private bool ReadLine(ReadOnlySpan<char> line)
    {
        try
        {
            var isBatch = TelemetryBatch.Starts(line) || ReadObject(line) is { IsTelemetry: true, HasProperty: false };
            if (isBatch)
            {
                Stamps.Clear();
                batch.Read(line, Lines);
            }

            return isBatch;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new ProblemException(TraceDiagnostics.NotJson());
        }
    }

    private Findings ReadObject(ReadOnlySpan<char> line)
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
        var json = new Utf8JsonReader(bytes.AsSpan(0, Encoding.UTF8.GetBytes(line, bytes)));
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException();
        }

        Search(ref json, property, isExact: true);

        // This throws if anything follows the object.
        json.Read();
        Stamps.Finish(line);
        return found;
    }

    private void Search(ref Utf8JsonReader json, ReadOnlySpan<char> path, bool isExact)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<char> key = name.AsSpan(0, json.CopyString(name));
            key = Unicode.IsPlainlyComposed(key) ? key : Unicode.Compose(key.ToString());
            found.IsClef |= json.CurrentDepth == 1 && key is "@t";
            found.IsTelemetry |= json.CurrentDepth == 1 && TelemetryBatch.IsSection(key);

            // CLEF doubles the `@` that starts a user's name, to keep it apart from the format's own, which come first here.
            var isEscaped = key is ['@', '@', ..] && json.CurrentDepth == 1 && !path.StartsWith("@@");
            key = isEscaped ? key[1..] : key;
            json.Read();
            var isOnPath = path.StartsWith(key, StringComparison.OrdinalIgnoreCase);
            var isStillExact = isExact && !isEscaped && path.StartsWith(key);
            found.HasProperty |= isOnPath && path.Length == key.Length;
            if (isOnPath && path.Length == key.Length && json.TokenType is JsonTokenType.String or JsonTokenType.Number)
            {
                Take(ref json, isStillExact);
            }
            else if (isOnPath && path[key.Length..].StartsWith('.') && json.TokenType == JsonTokenType.StartObject)
            {
                Search(ref json, path[(key.Length + 1)..], isStillExact);
            }
            else if (json.TokenType is JsonTokenType.String or JsonTokenType.Number)
            {
                if (!isEscaped && json.ValueSpan.Length <= stamp.Length && RoleOf(key) is not StampRole.None and var role)
                {
                    Stamps.Offer(role, key, stamp.AsSpan(0, Copy(ref json, stamp)).Trim());
                }
            }
            else
            {
                json.Skip();
            }
        }
    }

    /// <summary>Records share their names, so the roles of the first few hundred are kept.</summary>
    private StampRole RoleOf(ReadOnlySpan<char> key)
    {
        ref var known = ref roles[(key.Length + (key.IsEmpty ? 0 : (7 * key[0]) + (31 * key[^1]))) & (roles.Length - 1)];
        if (!key.SequenceEqual(known.Name))
        {
            if (known.Name is not null || key.Length > EntryStamps.LongestName)
            {
                return EntryStamps.RoleOf(key);
            }

            known = (key.ToString(), EntryStamps.RoleOf(key));
        }

        return known.Role;
    }

    private static int Copy(ref Utf8JsonReader json, Span<char> target) =>
        json.TokenType == JsonTokenType.String ? json.CopyString(target) : Encoding.UTF8.GetChars(json.ValueSpan, target);

    private void Take(ref Utf8JsonReader json, bool isExact)
    {
        if (isExact || !found.IsExact)
        {
            (found.Count, found.IsExact) = (isExact == found.IsExact ? found.Count + 1 : 1, isExact);
            found.Length = Copy(ref json, value);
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
