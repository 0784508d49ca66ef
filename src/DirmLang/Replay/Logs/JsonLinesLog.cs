using System.Text;
using System.Text.Json;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay;

/// <summary>
/// A JSON object on each line. The event is one of its properties, in any case; <c>a.b</c> also finds <c>b</c> inside <c>a</c>.
/// </summary>
internal sealed class JsonLinesLog(LineReader lines, string property) : EventLog(lines)
{
    private byte[] bytes = [];
    private char[] name = [],
        value = [];
    private int valueLength;

    public override bool Next(out ReadOnlySpan<char> word)
    {
        if (!Lines.Next(out word))
        {
            return false;
        }

        if (word.Length > value.Length)
        {
            (name, value, bytes) = (
                new char[2 * word.Length],
                new char[2 * word.Length],
                new byte[Encoding.UTF8.GetMaxByteCount(2 * word.Length)]
            );
        }

        valueLength = -1;
        try
        {
            var json = new Utf8JsonReader(bytes.AsSpan(0, Encoding.UTF8.GetBytes(word, bytes)));
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            {
                throw new JsonException();
            }

            Search(ref json, property);

            // This throws if anything follows the object.
            json.Read();
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new ProblemException(TraceDiagnostics.NotJson());
        }

        word =
            valueLength >= 0
                ? value.AsSpan(0, valueLength).Trim()
                : throw new ProblemException(TraceDiagnostics.NoEvent($"the property `{property}`"));
        return true;
    }

    private void Search(ref Utf8JsonReader json, ReadOnlySpan<char> path)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<char> key = name.AsSpan(0, json.CopyString(name));
            key = Unicode.IsPlainlyComposed(key) ? key : Unicode.Compose(key.ToString());
            json.Read();
            var isOnPath = path.StartsWith(key, StringComparison.OrdinalIgnoreCase);
            if (isOnPath && path.Length == key.Length && json.TokenType is JsonTokenType.String or JsonTokenType.Number)
            {
                valueLength =
                    valueLength >= 0 ? throw new ProblemException(TraceDiagnostics.RepeatedColumn(property))
                    : json.TokenType == JsonTokenType.String ? json.CopyString(value)
                    : Encoding.UTF8.GetChars(json.ValueSpan, value);
            }
            else if (isOnPath && path[key.Length..].StartsWith('.') && json.TokenType == JsonTokenType.StartObject)
            {
                Search(ref json, path[(key.Length + 1)..]);
            }
            else
            {
                json.Skip();
            }
        }
    }
}
