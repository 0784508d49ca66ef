using System.Text.Json.Serialization;

namespace AuditService;

/// <summary>The payload of an entry. It is published with its event, and the verdict does not cover it.</summary>
internal sealed record Note(string Text);

[JsonSerializable(typeof(Note))]
internal sealed partial class NoteJson : JsonSerializerContext;
