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

    public static (PeerAutomaton? Automaton, List<Diagnostic> Diagnostics) Read(SourceText source, Limits? limits = null)
    {
        var diagnostics = new List<Diagnostic>();
        return (PeerFile.Read(source, limits ?? Limits.Default, diagnostics, CancellationToken.None), diagnostics);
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
