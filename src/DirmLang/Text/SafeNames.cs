using System.Globalization;

namespace DirmLang.Text;

/// <summary>A list of distinct names that a format can hold. Two names that became one would change the verdict.</summary>
/// <param name="isAllowed">Whether the format can hold a character; letters, digits and the underscore of ASCII must pass.</param>
internal sealed class SafeNames(Func<char, bool> isAllowed)
{
    private readonly NameTable names = new();

    public int ChangedCount { get; private set; }

    public (string Wanted, string Given)? FirstChange { get; private set; }

    public string this[int index] => names[index];

    /// <summary>Appends the name, changed as little as will do, and returns that.</summary>
    public string Add(string wanted) => Add(wanted, wanted);

    /// <summary>The same, for a name that must first be spelt in another way.</summary>
    public string Add(string wanted, string spelt)
    {
        var name =
            spelt.Length == 0 ? "_"
            : spelt.All(isAllowed) ? spelt
            : string.Concat(spelt.Select(Replace));
        var index = names.Count;
        while (names.Intern(name.AsSpan()) != index)
        {
            name += $"_{index + 1}";
        }

        if (name != wanted)
        {
            ChangedCount++;
            FirstChange ??= (wanted, name);
        }

        return name;
    }

    private string Replace(char character) =>
        isAllowed(character) ? character.ToString()
        : char.IsLetterOrDigit(character) ? "u" + ((int)character).ToString("X4", CultureInfo.InvariantCulture)
        : "_";
}
