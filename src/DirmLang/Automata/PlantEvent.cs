namespace DirmLang.Automata;

/// <summary>When the intruder learns of an event.</summary>
public enum EventKind
{
    /// <summary>At once.</summary>
    Observable,

    /// <summary>When the log is released.</summary>
    Releasable,

    /// <summary>Never.</summary>
    Unobservable,
}

/// <summary>Words for <see cref="EventKind"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EventKindExtensions
{
    /// <summary>The word that declares such an event.</summary>
    public static string Keyword(this EventKind kind) =>
        kind switch
        {
            EventKind.Observable => "observable",
            EventKind.Releasable => "releasable",
            _ => "unobservable",
        };
}

/// <summary>An event of a plant.</summary>
/// <param name="Name">Its name as plain text; a member of a family is named like <c>scan[2]</c>.</param>
/// <param name="Kind">When the intruder learns of it.</param>
public sealed record PlantEvent(string Name, EventKind Kind)
{
    /// <summary>What the intruder sees of it, if that is not its name. Events with one label look alike.</summary>
    public string? Label { get; init; }

    /// <summary>The event as the intruder sees it: its label, or else its name.</summary>
    public string Appearance => Label ?? Name;
}
