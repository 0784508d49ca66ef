using DirmLang.Testing;

namespace DirmLang.Tests.Formats;

/// <summary>What a file keeps apart stays apart, and what is no part of its system stays out.</summary>
public class IdentityTests
{
    private const string Property = """
        <Module><EventDeclList><EventDecl Kind="PROPOSITION" Name=":accepting"/>
        <EventDecl Name="tell"/><EventDecl Name="slip" Observable="false"/></EventDeclList><ComponentList>
        <SimpleComponent Kind="PLANT" Name="G"><Graph><NodeList><SimpleNode Name="a" Initial="true"/>
        <SimpleNode Name="s"><EventList><SimpleIdentifier Name=":accepting"/></EventList></SimpleNode></NodeList><EdgeList>
        <Edge Source="a" Target="s"><LabelBlock><SimpleIdentifier Name="slip"/></LabelBlock></Edge>
        <Edge Source="s" Target="s"><LabelBlock><SimpleIdentifier Name="tell"/></LabelBlock></Edge></EdgeList></Graph></SimpleComponent>
        <SimpleComponent Kind="KIND" Name="Never"><Graph><LabelBlock><SimpleIdentifier Name="tell"/></LabelBlock><NodeList>
        <SimpleNode Name="ok" Initial="true"><EventList><SimpleIdentifier Name=":accepting"/></EventList></SimpleNode>
        </NodeList></Graph></SimpleComponent></ComponentList></Module>
        """;

    /// <summary>The first automaton leaks by its event, unless the second blocks that.</summary>
    private const string Blocked = """
        <Automata><Automaton name="G"><Events><Event id="0" label="tell"/></Events>
        <States><State id="a" initial="true"/><State id="s" accepting="true"/></States>
        <Transitions><Transition source="a" dest="s" event="0"/></Transitions></Automaton>
        <Automaton name="Never" type="KIND"><Events><Event id="0" label="LABEL"/></Events>
        <States><State id="ok" initial="true" accepting="true"/></States></Automaton></Automata>
        """;

    /// <summary>In each, ONE leads to the secret and TWO does not.</summary>
    private static readonly (string Path, string Text)[] Forks =
    [
        ("a.fsm", "3\n\nstart\t0\t2\nONE\thidden\tc\to\nTWO\tplain\tc\to\n\nhidden\t1\t0\n\nplain\t0\t0\n"),
        ("a.gen", """<Generator><A> "ONE" "TWO" </A><T> 1 "ONE" 2 1 "TWO" 3 </T><I> 1 </I><M> 2 </M></Generator>"""),
        ("implied.gen", """<Generator><T> 1 "ONE" 2 <Transition x1="1" event="TWO" x2="3"/></T><I> 1 </I><M> 2 </M></Generator>"""),
        (
            "a.xml",
            """
            <Automata><Automaton name="G"><Events><Event id="0" label="ONE"/><Event id="1" label="TWO"/></Events>
            <States><State id="0" initial="true"/><State id="1" accepting="true"/><State id="2"/></States>
            <Transitions><Transition source="0" dest="1" event="0"/><Transition source="0" dest="2" event="1"/></Transitions>
            </Automaton></Automata>
            """
        ),
        (
            "a.xmd",
            """
            <model type="FSA"><data><state id="0" initial="True"/><state id="1" marked="True"/><state id="2"/>
            <event id="0"><properties><observable/></properties><name>ONE</name></event><event id="1" name="TWO" observable="True"/>
            <transition source="0" target="1" event="0"/><transition source="0" target="2" event="1"/></data></model>
            """
        ),
    ];

    [Theory]
    [InlineData("go", "go ")]
    [InlineData(" go", "go")]
    [InlineData("go", "go\u200B")]
    [InlineData("go on", "go\u00A0on")]
    [InlineData("café", "cafe\u0301")]
    [InlineData("go", "Go")]
    [InlineData("7", "007")]
    public void Events_that_are_spelt_differently_stay_apart(string one, string two) =>
        Assert.All(Forks, fork => AssertVerdict("not-opaque", fork.Path, fork.Text.Replace("ONE", one).Replace("TWO", two)));

    [Fact]
    public void Events_of_one_spelling_are_one_unless_they_have_ids() =>
        Assert.All(Forks, fork =>
            AssertVerdict(
                fork.Text.Contains(" id=") ? "not-opaque" : "opaque",
                fork.Path,
                fork.Text.Replace("ONE", "go").Replace("TWO", "go")
            )
        );

    [Theory]
    [InlineData("<T> é a e\u0301 </T> <M> e\u0301 </M>", "initial ; marked é#2; hidden ; é a é#2 [DIRM0569]")]
    [InlineData("<S> é#4 e\u0301#5 </S> <T> e\u0301 a 4 </T>", "initial ; marked ; hidden ; é#2 a é [DIRM0569]")]
    [InlineData("<S> é x </S> <T> e\u0301 a x </T>", "initial ; marked ; hidden ; é a x")]
    [InlineData("<T> 1 é 1 1 e\u0301 1 1 é#2 1 </T>", "initial ; marked ; hidden ; 1 é 1, 1 é#2 1, 1 é#2#3 1 [DIRM0569]")]
    public void A_namesake_gets_a_number_and_a_warning(string body, string summary) =>
        Assert.Equal(summary, Peers.Summary("a.gen", $"<Generator>{body}</Generator>"));

    [Theory]
    [InlineData("\n  close\n", "")]
    [InlineData("close ", " [DIRM0569]")]
    public void Blanks_around_an_event_are_dropped_if_no_other_has_its_name(string spelling, string codes) =>
        Assert.Equal(Peers.Door + codes, Peers.Summary("a.xmd", Peers.Ides.Replace("close", spelling)));

    [Theory]
    [InlineData("a.wmod", Property, "PROPERTY", "", "not-opaque")]
    [InlineData("a.wmod", Property, "SPEC", "", "opaque")]
    [InlineData("a.xml", Blocked, "Property", "tell", "not-opaque")]
    [InlineData("a.xml", Blocked, "Supervisor", "tell", "opaque")]
    [InlineData("a.xml", Blocked, "Supervisor", "tell ", "not-opaque")]
    [InlineData("a.xml", Blocked, "Supervisor", "tell\u00A0", "not-opaque")]
    public void Only_a_part_of_the_system_blocks_an_event_and_only_its_own(
        string path,
        string text,
        string kind,
        string label,
        string verdict
    ) => AssertVerdict(verdict, path, text.Replace("KIND", kind).Replace("LABEL", label));

    [Theory]
    [InlineData("go", "go ", "DIRM0521")]
    [InlineData("go ", "go ", null)]
    [InlineData("go", "other", "DIRM0521", "go")]
    [InlineData("go", "other", null, "else")]
    public void Files_that_leave_in_doubt_what_they_share_are_not_imported_together(
        string first,
        string second,
        string? code,
        string beside = "b"
    )
    {
        using var tool = new Tool();
        tool.Write("a.xmd", Forks[^1].Text.Replace("ONE", first).Replace("TWO", beside == "go" ? "go" : "a"));
        tool.Write("b.xmd", Forks[^1].Text.Replace("ONE", second).Replace("TWO", beside));

        var run = tool.Run("import", "a.xmd", "b.xmd");

        Assert.Equal((code is null ? 0 : 2, code is not null), (run.ExitCode, run.Error.Contains($"error {code}")));
    }

    [Fact]
    public void An_automaton_beside_a_property_keeps_its_name_as_a_part()
    {
        using var tool = new Tool();
        tool.Write("a.wmod", Property.Replace("KIND", "PROPERTY"));
        tool.Write("using.dirm", "plant P from \"a.wmod\"; check C: P.G == s is not opaque;");
        Assert.Equal(0, tool.Run("check", "using.dirm").ExitCode);
    }

    private static void AssertVerdict(string verdict, string path, string text)
    {
        using var tool = new Tool();
        tool.Write(path, text);
        tool.Write("imported.dirm", tool.Run("import", path).Output);
        tool.Write("using.dirm", $"plant P from \"{path}\"; check C: P is marked is opaque;");
        Assert.All([path, "imported.dirm", "using.dirm"], way =>
            Assert.Equal(verdict, tool.Run("check", "--json", way).Json.GetProperty("checks")[0].GetProperty("verdict").GetString())
        );
    }
}
