using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Names a file's events. Each id of an automaton is an event of its own, and automata share those of one spelling.</summary>
internal sealed class XmlEventNames(Action<Diagnostic> warn)
{
    private readonly SpeltNames events = new("event", warn);

    /// <summary>An automaton's event names (null for the empty move), and its <see cref="PeerAutomaton.OddSpellings"/>.</summary>
    public (string?[] Names, Dictionary<string, string> OddSpellings) Add(XmlEvent[] declared, Func<int, Location> locationOf)
    {
        var (names, oddSpellings, trimmed) = (new string?[declared.Length], new Dictionary<string, string>(), new List<Diagnostic>());
        var namesakes = Enumerable
            .Range(0, declared.Length)
            .Where(number => declared[number].Spelling is not null)
            .GroupBy(number => WithoutIndentation(declared[number].Spelling!));

        // A name goes first to the event that is spelt just so.
        foreach (var group in namesakes.OrderBy(group => group.Key != XmlCursor.NameOf(group.Key)))
        {
            var (name, isShared) = (XmlCursor.NameOf(group.Key), !group.Skip(1).Any());
            foreach (var number in group)
            {
                // No name holds a zero character, so nothing else is spelt like this.
                var (location, isFirst) = (locationOf(number), number == group.First());
                var unique = $"\0{location.Start} {location.Source.Path}";
                var spelt = new SpeltName((name.Length > 0 ? name : "#").AsSpan(), (isFirst ? group.Key : unique).AsSpan());
                var given = names[number] = events.Names[events.Intern(spelt, location)];
                var hasOddBlanks = Unicode.Compose(group.Key) != name;
                if (!isShared || hasOddBlanks)
                {
                    oddSpellings.Add(given, isShared ? Unicode.Compose(group.Key) : unique);
                }

                if (given == name && group.Key.Trim() != group.Key)
                {
                    trimmed.Add(FormatDiagnostics.BlanksDropped(location, group.Key, name));
                }
            }
        }

        // Only a file's first warning of a kind is shown, and these matter least.
        trimmed.ForEach(warn);
        return (names, oddSpellings);
    }

    /// <summary>Blanks around a name on a line of its own come from laying out the XML.</summary>
    private static string WithoutIndentation(string spelling) => spelling.Contains('\n') ? spelling.Trim() : spelling;
}
