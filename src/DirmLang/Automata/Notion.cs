using System.Globalization;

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

    /// <summary>The present and the last few observations, all excused by one run.</summary>
    StrongSteps,

    /// <summary>Every moment so far, all excused by one run.</summary>
    StrongForever,

    /// <summary>None: the check asks only whether some run ends in its condition.</summary>
    Reachable,

    /// <summary>None: the check asks whether some entries always come out on time.</summary>
    Published,
}

/// <summary>A notion of opacity, reachability, or a deadline.</summary>
public sealed record Notion
{
    private const string StrongOption = "strong-";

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

    /// <summary>Strong infinite-step opacity: <c>is strongly opaque forever</c>.</summary>
    public static Notion StronglyForever { get; } = new(NotionKind.StrongForever, 0);

    /// <summary>Reachability: <c>is reachable</c>.</summary>
    public static Notion Reachable { get; } = new(NotionKind.Reachable, 0);

    /// <summary>Which notion it is.</summary>
    public NotionKind Kind { get; }

    /// <summary>K for weak and strong K-step opacity, and otherwise 0.</summary>
    public int Steps { get; }

    /// <summary>Whether an alibi must stay outside the secret throughout, and not just at one time.</summary>
    public bool IsStrong => Rule.AvoidsSecret;

    /// <summary>Null unless it is <see cref="NotionKind.Published"/>.</summary>
    internal Deadline? Deadline { get; private init; }

    internal NotionRule Rule => NotionRule.Of(Kind, Steps);

    /// <summary>Whether a moment is protected for <see cref="Steps"/> observations only.</summary>
    internal bool Expires => Rule.Window is not null;

    /// <summary>K-step opacity: <c>is opaque for K steps</c>.</summary>
    public static Notion ForSteps(int steps) => new(NotionKind.Steps, NotNegative(steps));

    /// <summary>Strong K-step opacity: <c>is strongly opaque for K steps</c>.</summary>
    public static Notion StronglyForSteps(int steps) => new(NotionKind.StrongSteps, NotNegative(steps));

    /// <summary>
    /// Reads a value of <c>--notion</c>, such as <c>initial</c>, <c>3</c> or <c>strong-forever</c>; null if it names no notion.
    /// </summary>
    public static Notion? FromOption(string text)
    {
        var isStrong = text.StartsWith(StrongOption, StringComparison.OrdinalIgnoreCase);
        var rest = isStrong ? text.Substring(StrongOption.Length) : text;
        if (int.TryParse(rest, NumberStyles.Integer, CultureInfo.InvariantCulture, out var steps) && steps >= 0)
        {
            return isStrong ? StronglyForSteps(steps) : ForSteps(steps);
        }

        Notion[] named = [Current, Initial, Forever, StronglyForever];
        return Array.Find(named, notion => notion.ToOption().Equals(text, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The words that follow <c>is</c> or <c>is not</c> in a check.</summary>
    public override string ToString() =>
        (IsStrong ? "strongly " : "")
        + Kind switch
        {
            NotionKind.Current => "opaque",
            NotionKind.Reachable => "reachable",
            NotionKind.Published => $"published within {Deadline!.Age} {Deadline.CountedText}",
            NotionKind.Initial => "initially opaque",
            NotionKind.Forever or NotionKind.StrongForever => "opaque forever",
            _ => Steps == 1 ? "opaque for 1 step" : $"opaque for {Steps} steps",
        };

    internal static Notion PublishedWithin(Deadline deadline) => new(NotionKind.Published, 0) { Deadline = deadline };

    internal string ToOption() =>
        (IsStrong ? StrongOption : "")
        + Kind switch
        {
            NotionKind.Current => "current",
            NotionKind.Initial => "initial",
            NotionKind.Forever or NotionKind.StrongForever => "forever",
            _ => Steps.ToString(CultureInfo.InvariantCulture),
        };

    private static int NotNegative(int steps) =>
        steps >= 0 ? steps : throw new ArgumentOutOfRangeException(nameof(steps), "The number of steps cannot be negative.");
}
