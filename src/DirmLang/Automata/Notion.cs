namespace DirmLang.Automata;

/// <summary>Which moments of a run must stay in doubt.</summary>
public enum NotionKind
{
    /// <summary>The present.</summary>
    Current,

    /// <summary>The start.</summary>
    Initial,

    /// <summary>The present and the last few observations.</summary>
    Steps,

    /// <summary>Every moment so far.</summary>
    Forever,
}

/// <summary>A notion of opacity.</summary>
public sealed record Notion
{
    private Notion(NotionKind kind, int steps)
    {
        Kind = kind;
        Steps = steps;
    }

    /// <summary>Current-state opacity: <c>is opaque</c>.</summary>
    public static Notion Current { get; } = new(NotionKind.Current, 0);

    /// <summary>Initial-state opacity: <c>is initially opaque</c>.</summary>
    public static Notion Initial { get; } = new(NotionKind.Initial, 0);

    /// <summary>Infinite-step opacity: <c>is opaque forever</c>.</summary>
    public static Notion Forever { get; } = new(NotionKind.Forever, 0);

    /// <summary>Which notion it is.</summary>
    public NotionKind Kind { get; }

    /// <summary>K for K-step opacity, and otherwise 0.</summary>
    public int Steps { get; }

    /// <summary>K-step opacity: <c>is opaque for K steps</c>.</summary>
    public static Notion ForSteps(int steps) =>
        steps >= 0 ? new(NotionKind.Steps, steps) : throw new ArgumentOutOfRangeException(nameof(steps), "The number of steps cannot be negative.");

    /// <summary>The words that follow <c>is</c> or <c>is not</c> in a check.</summary>
    public override string ToString() => Kind switch
    {
        NotionKind.Current => "opaque",
        NotionKind.Initial => "initially opaque",
        NotionKind.Forever => "opaque forever",
        _ => Steps == 1 ? "opaque for 1 step" : $"opaque for {Steps} steps",
    };
}
