using DirmLang.Automata;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>A state as an XML file declares it. Its name may be empty, or another's too.</summary>
internal readonly record struct XmlState(string Name, bool IsInitial, bool IsMarked);

/// <summary>An event as an XML file declares it. One with no name of its own is the empty move.</summary>
internal readonly record struct XmlEvent(string? Spelling, bool IsObservable);

/// <summary>An automaton while its XML is being read. Its edges hold numbers from the two tables.</summary>
internal sealed class AutomatonDraft(string name, Location location)
{
    private const string EmptyMoveName = "epsilon";

    public string Name => name;

    public Location Location => location;

    public IdTable<XmlState> States { get; } = new("state");

    public IdTable<XmlEvent> Events { get; } = new("event");

    public List<Edge> Edges { get; } = [];

    /// <summary>Once finished, the name of each of <see cref="Events"/>; null for an empty move.</summary>
    public IReadOnlyList<string?> EventNames { get; private set; } = [];

    public PeerAutomaton Finish(XmlEventNames fileEvents)
    {
        var (states, declared) = (States.Finish(), Events.Finish());
        (EventNames, var oddSpellings) = fileEvents.Add(declared, Events.LocationOf);
        var (names, events, numbers) = (new NameTable(), new List<PlantEvent>(), new List<int>());
        foreach (var (given, each) in EventNames.Zip(declared, (given, each) => (given, each)))
        {
            numbers.Add(given is null ? -1 : names.Intern(given.AsSpan()));
            events.AddRange(
                given is null ? [] : [new PlantEvent(given, each.IsObservable ? EventKind.Observable : EventKind.Unobservable)]
            );
        }

        int? emptyMove = numbers.Contains(-1) ? events.Count : null;
        events.AddRange(emptyMove is null ? [] : [new PlantEvent(Unused(EmptyMoveName, names), EventKind.Unobservable)]);
        var all = Enumerable.Range(0, states.Length);
        return new PeerAutomaton(
            name,
            NamesOf(states),
            events,
            Edges.ConvertAll(edge => edge with { Event = numbers[edge.Event] >= 0 ? numbers[edge.Event] : emptyMove!.Value }),
            [.. all.Where(state => states[state].IsInitial)],
            StateSet.Of(states.Length, all.Where(state => states[state].IsMarked)),
            MarksNonSecret: false
        )
        {
            Location = location,
            EmptyMove = emptyMove,
            OddSpellings = oddSpellings,
        };
    }

    private static string Unused(string wanted, NameTable taken)
    {
        while (taken.IndexOf(wanted.AsSpan()) >= 0)
        {
            wanted += "'";
        }

        taken.Intern(wanted.AsSpan());
        return wanted;
    }

    /// <summary>A state with no name, or with that of another, gets its id after a <c>#</c>.</summary>
    private string[] NamesOf(XmlState[] states)
    {
        var (taken, repeated) = (new NameTable(states.Length), new HashSet<string> { "" });
        foreach (var state in states)
        {
            var known = taken.Count;
            if (taken.Intern(state.Name.AsSpan()) < known)
            {
                repeated.Add(state.Name);
            }
        }

        return
        [
            .. states.Select(
                (state, number) => repeated.Contains(state.Name) ? Unused($"{state.Name}#{States.Ids[number]}", taken) : state.Name
            ),
        ];
    }
}
