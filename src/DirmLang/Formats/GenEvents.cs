using System.Globalization;
using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>The alphabet of a libFAUDES file.</summary>
internal sealed class GenEvents(GenTokens tokens, GenSections sections)
{
    private const int ObservableBit = 2;

    private readonly SpeltNames events = new("event", sections.Warn);
    private readonly List<bool> isObservable = [];
    private bool isDeclared;

    public PlantEvent[] ToArray() =>
        [
            .. events.Names.Select(
                (name, index) => new PlantEvent(name, isObservable[index] ? EventKind.Observable : EventKind.Unobservable)
            ),
        ];

    public void ReadAlphabet()
    {
        sections.Enter();
        while (!sections.TryLeave())
        {
            // An empty alphabet is as good as none.
            isDeclared = true;
            var location = tokens.Location;
            var isElement = tokens.Opens("Event");
            var name =
                isElement ? tokens.SpeltAttribute("name")
                : tokens.IsName ? tokens.Spelt
                : default;
            var index = name.Name.IsEmpty ? throw tokens.Expected("an event's name") : events.Intern(name, location);
            if (isElement)
            {
                sections.Enter();
            }
            else
            {
                tokens.MoveNext();
            }

            var observable = ReadAttributes();
            if (isElement)
            {
                sections.Leave();
            }

            if (index == isObservable.Count)
            {
                isObservable.Add(observable);
            }
            else if (isObservable[index] != observable)
            {
                throw new DiagnosticException(FormatDiagnostics.DeclaredTwice(location, "event", events.Names[index]));
            }
        }
    }

    /// <summary>Reads the old list of observable events; every other event is then unobservable.</summary>
    public void ReadObservableList()
    {
        var listed = new HashSet<int>();
        isDeclared = true;
        sections.Enter();
        while (!sections.TryLeave())
        {
            listed.Add(Read());
        }

        for (var index = 0; index < isObservable.Count; index++)
        {
            isObservable[index] &= listed.Contains(index);
        }
    }

    /// <summary>Reads a use of an event.</summary>
    public int Read()
    {
        var index = tokens.IsName
            ? Find(tokens.Spelt)
            : throw tokens.Expected("an event's name", "a transition is a state, an event and a state");
        tokens.MoveNext();
        return index;
    }

    /// <summary>The event that the current token names. Without an alphabet, a use declares it.</summary>
    public int Find(SpeltName spelt)
    {
        if (spelt.Name.IsEmpty)
        {
            throw tokens.Expected("an event's name");
        }

        var index = isDeclared ? events.IndexOf(spelt, isExact: false) : events.Intern(spelt, tokens.Location);
        if (index == isObservable.Count)
        {
            isObservable.Add(true);
        }

        return index >= 0
            ? index
            : throw new DiagnosticException(FormatDiagnostics.Undeclared(tokens.Location, "event", spelt.Name.ToString(), events.Names));
    }

    /// <summary>Reads what follows an event, and says whether it leaves the event observable.</summary>
    private bool ReadAttributes()
    {
        var observable = true;
        if (tokens.Kind == GenToken.Flags)
        {
            observable = GenTokens.IsHexadecimal(tokens.Value) ? HasObservableBit(tokens.Value) : tokens.Value.IndexOf('o') < 0;
            tokens.MoveNext();
        }

        for (; tokens.Kind == GenToken.Open && !tokens.Opens("Event"); sections.Skip())
        {
            observable =
                tokens.Names("Observable") ? tokens.IsSwitchedOn()
                : tokens.Names("Flags") ? HasObservableBit(tokens.Attribute("value").AsSpan())
                : observable;
        }

        // libFAUDES would drop a second group without a word, and with it perhaps a `+o+`.
        return tokens.Kind == GenToken.Flags
            ? throw tokens.Expected("an event's name", "write an event's flags as one group, such as `+Co+`")
            : observable;
    }

    private bool HasObservableBit(ReadOnlySpan<char> flags)
    {
        var bits = GenTokens.IsHexadecimal(flags)
            ? int.Parse(flags[^1].ToString(), NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : Digits.Parse(flags);
        return bits >= 0 ? (bits & ObservableBit) != 0 : throw tokens.Expected("flags such as value=\"0x03\"");
    }
}
