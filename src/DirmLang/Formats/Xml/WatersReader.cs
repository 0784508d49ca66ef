using DirmLang.Diagnostics;

namespace DirmLang.Formats;

/// <summary>An event of a Waters module, or a <i>proposition</i>, which marks states.</summary>
internal readonly record struct WatersEvent(bool IsProposition, bool IsObservable);

/// <summary>Reads a module of Waters, as Supremica's editor saves it in <c>.wmod</c>: events, and plain automata that share them.</summary>
internal sealed class WatersReader(XmlCursor xml, List<Diagnostic> warnings)
{
    public const string ExpandHelp = "let Supremica's analyzer expand the module, and export its automata as `.xml`";

    private readonly IdTable<WatersEvent> events = new("event");
    private readonly HashSet<string> warned = [];
    private readonly List<WatersGraph> graphs = [];

    /// <summary>The children that say more than how a module is drawn or described.</summary>
    public static IEnumerable<string> Contents(XmlCursor xml) =>
        xml.Children().Where(name => !name.EndsWith("Geometry", StringComparison.Ordinal) && name is not ("Comment" or "AttributeMap"));

    public List<PeerAutomaton> Read()
    {
        // Only what is refused can read a constant.
        foreach (var section in Contents(xml).Where(section => section != "ConstantAliasList"))
        {
            foreach (var item in section is "EventDeclList" or "EventAliasList" or "ComponentList" ? Contents(xml) : throw xml.Unknown())
            {
                Action read = item switch
                {
                    "EventDecl" => ReadEvent,
                    "SimpleComponent" => ReadComponent,
                    "VariableComponent" => throw Refusal("the shared variable"),
                    "Instance" => throw Refusal("the module instance"),
                    "EventAlias" => throw Refusal("the event alias"),
                    "ForeachComponent" or "ForeachEventAlias" => throw Refusal("the foreach block over"),
                    _ => throw xml.Unknown(),
                };
                read();
            }
        }

        var declared = events.Finish();
        if (graphs.FindAll(graph => !graph.UsesAccepting) is [var first, ..] unmarked)
        {
            warnings.Add(FormatDiagnostics.AllMarked(first.Draft.Location, first.Draft.Name, unmarked.Count - 1));
        }

        return graphs.ConvertAll(graph => graph.Finish(declared));
    }

    private DiagnosticException Refusal(string what) => XmlCursor.Refusal(xml.Location, what, xml.Attribute("Name"), ExpandHelp);

    private void ReadEvent()
    {
        var (name, location) = (ReadName("the event"), xml.Location);
        events.Declare(name, location, new WatersEvent(xml.Attribute("Kind") == "PROPOSITION", xml.Truth("Observable") ?? true));
        foreach (var child in Contents(xml))
        {
            throw child == "RangeList" ? XmlCursor.Refusal(location, "the array of events", name, ExpandHelp) : xml.Unknown();
        }
    }

    private void ReadComponent()
    {
        if ("PROPERTY".Equals(xml.Attribute("Kind"), StringComparison.OrdinalIgnoreCase))
        {
            warnings.Add(FormatDiagnostics.PropertyLeftOut(xml.Location, xml.Attribute("Name")));
            return;
        }

        var draft = new AutomatonDraft(ReadName("the automaton"), xml.Location);
        graphs.Add(new WatersGraph(xml, draft, events, warning => warnings.AddOnce(warned, warning)));
        foreach (var child in Contents(xml))
        {
            (child == "Graph" ? graphs[graphs.Count - 1] : throw xml.Unknown()).Read();
        }
    }

    /// <summary>A name with subscripts or dots is not an attribute but an expression, whose first identifier stands for it here.</summary>
    private string ReadName(string what)
    {
        var location = xml.Location;
        if (xml.Attribute("Name") is { Length: > 0 } name)
        {
            return name;
        }

        return Contents(xml).Any()
            ? throw XmlCursor.Refusal(location, $"the compound name of {what}", xml.Attribute("Name"), ExpandHelp)
            : throw new DiagnosticException(FormatDiagnostics.Expected(location, "an element with the attribute `Name`", null));
    }
}
