using DirmLang.Text;

namespace DirmLang.Tests.Formats;

public class GenReaderTests
{
    [Theory]
    [InlineData("+o+", "+CoF+")]
    [InlineData("+o+", "0x05")]
    [InlineData("+o+", "<Flags value=\"0x1\"/>")]
    [InlineData("+C+", "0x03")]
    [InlineData("+C+", "+QYcUp+")]
    [InlineData("<Generator> \"a door\"", "<Generator name=\"a &lt;door&gt;\" ftype=\"System\">")]
    [InlineData("<States> shut \"ajar\" open", "<States> open#9 ajar#2 +YP+ shut#1 0x01 <Colors> red </Colors>")]
    [InlineData("<InitStates> shut </InitStates>", "<I><State name=\"shut\"/>1</I>")]
    [InlineData("<MarkedStates> ajar", "<MarkedStates> <Consecutive> 2 2 </Consecutive>")]
    [InlineData("<MarkedStates> ajar", "<MarkedStates> <Consecutive from=\"2\" to=\"2\"/>")]
    [InlineData("TransRel", "T")]
    [InlineData("MarkedStates", "markedstates")]
    [InlineData("open close", "'open' % \"a <comment>\n close")]
    public void A_harmless_difference_gives_the_same_automaton(string usual, string written)
    {
        Assert.Contains(usual, Peers.Gen);
        Assert.Equal(Peers.Door, Peers.Summary("a.gen", Peers.Gen.Replace(usual, written)));
    }

    [Theory]
    [InlineData("<T> 5 a 22 22 7 5 </T> <I> 5 </I> <M> 22 </M>", "initial 5; marked 22; hidden ; 5 a 22, 22 7 5")]
    [InlineData("<States/> <T> x a&gt;b y </T> <I> 1 y </I>", "initial x y; marked ; hidden ; x a>b y")]
    [InlineData("<S> <Consecutive> 4 5 </Consecutive> x </S> <T> 3 a 5 </T>", "initial ; marked ; hidden ; x a 5")]
    [InlineData("<S> \"2\" 2 </S> <T> \"2\" a 2 </T>", "initial ; marked ; hidden ; 2 a #2")]
    [InlineData("<S> \"0\" \"1\" </S> <T> 1 a \"1\" </T>", "initial ; marked ; hidden ; 0 a 1 [DIRM0553]")]
    [InlineData(
        "<T> 1 a 2 <Timing> <Guard> c GT 5 </Guard> </Timing> 2 b 1 </T> <Clocks> c </Clocks>",
        "initial ; marked ; hidden ; 1 a 2, 2 b 1 [DIRM0554]"
    )]
    [InlineData(
        "<T> 1 a 2 </T> <I> 1 </I> <RabinAcceptance> <RabinPair> <I> 2 </I> </RabinPair> </RabinAcceptance>",
        "initial 1; marked ; hidden ; 1 a 2 [DIRM0554]"
    )]
    [InlineData("<T> 1 a 2 </T> <Marked> 2 </Marked>", "initial ; marked ; hidden ; 1 a 2 [DIRM0555]")]
    [InlineData("<S> 3 </S> <T> 1 a 3 3 a 2 </T> <I> 1 </I>", "initial 1; marked ; hidden ; 1 a 3, 3 a 2 [DIRM0561]")]
    [InlineData("<S> 3 </S> <T> 3 a 3 </T> <I> 3 </I>", "initial 3; marked ; hidden ; 3 a 3")]
    [InlineData("<S> 3 </S> <T> 1 a 4 </T>", "[DIRM0561] [DIRM0507]")]
    [InlineData("<T> x a 1 </T>", "[DIRM0501]")]
    [InlineData("<A> a +C+ +o+ </A> <T/>", "[DIRM0501]")]
    [InlineData("<S> x y#5 </S> <T/>", "[DIRM0501]")]
    [InlineData("<T> 1 a 2 </T> <A> a +o+ </A>", "[DIRM0508]")]
    public void An_odd_file_is_read_as_libFAUDES_reads_it_or_refused(string body, string summary) =>
        Assert.Equal(summary, Peers.Summary("a.gen", $"<Generator>{body}</Generator>"));

    [Theory]
    [InlineData("<Controllable> a </Controllable> <Observable> b </Observable>", "a")]
    [InlineData("<EventAttributes> <Observable> a </Observable> </EventAttributes>", "b")]
    [InlineData("<EventAttributes> <Controllable> a </Controllable> </EventAttributes>", "")]
    public void The_old_wrapper_lists_the_observable_events(string lists, string hidden) =>
        Assert.Equal(
            $"initial ; marked ; hidden {hidden}; 1 a 2, 2 b 1",
            Peers.Summary("a.gen", $"<cGenerator> <Generator> g <T> 1 a 2 2 b 1 </T> </Generator> {lists} </cGenerator>")
        );

    [Fact]
    public void A_section_after_the_generator_gets_a_warning() =>
        Assert.Equal(Peers.Door + " [DIRM0555]", Peers.Summary("a.gen", Peers.Gen + "<inputs> close </inputs>"));

    [Theory]
    [InlineData("<Consecutive> 1 6 </Consecutive> <Consecutive> 7 10 </Consecutive>", null)]
    [InlineData("<Consecutive> 1 6 </Consecutive> <Consecutive> 7 11 </Consecutive>", "DIRM0510")]
    [InlineData("<Consecutive> 1 999999999999999999 </Consecutive>", "DIRM0510")]
    [InlineData("1 <a><b/></a>", null)]
    [InlineData("1 <a><b><c/></b></a>", "DIRM0509")]
    public void Ranges_and_nesting_obey_the_limits(string states, string? code)
    {
        var (_, diagnostics) = Peers.Read(
            new SourceText("a.gen", $"<Generator><S>{states}</S><T/></Generator>"),
            new Limits { MaxFamilySize = 10, MaxNesting = 4 }
        );

        Assert.Equal(code, diagnostics.SingleOrDefault()?.Code);
    }

    [Fact]
    public void Deep_nesting_needs_no_stack_when_the_limit_is_raised()
    {
        var nest = string.Concat([.. Enumerable.Repeat("<a>", 100_000), .. Enumerable.Repeat("</a>", 100_000)]);

        Assert.Empty(
            Peers
                .Read(new SourceText("a.gen", $"<Generator><S>1{nest}</S><T/></Generator>"), new Limits { MaxNesting = int.MaxValue })
                .Diagnostics
        );
    }
}
