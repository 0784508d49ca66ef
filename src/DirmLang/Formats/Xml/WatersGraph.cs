using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Text;
using static DirmLang.Formats.WatersReader;

namespace DirmLang.Formats;

/// <summary>Reads one automaton of a Waters module. Its alphabet is the events on its edges, and those that it lists as blocked.</summary>
/// <param name="xml">The file.</param>
/// <param name="draft">Takes the automaton. Its ids are names.</param>
/// <param name="module">The module's events and propositions.</param>
/// <param name="warn">Takes the warnings.</param>
internal sealed class WatersGraph(XmlCursor xml, AutomatonDraft draft, IdTable<WatersEvent> module, Action<Diagnostic> warn)
{
    private const string Accepting = ":accepting";

    /// <summary>The numbers in the module's table of what it blocks.</summary>
    private readonly List<int> blocked = [];

    public AutomatonDraft Draft => draft;

    /// <summary>If it does not, it has no say in which joint states are marked.</summary>
    public bool UsesAccepting { get; private set; }

    public void Read()
    {
        foreach (var section in Contents(xml))
        {
            if (section == "LabelBlock")
            {
                var names = ReadNames();
                UsesAccepting |= names.Exists(each => each.Name == Accepting);
                blocked.AddRange(names.Where(each => each.Name != Accepting).Select(each => module.Use(each.Name, each.Location)));
                continue;
            }

            foreach (var item in section is "NodeList" or "EdgeList" ? Contents(xml) : throw xml.Unknown())
            {
                Action read = item switch
                {
                    "SimpleNode" => ReadNode,
                    "Edge" => ReadEdge,
                    "GroupNode" => throw XmlCursor.Refusal(xml.Location, "the group of states", xml.Attribute("Name"), ExpandHelp),
                    _ => throw xml.Unknown(),
                };
                read();
            }
        }
    }

    /// <param name="declared">What the module says of each of its events.</param>
    public PeerAutomaton Finish(WatersEvent[] declared)
    {
        var onEdges = draft.Events.Ids.Select(name => module.Use(name, draft.Location)).ToList();
        foreach (var each in onEdges.Union(blocked.Where(each => !declared[each].IsProposition)))
        {
            var (name, location) = (module.Ids[each], module.LocationOf(each));
            draft.Events.Declare(
                name,
                location,
                declared[each].IsProposition
                    ? throw XmlCursor.Refusal(
                        draft.Events.LocationOf(draft.Events.Use(name, location)),
                        "an edge on the proposition",
                        name,
                        "label it with an event"
                    )
                    : new XmlEvent(name, declared[each].IsObservable)
            );
        }

        var automaton = draft.Finish(new XmlEventNames(warn));
        var count = automaton.States.Count;
        return UsesAccepting ? automaton : automaton with { Marked = Automata.StateSet.Of(count, Enumerable.Range(0, count)) };
    }

    private void ReadNode()
    {
        var (name, location, isInitial, isMarked) = (xml.Required("Name"), xml.Location, xml.Truth("Initial") ?? false, false);
        foreach (var child in Contents(xml))
        {
            foreach (var mark in child == "EventList" ? ReadNames() : throw xml.Unknown())
            {
                isMarked |= mark.Name == Accepting;
                if (mark.Name != Accepting)
                {
                    warn(FormatDiagnostics.OtherMarkIgnored(mark.Location, mark.Name));
                }
            }
        }

        UsesAccepting |= isMarked;
        draft.States.Declare(name, location, new XmlState(name, isInitial, isMarked));
    }

    private void ReadEdge()
    {
        var (location, before) = (xml.Location, draft.Edges.Count);
        var (source, target) = (draft.States.Use(xml.Required("Source"), location), draft.States.Use(xml.Required("Target"), location));
        foreach (var child in Contents(xml))
        {
            if (child == "GuardActionBlock")
            {
                RequireNoGuard();
                continue;
            }

            foreach (var (name, place) in child == "LabelBlock" ? ReadNames() : throw xml.Unknown())
            {
                module.Use(name, place);
                draft.Edges.Add(new Edge(source, draft.Events.Use(name, place), target));
            }
        }

        if (draft.Edges.Count == before)
        {
            throw XmlCursor.Refusal(location, "an edge with no event in", draft.Name, "label the edge, or remove it");
        }
    }

    /// <summary>The editor leaves an empty block behind when a guard is deleted.</summary>
    private void RequireNoGuard()
    {
        foreach (var list in Contents(xml))
        {
            var location = xml.Location;
            if (Contents(xml).Any())
            {
                throw XmlCursor.Refusal(location, $"the {(list == "Guards" ? "guard" : "action")} on an edge of", draft.Name, ExpandHelp);
            }
        }
    }

    private List<(string Name, Location Location)> ReadNames() =>
        [
            .. Contents(xml)
                .Select(kind =>
                    kind == "SimpleIdentifier"
                        ? (xml.Required("Name"), xml.Location)
                        : throw XmlCursor.Refusal(xml.Location, $"the `{kind}`", xml.Attribute("Name"), ExpandHelp)
                ),
        ];
}
