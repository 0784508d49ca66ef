using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>A name with plain spaces and none at its ends, and its <i>spelling</i>, which is what its own tool compares.</summary>
internal readonly ref struct SpeltName(ReadOnlySpan<char> name, ReadOnlySpan<char> spelling)
{
    public ReadOnlySpan<char> Name { get; } = name;

    public ReadOnlySpan<char> Spelling { get; } = spelling;
}

/// <summary>
/// Numbers a file's events or states by their spellings. Two that would get one name stay apart, since merging them could hide a leak.
/// </summary>
/// <param name="kind">What they are, for messages.</param>
/// <param name="warn">Is told of the first that gets another name.</param>
internal sealed class SpeltNames(string kind, Action<Diagnostic> warn)
{
    /// <summary>The spellings that differ from their names.</summary>
    private readonly Dictionary<int, string> spellings = [];
    private readonly Dictionary<string, int> renamed = [];

    /// <summary>All distinct.</summary>
    public NameTable Names { get; } = new();

    /// <summary>The number of what is spelt so, or -1.</summary>
    /// <param name="spelt">A use of it.</param>
    /// <param name="isExact">If not, another spelling of the name will do when none is the same.</param>
    public int IndexOf(SpeltName spelt, bool isExact) =>
        renamed.Count > 0 && renamed.TryGetValue(spelt.Spelling.ToString(), out var number) ? number
        : (number = Names.IndexOf(spelt.Name)) >= 0 && isExact && !IsSpelt(number, spelt.Spelling) ? -1
        : number;

    /// <summary>Its number, which is the old count if the spelling is new.</summary>
    public int Intern(SpeltName spelt, Location location)
    {
        if (IndexOf(spelt, isExact: true) is >= 0 and var known)
        {
            return known;
        }

        var number = Names.Count;
        if (Names.Intern(spelt.Name) < number)
        {
            var name = spelt.Name.ToString();
            for (var suffix = renamed.Count + 2; Names.Intern($"{name}#{suffix}".AsSpan()) < number; suffix++) { }

            renamed.Add(spelt.Spelling.ToString(), number);
            if (renamed.Count == 1)
            {
                warn(FormatDiagnostics.KeptApart(location, kind, name, Names[number]));
            }
        }

        if (!spelt.Spelling.SequenceEqual(Names.Span(number)))
        {
            spellings.Add(number, spelt.Spelling.ToString());
        }

        return number;
    }

    private bool IsSpelt(int number, ReadOnlySpan<char> spelling) =>
        spelling.SequenceEqual(spellings.Count > 0 && spellings.TryGetValue(number, out var own) ? own.AsSpan() : Names.Span(number));
}
