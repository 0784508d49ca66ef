namespace DirmLang.Tracing;

/// <summary>The part that a piece of text plays.</summary>
internal enum Ink
{
    Normal,
    Strong,
    Faint,
    Good,
    Bad,
    Doubtful,
    Release,
}

/// <summary>Colours text for a terminal, or leaves it plain. Colour only ever repeats what the words say.</summary>
internal sealed class Palette(bool coloured)
{
    public static Palette Plain { get; } = new(coloured: false);

    public string Paint(Ink ink, string text) => coloured && ink != Ink.Normal && text.Length > 0 ? $"\e[{Style(ink)}m{text}\e[0m" : text;

    private static string Style(Ink ink) => ink switch
    {
        Ink.Strong => "1",
        Ink.Faint => "2",
        Ink.Good => "1;32",
        Ink.Bad => "1;31",
        Ink.Doubtful => "1;33",
        _ => "1;36",
    };
}
