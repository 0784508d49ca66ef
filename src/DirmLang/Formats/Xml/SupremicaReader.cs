using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang.Formats;

/// <summary>Reads the automata that Supremica exports as <c>.xml</c>. Each declares its own alphabet.</summary>
internal sealed class SupremicaReader(XmlCursor xml, List<Diagnostic> warnings)
{
    private readonly HashSet<string> warned = [];
    private readonly List<(AutomatonDraft Draft, int Event)> unprioritized = [];

    public List<PeerAutomaton> Read()
    {
        var (automata, names) = (new List<PeerAutomaton>(), new XmlEventNames(warning => warnings.AddOnce(warned, warning)));
        foreach (var section in xml.Children().Where(section => section is not ("Execution" or "Layout")))
        {
            if (section == "Automaton" && "Property".Equals(xml.Attribute("type"), StringComparison.OrdinalIgnoreCase))
            {
                warnings.Add(FormatDiagnostics.PropertyLeftOut(xml.Location, xml.Attribute("name")));
                continue;
            }

            automata.Add(section == "Automaton" ? ReadAutomaton().Finish(names) : throw xml.Unknown());
        }

        // An automaton does not block such an event, which matters only if another has it too.
        var users = automata.SelectMany(each => each.SharedEvents).ToLookup(each => each.Name);
        return unprioritized.Find(each => users[each.Draft.EventNames[each.Event] ?? ""].Skip(1).Any()) is ({ } draft, var shared)
            ? throw XmlCursor.Refusal(
                draft.Events.LocationOf(shared),
                "the shared event without priority",
                draft.EventNames[shared],
                "give it priority, and a loop wherever this automaton should not block it"
            )
            : automata;
    }

    private AutomatonDraft ReadAutomaton()
    {
        var draft = new AutomatonDraft(xml.Required("name"), xml.Location);
        foreach (var section in xml.Children().Where(section => section != "Layout"))
        {
            foreach (var item in section is "Events" or "States" or "Transitions" ? xml.Children() : throw xml.Unknown())
            {
                Action<AutomatonDraft> read = item switch
                {
                    "Event" => ReadEvent,
                    "State" => ReadState,
                    "Transition" => ReadTransition,
                    _ => throw xml.Unknown(),
                };
                read(draft);
                if (xml.Children().Any())
                {
                    throw xml.Unknown();
                }
            }
        }

        return draft;
    }

    private void ReadEvent(AutomatonDraft draft)
    {
        var id = xml.Required("id");
        var name = xml.Spelling("label") ?? xml.Spelling("id");
        if (xml.Truth("immediate") == true)
        {
            throw XmlCursor.Refusal(
                xml.Location,
                "the immediate event",
                name,
                "remove the transitions that it takes precedence over, and the attribute"
            );
        }

        var declared = new XmlEvent(xml.Truth("epsilon") == true ? null : name, xml.Truth("observable") ?? true);
        var number = draft.Events.Declare(id, xml.Location, declared);
        if (xml.Truth("prioritized") == false)
        {
            unprioritized.Add((draft, number));
        }
    }

    private void ReadState(AutomatonDraft draft)
    {
        var id = xml.Required("id");
        draft.States.Declare(
            id,
            xml.Location,
            new XmlState(xml.Attribute("name") ?? id, xml.Truth("initial") ?? false, xml.Truth("accepting") ?? false)
        );
        if (xml.Truth("forbidden") == true)
        {
            warnings.AddOnce(warned, FormatDiagnostics.OtherMarkIgnored(xml.Location, "forbidden"));
        }
    }

    private void ReadTransition(AutomatonDraft draft)
    {
        var location = xml.Location;
        draft.Edges.Add(
            new Edge(
                draft.States.Use(xml.Required("source"), location),
                draft.Events.Use(xml.Required("event"), location),
                draft.States.Use(xml.Required("dest"), location)
            )
        );
    }
}
