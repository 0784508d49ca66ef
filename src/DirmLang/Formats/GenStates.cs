using System.Globalization;
using DirmLang.Diagnostics;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>
/// The states of a libFAUDES file. Each has an <i>index</i>, by which a bare number refers to it, and perhaps a name, by which any
/// other token does. Here they are also numbered from 0, in the order of declaration.
/// </summary>
internal sealed class GenStates(GenTokens tokens, GenSections sections, Limits limits)
{
    private const int Nameless = -1;

    private readonly SpeltNames named = new("state", sections.Warn);
    private readonly List<int> stateOfName = [];
    private readonly Dictionary<long, int> stateOfIndex = [];
    private readonly List<(long Index, int Name)> states = [];

    /// <summary>Whether names are written as <c>idle#7</c>. The first name settles it for all.</summary>
    private bool? namesHaveIndices;
    private long rangeMembers;

    public List<int> Initial { get; } = [];

    public List<int> Marked { get; } = [];

    /// <summary>Set while transitions are read in a file that lists no states, so that a use declares a state.</summary>
    public bool AreImplied { get; set; }

    public int Count => states.Count;

    /// <summary>A nameless state is called by its index, after a <c>#</c> if that is another state's name.</summary>
    public string[] Names() =>
        [
            .. states.Select(state =>
            {
                var name = state.Name == Nameless ? state.Index.ToString(CultureInfo.InvariantCulture) : named.Names[state.Name];
                while (state.Name == Nameless && named.Names.IndexOf(name.AsSpan()) >= 0)
                {
                    name = "#" + name;
                }

                return name;
            }),
        ];

    public void ReadDeclarations() => ReadList(index => Declare(index, default), () => DeclareToken(), ReadStateElement);

    /// <summary>Reads a list of states that are already known.</summary>
    public void ReadSubset(List<int> subset) =>
        ReadList(
            index => subset.Add(Find(index, default)),
            () => subset.Add(Find(tokens.Number, tokens.Spelt)),
            () =>
            {
                subset.Add(Find(Digits.Parse(tokens.Attribute("id").AsSpan()), tokens.SpeltAttribute("name")));
                sections.Skip();
            }
        );

    /// <summary>Reads a use of a state.</summary>
    public int Read()
    {
        var state = tokens.IsName
            ? Find(tokens.Number, tokens.Spelt)
            : throw tokens.Expected("a state", "a transition is a state, an event and a state");
        tokens.MoveNext();
        return state;
    }

    /// <summary>The state with an index, or if that is -1, with a name.</summary>
    public int Find(long index, SpeltName spelt)
    {
        var isByName = index < 0;
        if (isByName && spelt.Name.IsEmpty)
        {
            throw tokens.Expected("a state");
        }

        var hasNames = named.Names.Count > 0;
        if (AreImplied && Count > 0 && isByName != hasNames)
        {
            throw tokens.Expected(
                isByName ? "a state's number" : "a state's name",
                "without a `<States>` section, states are all numbers or all names"
            );
        }

        // Early versions gave the number of states where later ones list them.
        if (!AreImplied && states is [(var count, Nameless)] && index > 0 && index < count)
        {
            sections.Warn(FormatDiagnostics.TakenAsCount(tokens.Location, count));
            ForRange(1, count - 1, tokens.Location, member => Declare(member, default));
        }

        var known = hasNames ? named.IndexOf(spelt, isExact: AreImplied) : -1;
        var namesake = known >= 0 ? stateOfName[known] : -1;
        var state =
            isByName ? namesake
            : stateOfIndex.TryGetValue(index, out var indexed) ? indexed
            : -1;
        if (state >= 0 && namesake >= 0 && state != namesake && states[state].Name != Nameless)
        {
            sections.Warn(FormatDiagnostics.IndexIsNotName(tokens.Location, index, named.Names[states[state].Name]));
        }

        if (state >= 0)
        {
            return state;
        }

        if (AreImplied)
        {
            return isByName ? Declare(Count + 1, spelt) : Declare(index, default);
        }

        throw new DiagnosticException(
            isByName
                ? FormatDiagnostics.Undeclared(tokens.Location, "state", spelt.Name.ToString(), named.Names)
                : FormatDiagnostics.UnknownIndex(tokens.Location, index)
        );
    }

    private void ReadList(Action<long> rangeMember, Action token, Action stateElement)
    {
        rangeMembers = 0;
        sections.Enter();
        while (!sections.TryLeave())
        {
            if (tokens.Opens("Consecutive"))
            {
                ReadRange(rangeMember);
            }
            else if (tokens.Opens("State"))
            {
                stateElement();
            }
            else
            {
                if (tokens.IsName)
                {
                    token();
                }
                else if (tokens.Attribute("id") is not null)
                {
                    throw tokens.Expected("`<State>`");
                }

                sections.Skip();
            }
        }
    }

    private void ReadRange(Action<long> member)
    {
        var location = tokens.Location;
        long first = Digits.Parse(tokens.Attribute("from").AsSpan()),
            last = Digits.Parse(tokens.Attribute("to").AsSpan());
        sections.Enter();
        if (tokens.IsName)
        {
            first = tokens.Number;
            tokens.MoveNext();
            last = tokens.Number;
        }

        if (first < 0 || last < first)
        {
            throw tokens.Expected("a range of state numbers, the lowest and then the highest");
        }

        ForRange(first, last, location, member);
        if (tokens.IsName)
        {
            tokens.MoveNext();
        }

        sections.Leave();
    }

    private void ForRange(long first, long last, Location location, Action<long> member)
    {
        rangeMembers += last - first + 1;
        if (rangeMembers > limits.MaxFamilySize)
        {
            throw new DiagnosticException(FormatDiagnostics.RangeTooLarge(location, limits.MaxFamilySize));
        }

        for (var index = first; index <= last; index++)
        {
            member(index);
        }
    }

    private int DeclareToken()
    {
        if (tokens.Number >= 0)
        {
            return Declare(tokens.Number, default);
        }

        var name = tokens.Value;
        var hash = name.IndexOf('#');
        var index = hash < 0 ? Count + 1 : Digits.Parse(name.Slice(hash + 1));
        if (name.IsEmpty || hash == 0 || index < 0)
        {
            throw tokens.Expected("a state such as `idle`, `7` or `idle#7`");
        }

        var hasIndex = hash > 0;
        namesHaveIndices ??= hasIndex;
        if (hasIndex != namesHaveIndices)
        {
            throw tokens.Expected(
                hasIndex ? "a name without `#`" : "a name with an index, such as `idle#7`",
                "give an index to every named state, or to none"
            );
        }

        return Declare(index, hasIndex ? new SpeltName(name.Slice(0, hash), tokens.Spelt.Spelling.Slice(0, hash)) : tokens.Spelt);
    }

    private void ReadStateElement()
    {
        var index = Digits.Parse(tokens.Attribute("id").AsSpan());
        var state =
            index >= 0
                ? Declare(index, tokens.SpeltAttribute("name"))
                : throw tokens.Expected("a state with a number, such as `<State id=\"1\">`");
        for (sections.Enter(); !sections.TryLeave(); sections.Skip())
        {
            var subset =
                tokens.Opens("Initial") ? Initial
                : tokens.Opens("Marked") ? Marked
                : null;
            if (subset is not null && tokens.IsSwitchedOn())
            {
                subset.Add(state);
            }
        }
    }

    private int Declare(long index, SpeltName spelt)
    {
        var number = spelt.Name.IsEmpty ? Nameless : named.Intern(spelt, tokens.Location);
        var isNameTaken = number != Nameless && number < stateOfName.Count;
        if (isNameTaken || stateOfIndex.ContainsKey(index))
        {
            var (what, which) = isNameTaken ? ("state", named.Names[number]) : ("state number", $"{index}");
            throw new DiagnosticException(FormatDiagnostics.DeclaredTwice(tokens.Location, what, which));
        }

        if (number != Nameless)
        {
            stateOfName.Add(Count);
        }

        stateOfIndex.Add(index, Count);
        states.Add((index, number));
        return Count - 1;
    }
}
