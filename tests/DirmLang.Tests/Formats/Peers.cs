using DirmLang.Automata;
using DirmLang.Diagnostics;
using DirmLang.Formats;
using DirmLang.Text;
using DirmLang.Verification;

namespace DirmLang.Tests.Formats;

/// <summary>One small automaton in each format, and short ways to read such files.</summary>
internal static class Peers
{
    public const string Door = "initial shut; marked ajar; hidden slip; shut café open, shut slip ajar, ajar café open, open close shut";

    public const string Fsm =
        "3\n\nshut\t0\t2\ncafé\topen\tc\to\nslip\tajar\tuc\tuo\n\najar\t1\t1\ncafé\topen\tc\to\n\nopen\t0\t1\nclose\tshut\tc\to\n";

    public const string Veip =
        "3\t1\n\nshut\t0\t2\ncafé\topen\to\nslip\tajar\tuo\n\najar\t1\t1\ncafé\topen\to\n\nopen\t0\t1\nclose\tshut\to\n";

    public const string Gen = """
        <Generator> "a door"
        % It may slip unseen.
        <Alphabet> "café" +C+ slip +o+ close </Alphabet>
        <States> shut "ajar" open </States>
        <TransRel>
        shut café open
        1 slip 2
        ajar café open
        open close shut
        </TransRel>
        <InitStates> shut </InitStates>
        <MarkedStates> ajar </MarkedStates>
        </Generator>

        """;

    public const string Xml = """
        <?xml version="1.0"?>
        <!DOCTYPE Generator SYSTEM "generator.dtd">
        <Generator name="door" ftype="System"> <!-- It may slip <unseen>. -->
        <Alphabet> <Event name="café"><Controllable/></Event> <Event name='slip'><Observable value="false"/></Event> <Event name="close"/> </Alphabet>
        <StateSet> <State id="1" name="shut"><Initial/><Marked value="false"/></State> <State id="7" name="ajar"><Marked/></State> <State id="3" name="open"/> </StateSet>
        <TransitionRelation>
        <Transition x1="1" event="café" x2="3"/> <Transition x1="shut" event="slip" x2="7"/>
        <Transition x1="7" event="café" x2="3"></Transition> <Transition x1="3" event="close" x2="1"/>
        </TransitionRelation>
        </Generator>

        """;

    public const string Waters = """
        <?xml version="1.0" standalone="yes"?>
        <Module xmlns="http://waters.sourceforge.net/xsd/module" xmlns:B="http://waters.sourceforge.net/xsd/base" Name="house">
        <B:Comment>It may slip unseen.</B:Comment>
        <EventDeclList>
        <EventDecl Kind="PROPOSITION" Name=":accepting"/> <EventDecl Kind="CONTROLLABLE" Name="café"/>
        <EventDecl Kind="UNCONTROLLABLE" Name="slip" Observable="false"/> <EventDecl Kind="CONTROLLABLE" Name="close"/>
        </EventDeclList>
        <ComponentList><SimpleComponent Kind="PLANT" Name="door"><Graph>
        <NodeList>
        <SimpleNode Initial="true" Name="shut"><PointGeometry><Point X="1" Y="2"/></PointGeometry></SimpleNode>
        <SimpleNode Name="ajar"><EventList><SimpleIdentifier Name=":accepting"/></EventList></SimpleNode>
        <SimpleNode Name="open"/>
        </NodeList>
        <EdgeList>
        <Edge Source="shut" Target="open"><LabelBlock><SimpleIdentifier Name="café"/></LabelBlock></Edge>
        <Edge Source="shut" Target="ajar"><LabelBlock><SimpleIdentifier Name="slip"/></LabelBlock></Edge>
        <Edge Source="ajar" Target="open"><LabelBlock><SimpleIdentifier Name="café"/></LabelBlock></Edge>
        <Edge Source="open" Target="shut"><LabelBlock><SimpleIdentifier Name="close"/></LabelBlock></Edge>
        </EdgeList>
        </Graph></SimpleComponent></ComponentList>
        </Module>

        """;

    public const string Supremica = """
        <Automata name="house"><Automaton name="door" type="Plant">
        <Events> <Event id="0" label="café"/> <Event id="1" label="slip" observable="false"/> <Event id="2" label="close"/> </Events>
        <States> <State id="0" name="shut" initial="true"/> <State id="1" name="ajar" accepting="true"/> <State id="open"/> </States>
        <Transitions>
        <Transition source="0" dest="open" event="0"/> <Transition source="0" dest="1" event="1"/>
        <Transition source="1" dest="open" event="0"/> <Transition source="open" dest="0" event="2"/>
        </Transitions>
        </Automaton></Automata>

        """;

    public const string Ides = """
        <model version="2.1" type="FSA" id="door"><data>
        <state id="1"><properties><initial/></properties><name>shut</name></state>
        <state id="2"><properties><marked/></properties><name>ajar</name></state>
        <state id="3"><properties/><name>open</name></state>
        <event id="1"><properties><controllable/><observable/></properties><name>café</name></event>
        <event id="2"><properties/><name>slip</name></event>
        <event id="3"><properties><observable/></properties><name>close</name></event>
        <transition id="1" source="1" target="3" event="1"/> <transition id="2" source="1" target="2" event="2"/>
        <transition id="3" source="2" target="3" event="1"/> <transition id="4" source="3" target="1" event="3"></transition>
        </data><meta tag="layout"><state id="1"><circle r="18"/></state></meta></model>

        """;

    public const string Nadzoru = """
        <model version="0.0" type="FSA" id="Untitled"><data>
        <state id="0" name="shut" initial ="True" marked="False" x="0" y="0"/>
        <state id="1" name="ajar" initial ="False" marked="True"/> <state id="2" name="open"/>
        <event id="0" name="café" controllable="True" observable="True"/> <event id="1" name="slip" observable="False"/>
        <event id="2" name="close" observable="True"/>
        <transition source="0" target="2" event="0"/> <transition source="0" target="1" event="1"/>
        <transition source="1" target="2" event="0"/> <transition source="2" target="0" event="2"/>
        </data></model>

        """;

    public static (PeerAutomaton? Automaton, List<Diagnostic> Diagnostics) Read(SourceText source, Limits? limits = null)
    {
        var diagnostics = new List<Diagnostic>();
        return (PeerFile.Read(source, limits ?? Limits.Default, diagnostics, CancellationToken.None)?.Single(), diagnostics);
    }

    public static string Summary(string path, string text) => Summary(new SourceText(path, text));

    /// <summary>What was read, in the form of <see cref="Door"/>, then the codes of any diagnostics.</summary>
    public static string Summary(SourceText source)
    {
        var (automaton, diagnostics) = Read(source);
        var codes = string.Concat(diagnostics.Select(diagnostic => $" [{diagnostic.Code}]"));
        if (automaton is null)
        {
            return codes.Trim();
        }

        string Listed(IEnumerable<int> states) => string.Join(' ', states.Select(state => automaton.States[state]));
        var hidden = automaton.Events.Where(each => each.Kind == EventKind.Unobservable).Select(each => each.Name);
        var steps = automaton.Transitions.Select(step =>
            $"{automaton.States[step.Source]} {automaton.Events[step.Event].Name} {automaton.States[step.Target]}"
        );
        return $"initial {Listed(automaton.Initial)}; marked {Listed(automaton.Marked.Members)}; "
            + $"hidden {string.Join(' ', hidden)}; {string.Join(", ", steps)}{codes}";
    }

    public static LoweredCheck Lower(SourceText source, CompileOptions? options = null)
    {
        var compilation = Compilation.Create(source, options);
        Assert.DoesNotContain(compilation.Diagnostics, diagnostic => diagnostic.Severity == Severity.Error);
        return compilation.Lower(compilation.Checks[0]).Checks.Single();
    }

    public static Verdict VerdictOf(LoweredCheck check) => OpacityVerifier.Verify(check).Verdict;
}
