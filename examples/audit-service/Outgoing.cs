using System.Text.Json.Serialization;

namespace AuditService;

/// <summary>A publication in the outbox. It goes by names, since the numbers of events change with the model.</summary>
/// <param name="Kind">One event, or a released log.</param>
/// <param name="Events">All its events, those that a log repeats included.</param>
/// <param name="Notes">The notes of those that are new, so that each note appears once.</param>
internal sealed record Outgoing(Desk.Disclosure Kind, string[] Events, string[] Notes)
{
    public static Outgoing Of(Desk.Publication<Note> publication) =>
        new(
            publication.Kind,
            [.. publication.Entries.Select(entry => Desk.NameOf(entry.Event))],
            [.. publication.Entries.Where(entry => entry.IsNew).Select(entry => entry.Payload.Text)]
        );
}

[JsonSerializable(typeof(Outgoing))]
[JsonSourceGenerationOptions(UseStringEnumConverter = true)]
internal sealed partial class OutgoingJson : JsonSerializerContext;
