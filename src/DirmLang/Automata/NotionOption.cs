using System.Globalization;

namespace DirmLang.Automata;

/// <summary>A notion as the value of <c>--notion</c>.</summary>
internal static class NotionOption
{
    private const string Strong = "strong-";

    /// <summary>Null if the text names no notion.</summary>
    public static Notion? Parse(string text)
    {
        var isStrong = text.StartsWith(Strong, StringComparison.OrdinalIgnoreCase);
        var rest = isStrong ? text.Substring(Strong.Length) : text;
        if (int.TryParse(rest, NumberStyles.Integer, CultureInfo.InvariantCulture, out var steps) && steps >= 0)
        {
            return isStrong ? Notion.StronglyForSteps(steps) : Notion.ForSteps(steps);
        }

        Notion[] named = [Notion.Current, Notion.Initial, Notion.Forever, Notion.StronglyForever];
        return Array.Find(named, notion => Write(notion).Equals(text, StringComparison.OrdinalIgnoreCase));
    }

    public static string Write(Notion notion) => (notion.IsStrong ? Strong : "") + notion.Kind switch
    {
        NotionKind.Current => "current",
        NotionKind.Initial => "initial",
        NotionKind.Forever or NotionKind.StrongForever => "forever",
        _ => notion.Steps.ToString(CultureInfo.InvariantCulture),
    };
}
