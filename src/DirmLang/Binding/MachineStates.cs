using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Syntax;
using DirmLang.Text;

namespace DirmLang.Binding;

/// <summary>
/// The states of a machine, which the members of a family share. A mention declares a state, until a list or a file closes the set.
/// </summary>
internal sealed class MachineStates(BindingContext context, Symbol machine, int expected)
{
    private readonly List<PlainName> declarations = [];
    private readonly List<bool> loneDeadEnds = [];

    /// <summary>Whether a list or a file gives all the states.</summary>
    public bool IsClosed { get; private set; }

    public NameTable Names { get; } = new(expected);

    public List<int> Initial { get; } = [];

    /// <summary>For a plant from a file, the states that the file marks.</summary>
    public StateSet? Marked { get; private set; }

    /// <summary>Where each state is first named. It holds on to nothing else of the binder.</summary>
    public Func<int, Location> Locations
    {
        get
        {
            var (names, source) = (declarations, machine.Location.Source);
            return state => names[state].In(source).Location;
        }
    }

    public Location LocationOf(int state) => declarations[state].In(machine.Location.Source).Location;

    public Symbol SymbolOf(int state) => new(NameKind.State, Names[state], LocationOf(state), machine);

    /// <summary>Takes the states of a file; they keep their numbers.</summary>
    public void Import(PeerAutomaton file, Name path)
    {
        foreach (var state in file.States)
        {
            Add(state.AsSpan(), path.Location);
        }

        (Marked, IsClosed) = (file.Marked, true);
    }

    public void Declare(IEnumerable<Name> list)
    {
        foreach (var name in list)
        {
            var state = Add(name.Span, name.Location);
            Record(state, name);
            if (LocationOf(state) != name.Location)
            {
                context.Report(BindingDiagnostics.Duplicate(name.Location, name.Text, SymbolOf(state)));
            }

            IsClosed = true;
        }
    }

    /// <summary>The state that the machine's own block names, or -1 after an error.</summary>
    public int Mention(Name name, bool asSource = false)
    {
        if (IsClosed)
        {
            return Resolve(name);
        }

        var known = Names.Count;
        var state = Add(name.Span, name.Location);
        loneDeadEnds[state] = state == known && !asSource;
        return Record(state, name);
    }

    /// <summary>Whether the model names a state just once, and no transition leaves it.</summary>
    public bool IsLoneDeadEnd(int state) => loneDeadEnds[state];

    /// <summary>The state of a name, or -1 after reporting that there is none.</summary>
    public int Resolve(Name name, IReadOnlyCollection<string>? variables = null)
    {
        var state = Names.IndexOf(name.Span);
        if (state >= 0)
        {
            loneDeadEnds[state] = false;
            return Record(state, name);
        }

        var candidates = (variables ?? []).Concat(Names);
        var help = Names.Count == 0 ? null : $"the states of {Phrases.Code(machine.Name)} are {Phrases.All(Names, Names.Count)}";
        context.Unknown(name, variables is { Count: > 0 } ? "state or variable" : "state", name.IsNumber ? [] : candidates, help);
        return -1;
    }

    private int Add(ReadOnlySpan<char> name, Location location)
    {
        var state = Names.Intern(name);
        if (state == declarations.Count)
        {
            declarations.Add(new PlainName(location.Start, location.Start + location.Length));
            loneDeadEnds.Add(false);
        }

        return state;
    }

    private int Record(int state, Name name)
    {
        if (context.RecordsOccurrences)
        {
            context.Record(SymbolOf(state), name.Location);
        }

        return state;
    }
}
