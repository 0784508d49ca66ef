using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Reads the automata that Supremica exports as <c>.xml</c>. Each declares its own alphabet.</summary>
internal sealed class SupremicaReader(XmlCursor xml, List<Diagnostic> warnings)
{
    private readonly HashSet<string> warned = [];
    private readonly List<(string Name, Location Location)> unprioritized = [];

    public List<PeerAutomaton> Read()
    {
        var automata = new List<PeerAutomaton>();
        foreach (var section in xml.Children().Where(section => section is not ("Execution" or "Layout")))
        {
            automata.Add(section == "Automaton" ? ReadAutomaton() : throw xml.Unknown());
        }

        // An automaton does not block such an event, which matters only if another has it too.
        var users = automata.SelectMany(each => each.SharedEvents).ToLookup(each => each.Name);
        return unprioritized.Find(each => users[each.Name].Skip(1).Any()) is { Name: not null } shared
            ? throw XmlCursor.Refusal(
                shared.Location,
                "the shared event without priority",
                shared.Name,
                "give it priority, and a loop wherever this automaton should not block it"
            )
            : automata;
    }

    private PeerAutomaton ReadAutomaton()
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

        return draft.Finish();
    }

    private void ReadEvent(AutomatonDraft draft)
    {
        var id = xml.Required("id");
        var name = xml.Attribute("label") ?? id;
        if (xml.Truth("immediate") == true)
        {
            throw XmlCursor.Refusal(
                xml.Location,
                "the immediate event",
                name,
                "remove the transitions that it takes precedence over, and the attribute"
            );
        }

        if (xml.Truth("prioritized") == false)
        {
            unprioritized.Add((name, xml.Location));
        }

        draft.Events.Declare(id, xml.Location, new XmlEvent(xml.Truth("epsilon") == true ? null : name, xml.Truth("observable") ?? true));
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
