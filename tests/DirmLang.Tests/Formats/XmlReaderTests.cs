using System.Text;
using DirmLang.Formats;
using DirmLang.Text;

namespace DirmLang.Tests.Formats;

public class XmlReaderTests
{
    [Theory]
    [InlineData("</ComponentList>", "<VariableComponent Name='x'/>", "the shared variable `x`")]
    [InlineData("</ComponentList>", "<Instance Name='x' ModuleName='m'/>", "the module instance `x`")]
    [InlineData("</ComponentList>", "<ForeachComponent Name='x'/>", "the foreach block over `x`")]
    [InlineData(
        "</ComponentList>",
        "<SimpleComponent><IndexedIdentifier Name='x'/></SimpleComponent>",
        "the compound name of the automaton `x`"
    )]
    [InlineData("<ComponentList>", "<EventAliasList><EventAlias Name='x'/></EventAliasList>", "the event alias `x`")]
    [InlineData("</EventDeclList>", "<EventDecl Name='x'><RangeList/></EventDecl>", "the array of events `x`")]
    [InlineData("</NodeList>", "<GroupNode Name='x'/>", "the group of states `x`")]
    [InlineData(
        "</Edge>",
        "<GuardActionBlock><Guards><IntConstant Value='0'/></Guards></GuardActionBlock>",
        "the guard on an edge of `door`"
    )]
    [InlineData(
        "</Edge>",
        "<GuardActionBlock><Actions><BinaryExpression/></Actions></GuardActionBlock>",
        "the action on an edge of `door`"
    )]
    [InlineData("</LabelBlock>", "<IndexedIdentifier Name='x'/>", "the `IndexedIdentifier` `x`")]
    [InlineData("</EdgeList>", "<Edge Source='shut' Target='open'/>", "an edge with no event in `door`")]
    [InlineData("</Graph>", "<Clocks/>", "the element `Clocks`")]
    public void What_a_module_says_beyond_plain_automata_is_refused_by_name_and_line(string before, string added, string refused)
    {
        var at = Peers.Waters.IndexOf(before, StringComparison.Ordinal);
        var source = new SourceText("a.wmod", Peers.Waters.Insert(at, $"\n{added}\n"));

        var error = Assert.Single(Peers.Read(source).Diagnostics);

        Assert.Equal(
            ($"DirmLang cannot represent {refused}", Peers.Waters.AsSpan(0, at).Count('\n') + 2),
            (error.Message, error.Location.Line)
        );
    }

    [Theory]
    [InlineData(Peers.Waters, "</Edge>", "<GuardActionBlock><Guards/><LabelGeometry/></GuardActionBlock></Edge>", Peers.Door)]
    [InlineData(Peers.Waters, "Observable=\"false\"", "Observable=\"0\"", Peers.Door)]
    [InlineData(Peers.Waters, "Observable=\"false\"", "Observable=\"no\"", "[DIRM0501]")]
    [InlineData(Peers.Waters, "<EventDecl Kind=\"CONTROLLABLE\" Name=\"close\"/>", "", "[DIRM0507]")]
    [InlineData(Peers.Waters, "<SimpleNode Name=\"open\"/>", "<SimpleNode Name=\"shut\"/>", "[DIRM0506]")]
    [InlineData(Peers.Supremica, "label=\"close\"", "label=\"close\" prioritized=\"false\"", Peers.Door)]
    [InlineData(Peers.Supremica, "label=\"close\"", "label=\"close\" immediate=\"true\"", "[DIRM0520]")]
    [InlineData(Peers.Supremica, "initial=\"true\"", "initial=\"true\" forbidden=\"true\"", Peers.Door + " [DIRM0567]")]
    [InlineData(
        Peers.Supremica,
        "label=\"close\"",
        "label=\"slip\"",
        "initial shut; marked ajar; hidden slip; shut café open, shut slip ajar, ajar café open, open slip#2 shut [DIRM0569]"
    )]
    [InlineData(Peers.Ides, "<name>shut</name>", "<name> <![CDATA[sh]]>&#117;t </name>", Peers.Door)]
    [InlineData(Peers.Ides, "type=\"FSA\"", "type=\"TemplateDesign\"", "[DIRM0520]")]
    [InlineData(Peers.Ides, "</model>", "</model><model/>", "[DIRM0519]")]
    [InlineData(
        Peers.Ides,
        "<name>open</name>",
        "<name>shut</name>",
        "initial shut#1; marked ajar; hidden slip; shut#1 café shut#3, shut#1 slip ajar, ajar café shut#3, shut#3 close shut#1"
    )]
    [InlineData(
        Peers.Ides,
        " event=\"3\"",
        "",
        "initial shut; marked ajar; hidden slip epsilon; shut café open, shut slip ajar, ajar café open, open epsilon shut"
    )]
    public void An_odd_file_is_read_as_its_tool_reads_it_or_refused(string text, string usual, string written, string summary) =>
        Assert.Equal(summary, Peers.Summary("a.xml", text.Replace(usual, written)));

    [Theory]
    [InlineData("<!DOCTYPE Automata [<!ENTITY name 'café'>]>", "DIRM0519")]
    [InlineData("<!DOCTYPE Automata [<!ENTITY name SYSTEM 'name.txt'>]>", "DIRM0519")]
    public void No_entity_is_expanded(string doctype, string code) =>
        Assert.Equal($"[{code}]", Peers.Summary("a.xml", doctype + Peers.Supremica.Replace("café", "&name;")));

    [Theory]
    [InlineData("ISO-8859-1", new byte[] { 0xC3, 0xA9 }, "Ã©")]
    [InlineData("windows-1251", new byte[] { 0xE4, 0xE0 }, "да")]
    [InlineData("Shift_JIS", new byte[] { 0x94, 0xE0 }, "扉")]
    [InlineData("UTF-8", new byte[] { 0xC3, 0xA9 }, "é")]
    public void The_declared_encoding_is_honoured(string encoding, byte[] name, string read)
    {
        var parts = $"<?xml version='1.0' encoding='{encoding}'?>{Peers.Supremica}".Split("café");

        var source = SourceText.Decode("a.xml", [.. Encoding.ASCII.GetBytes(parts[0]), .. name, .. Encoding.ASCII.GetBytes(parts[1])]);

        Assert.Equal(Peers.Door.Replace("café", read), Peers.Summary(source));
    }

    [Theory]
    [InlineData(6, null)]
    [InlineData(3, "DIRM0509")]
    public void Nesting_obeys_the_limit(int limit, string? code) =>
        Assert.Equal(
            code,
            Peers.Read(new SourceText("a.xmd", Peers.Ides), new Limits { MaxNesting = limit }).Diagnostics.SingleOrDefault()?.Code
        );

    [Theory]
    [InlineData("a.txt", Peers.Fsm, "name it `.fsm`")]
    [InlineData("a.gen", Peers.Fsm, "name it `.fsm`")]
    [InlineData("a.xml", Peers.Xml, "name it `.gen`")]
    [InlineData("a.fsm", Peers.Gen, "name it `.gen`")]
    [InlineData("a.dirm", Peers.Waters, "name it `.wmod` or `.xml`")]
    [InlineData("a", Peers.Ides, "name it `.xmd` or `.xml`")]
    [InlineData("a.fsm", "// A door.\nobservable push;", "name it `.dirm`")]
    [InlineData("a.nza", "{[\"states\"] = {}}", "export it from Nadzoru")]
    [InlineData("a.dot", "digraph G { a -> b }", "save it as one of those")]
    [InlineData("a.jsonl", "{\"event\": \"push\"}", "dirm trace")]
    [InlineData("a.csv", "time,event\n1,push", "dirm trace")]
    [InlineData("a.wmod", "version https://git-lfs.github.com/spec/v1", "git lfs pull")]
    public void A_file_that_is_not_what_its_name_says_gets_one_error_with_the_remedy(string path, string text, string help)
    {
        var error = Assert.Single(
            Compilation.Create(new SourceText(path, text), new CompileOptions { Secret = SecretChoice.Marked }).Diagnostics
        );

        Assert.Equal("DIRM0518", error.Code);
        Assert.Contains(help, error.Help);
    }

    [Fact]
    public void A_model_with_a_mistake_keeps_its_own_error() =>
        Assert.DoesNotContain(Compilation.Create(new SourceText("a.dirm", "observable push;\nplant G {")).Diagnostics, each =>
            each.Code == "DIRM0518"
        );
}
