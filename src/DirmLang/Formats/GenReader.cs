using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Model;
using DirmLang.Text;

namespace DirmLang.Formats;

/// <summary>Reads a libFAUDES generator: in its native form, long or short; in its XML form; or inside one of its old wrappers.</summary>
internal sealed class GenReader
{
    private static readonly (Part Part, string[] Tags)[] Parts =
    [
        (Part.Alphabet, ["Alphabet", "A"]),
        (Part.States, ["States", "S", "StateSet"]),
        (Part.Transitions, ["TransRel", "T", "TransitionRelation"]),
        (Part.Initial, ["InitStates", "I"]),
        (Part.Marked, ["MarkedStates", "M"]),
        (Part.Observable, ["Observable"]),
        (
            Part.Extension,
            ["Controllable", "StateAttributes", "Clocks", "Colors", "RabinAcceptance", "FairnessConstraints", "LhaStateSpace"]
        ),
    ];

    private readonly GenTokens tokens;
    private readonly GenSections sections;
    private readonly GenEvents events;
    private readonly GenStates states;
    private readonly List<Edge> transitions = [];
    private readonly HashSet<Part> seen = [];

    public GenReader(GenTokens tokens, Limits limits, List<Diagnostic> diagnostics)
    {
        this.tokens = tokens;
        sections = new GenSections(tokens, limits, diagnostics);
        events = new GenEvents(tokens, sections);
        states = new GenStates(tokens, sections, limits);
    }

    private enum Part
    {
        Unknown,
        Alphabet,
        States,
        Transitions,
        Initial,
        Marked,
        Observable,
        Extension,
    }

    private bool OpensWrapper => tokens.Opens("cGenerator") || tokens.Opens("aGenerator");

    public PeerAutomaton Read()
    {
        tokens.MoveNext();
        var isWrapped = OpensWrapper;
        if (isWrapped)
        {
            sections.Enter();
        }

        ReadGenerator();
        while (isWrapped && !sections.TryLeave())
        {
            ReadPart();
        }

        // Some plug-ins append sections of their own, and libFAUDES never looks at what else follows.
        while (tokens.Kind != GenToken.End && !tokens.Opens("Generator") && !OpensWrapper)
        {
            if (tokens.Kind == GenToken.Open)
            {
                ReadPart();
            }
            else
            {
                sections.Warn(FormatDiagnostics.TailIgnored(tokens.Location));
                tokens.MoveNext();
            }
        }

        return tokens.Kind == GenToken.End
            ? new PeerAutomaton(
                FileFormat.NameOf(tokens.Source.Path),
                states.Names(),
                events.ToArray(),
                transitions,
                [.. states.Initial.Distinct()],
                StateSet.Of(states.Count, states.Marked),
                MarksNonSecret: false
            )
            {
                Location = new Location(tokens.Source, 0, 0),
            }
            : throw tokens.Expected("the end of the file", "a .gen file holds one generator");
    }

    private void ReadGenerator()
    {
        if (!tokens.Opens("Generator"))
        {
            throw tokens.Expected("`<Generator>`");
        }

        sections.Enter();
        if (tokens.IsName)
        {
            tokens.MoveNext();
        }

        while (!seen.Contains(Part.Transitions) || !sections.TryLeave())
        {
            ReadPart();
        }
    }

    private void ReadPart()
    {
        var part = Array.Find(Parts, each => Array.Exists(each.Tags, tokens.Opens)).Part;
        var followsTransitions = seen.Contains(Part.Transitions);
        if (!followsTransitions && part is Part.Unknown or Part.Observable)
        {
            throw tokens.Expected("`<Alphabet>`, `<States>` or `<TransRel>`");
        }

        var isRepeated = part is not (Part.Unknown or Part.Extension) && !seen.Add(part);
        var isTooLate = followsTransitions && part is Part.Alphabet or Part.States;
        if (isRepeated || isTooLate)
        {
            throw new DiagnosticException(FormatDiagnostics.MisplacedSection(tokens.Location));
        }

        Action read = part switch
        {
            Part.Alphabet => events.ReadAlphabet,
            Part.States => states.ReadDeclarations,
            Part.Transitions => ReadTransitions,
            Part.Initial => () => states.ReadSubset(states.Initial),
            Part.Marked => () => states.ReadSubset(states.Marked),
            Part.Observable => events.ReadObservableList,
            Part.Extension => sections.Skip,
            _ => tokens.Opens("EventAttributes") ? ReadEventAttributes : SkipUnknown,
        };
        read();
    }

    private void ReadTransitions()
    {
        states.AreImplied = states.Count == 0;
        sections.Enter();
        while (!sections.TryLeave())
        {
            if (tokens.IsName)
            {
                transitions.Add(new Edge(states.Read(), events.Read(), states.Read()));
                continue;
            }

            if (tokens.Opens("Transition"))
            {
                transitions.Add(new Edge(StateIn("x1"), events.Find(tokens.SpeltAttribute("event")), StateIn("x2")));
            }
            else if (transitions.Count == 0 || tokens.Attribute("x1") is not null)
            {
                throw tokens.Expected("a transition");
            }

            sections.Skip();
        }

        states.AreImplied = false;
    }

    private int StateIn(string attribute)
    {
        var state = tokens.SpeltAttribute(attribute);
        return states.Find(Digits.Parse(state.Name), state);
    }

    private void ReadEventAttributes()
    {
        sections.Enter();
        while (!sections.TryLeave())
        {
            if (tokens.Opens("Observable"))
            {
                ReadPart();
            }
            else
            {
                sections.Skip();
            }
        }
    }

    private void SkipUnknown()
    {
        sections.Warn(FormatDiagnostics.UnknownSection(tokens.Location));
        sections.Skip();
    }
}
