using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Which states of another tool's file are secret.</summary>
public sealed class SecretChoice
{
    private SecretChoice(IReadOnlyList<string>? names) => Names = names;

    /// <summary>The marked states.</summary>
    public static SecretChoice Marked { get; } = new(null);

    /// <summary>The states that are not marked.</summary>
    public static SecretChoice Unmarked { get; } = new(null);

    internal IReadOnlyList<string>? Names { get; }

    /// <summary>
    /// Reads a value of <c>--secret</c>: <c>marked</c>, <c>unmarked</c>, or states with commas between them; null if it is empty.
    /// </summary>
    public static SecretChoice? FromOption(string text) =>
        text switch
        {
            "marked" => Marked,
            "unmarked" => Unmarked,
            _ => CommaList.Split(text) is [_, ..] names ? States(names.Select(Text.Names.Unquote)) : null,
        };

    /// <summary>The states with these names.</summary>
    public static SecretChoice States(IEnumerable<string> names) => new([.. names.Select(Unicode.Compose)]);
}
