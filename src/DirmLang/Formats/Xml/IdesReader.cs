using DirmLang.Diagnostics;
using DirmLang.Model;

namespace DirmLang.Formats;

/// <summary>
/// Reads the one automaton of IDES or Nadzoru. IDES and the first Nadzoru write names and flags as elements, and Nadzoru 2 as attributes.
/// In both, a flag that is missing is false, <c>observable</c> included.
/// </summary>
internal sealed class IdesReader(XmlCursor xml, List<Diagnostic> warnings)
{
    private readonly AutomatonDraft draft = new(FileFormat.NameOf(xml.Location.Source.Path), xml.Location);
    private int? emptyMove;

    public PeerAutomaton Read()
    {
        foreach (var section in xml.Children().Where(section => section != "meta"))
        {
            foreach (var item in section == "data" ? xml.Children() : throw xml.Unknown())
            {
                Action read = item switch
                {
                    "state" => ReadState,
                    "event" => ReadEvent,
                    "transition" => ReadTransition,
                    _ => throw xml.Unknown(),
                };
                read();
            }
        }

        var warned = new HashSet<string>();
        return draft.Finish(new XmlEventNames(warning => warnings.AddOnce(warned, warning)));
    }

    private void ReadState()
    {
        var (id, location) = (xml.Required("id"), xml.Location);
        var (name, isInitial, isMarked) = ReadFlags("initial", "marked");
        draft.States.Declare(id, location, new XmlState(XmlCursor.NameOf(name), isInitial, isMarked));
    }

    private void ReadEvent()
    {
        var (id, location) = (xml.Required("id"), xml.Location);
        var (name, isObservable, _) = ReadFlags("observable", "controllable");
        draft.Events.Declare(id, location, new XmlEvent(name, isObservable));
    }

    private void ReadTransition()
    {
        var location = xml.Location;
        var eventNumber = xml.Attribute("event") is { Length: > 0 } id
            ? draft.Events.Use(id, location)
            : emptyMove ??= draft.Events.Declare("", location, new XmlEvent(null, IsObservable: false));
        draft.Edges.Add(
            new Edge(draft.States.Use(xml.Required("source"), location), eventNumber, draft.States.Use(xml.Required("target"), location))
        );
        if (xml.Children().Any())
        {
            throw xml.Unknown();
        }
    }

    private (string Name, bool First, bool Second) ReadFlags(string first, string second)
    {
        var read = (Name: xml.Spelling("name") ?? "", First: xml.Truth(first) ?? false, Second: xml.Truth(second) ?? false);
        foreach (var child in xml.Children())
        {
            if (child == "name")
            {
                read.Name = xml.ReadText();
                continue;
            }

            foreach (var flag in child == "properties" ? xml.Children() : throw xml.Unknown())
            {
                read =
                    flag == first ? read with { First = true }
                    : flag == second ? read with { Second = true }
                    : throw xml.Unknown();
            }
        }

        return read;
    }
}
