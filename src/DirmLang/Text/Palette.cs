namespace DirmLang.Text;

/// <summary>The part that a piece of text plays.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Emphasis
{
    /// <summary>Ordinary text.</summary>
    Normal,

    /// <summary>A name or a conclusion.</summary>
    Strong,

    /// <summary>An aside.</summary>
    Faint,

    /// <summary>A check that holds.</summary>
    Good,

    /// <summary>A failure or an error.</summary>
    Bad,

    /// <summary>An unknown verdict or a warning.</summary>
    Doubtful,

    /// <summary>A release of the log.</summary>
    Release,

    /// <summary>The margin beside a line of source.</summary>
    Frame,
}

/// <summary>Colours text for a terminal, or leaves it plain. Colour only ever repeats what the words say.</summary>
public sealed class Palette
{
    private Palette() { }

    /// <summary>Leaves text as it is.</summary>
    public static Palette Plain { get; } = new();

    /// <summary>Adds ANSI escape sequences.</summary>
    public static Palette Coloured { get; } = new();

    /// <summary>The text in the colour of its part.</summary>
    public string Paint(Emphasis emphasis, string text) =>
        this == Coloured && emphasis != Emphasis.Normal && text.Length > 0 ? $"\e[{Style(emphasis)}m{text}\e[0m" : text;

    private static string Style(Emphasis emphasis) =>
        emphasis switch
        {
            Emphasis.Strong => "1",
            Emphasis.Faint => "2",
            Emphasis.Good => "1;32",
            Emphasis.Bad => "1;31",
            Emphasis.Doubtful => "1;33",
            Emphasis.Release => "1;36",
            _ => "1;34",
        };
}
