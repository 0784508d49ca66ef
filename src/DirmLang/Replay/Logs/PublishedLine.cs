using System.Text.Json;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;
using DirmLang.Tracing;

namespace DirmLang.Replay.Logs;

/// <summary>One publication, as a line of text or of JSON holds it.</summary>
/// <param name="Kind">An event, or a released log.</param>
/// <param name="Labels">What was published.</param>
/// <param name="Sequence">Its place among the publications, if the line says.</param>
internal sealed record PublishedLine(Disclosure Kind, IReadOnlyList<string> Labels, long? Sequence)
{
    /// <summary>Null for a JSON record that is about something else.</summary>
    /// <param name="line">The line.</param>
    /// <param name="stamps">Takes what else shows its place, if it has no <c>sequence</c>.</param>
    /// <exception cref="ProblemException">It is malformed.</exception>
    public static PublishedLine? Read(string line, EntryStamps stamps)
    {
        stamps.Clear();
        var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return line.StartsWith('{') ? ReadJson(line, stamps) : Of(words[0].TrimEnd(':'), words[1..], sequence: null);
    }

    public override string ToString() => $"{Kind}: {string.Join(' ', Labels)}";

    private static PublishedLine Of(string? kind, string[] labels, long? sequence) =>
        kind?.ToUpperInvariant() switch
        {
            "EVENT" when labels.Length != 1 => throw Fault($"a publication of one event lists {labels.Length}"),
            "EVENT" or "LOG" => new(
                kind.Length == 3 ? Disclosure.Log : Disclosure.Event,
                Array.ConvertAll(labels, label => Unicode.Compose(label)),
                sequence
            ),
            "NOTHING" => throw new ProblemException(TraceDiagnostics.EmptyPublication()),
            _ => throw Fault("this entry does not say whether it is an `Event` or a `Log`"),
        };

    private static PublishedLine? ReadJson(string line, EntryStamps stamps)
    {
        try
        {
            using var document = JsonDocument.Parse(LenientJson.Standardize(line).ToString());
            var (kind, events, sequence) = (Property(document, "kind"), Property(document, "events"), Property(document, "sequence"));

            // With only one of the two, a record may be a damaged publication or about something else.
            if (
                events is null
                && !(kind?.ValueKind == JsonValueKind.String && kind.Value.GetString()!.ToUpperInvariant() is "EVENT" or "LOG" or "NOTHING")
            )
            {
                return null;
            }

            var labels =
                events is { ValueKind: JsonValueKind.Array } list
                && list.EnumerateArray().All(each => each.ValueKind == JsonValueKind.String)
                    ? list.EnumerateArray().Select(each => each.GetString()!).ToArray()
                    : throw Fault("`events` is not an array of names");
            long? place =
                sequence is not { } given ? null
                : given.ValueKind == JsonValueKind.Number && given.TryGetInt64(out var number) && number >= 0 ? number
                : throw Fault("`sequence` is not a whole number from 0 up");
            if (place is null)
            {
                foreach (var each in document.RootElement.EnumerateObject())
                {
                    if (EntryStamps.RoleOf(each.Name) is not StampRole.None and var role)
                    {
                        stamps.Offer(role, each.Name, each.Value.ToString());
                    }
                }

                stamps.Finish(line);
            }

            return Of(kind?.ValueKind == JsonValueKind.String ? kind.Value.GetString() : null, labels, place);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new ProblemException(TraceDiagnostics.NotJson());
        }
    }

    private static JsonElement? Property(JsonDocument document, string name) =>
        document.RootElement.EnumerateObject().Where(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() switch
        {
            [] => null,
            [var only] => only.Value,
            _ => throw Fault($"`{name}` stands here twice"),
        };

    private static ProblemException Fault(string cause) => new(TraceDiagnostics.NotAPublication(cause));
}
