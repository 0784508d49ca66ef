using DirmLang.Text;

namespace DirmLang.Tests.Formats;

public class FsmReaderTests
{
    [Theory]
    [InlineData("\t", " ")]
    [InlineData("\t", " \t\t ")]
    [InlineData("\n", "\t \n")]
    [InlineData("\n\n", "\n")]
    [InlineData("\n", "\r\r\n")]
    [InlineData("\to\n", "\t0\n")]
    [InlineData("\tuc\tuo", "\tUC\tUO")]
    [InlineData("o\n", "o\t0.5\n")]
    [InlineData("ajar\t1\t1", "ajar\t1\t1\textra")]
    [InlineData("ajar\t1", "ajar 1")]
    [InlineData("café\topen", "café open")]
    [InlineData("open\tc", "open c")]
    [InlineData("c\to", "c o")]
    public void A_harmless_difference_gives_the_same_automaton(string usual, string written)
    {
        var text = Peers.Fsm.Replace(usual, written);

        Assert.Equal(Peers.Door, Peers.Summary("a.fsm", text));
        Assert.False(Peers.Read(new SourceText("a.fsm", text)).Automaton!.MarksNonSecret);
    }

    [Theory]
    [InlineData("1\n(1, 2)\t1\t1\ngo on\t(1, 2)\tc\to", "initial (1, 2); marked (1, 2); hidden ; (1, 2) go on (1, 2)")]
    [InlineData("1 1\nthe hall\t0\t1\ngo on\tthe hall\to", "initial the hall; marked ; hidden ; the hall go on the hall")]
    [InlineData("3 2\na 0 1\ne c o\nb 1 0\nc 1 0", "initial a b; marked c b; hidden ; a e c")]
    [InlineData("1\na 0 2\ne a c o\ne a c uo", "initial a; marked ; hidden e; a e a, a e a [DIRM0551]")]
    [InlineData("1 1\na 1 1\ne b o", "initial a; marked a; hidden ; a e b [DIRM0550]")]
    [InlineData("1 1\na 1 1\ne a u", "initial a; marked a; hidden e; a e a [DIRM0552]")]
    [InlineData("2\na 0 2\ne b\nf b uo\nb 1 1\ng a uc", "initial a; marked b; hidden f; a e b, a f b, b g a")]
    [InlineData("1\nthe hall\t1\t1\ngo on\tthe hall", "initial the hall; marked the hall; hidden ; the hall go on the hall")]
    [InlineData("1\na 1 1\ne a uo uc", "initial a; marked a; hidden e; a e a")]
    [InlineData("1\na 1 2\ne a c o\nf a c", "initial a; marked a; hidden ; a e a, a f a [DIRM0563]")]
    [InlineData("1\na 1 1\ne a c o\nEVENTS\nx uc uo\ny c o", "initial a; marked a; hidden x; a e a")]
    [InlineData("1\na 1 1\nEMPTY_TRACE a c o", "initial a; marked a; hidden EMPTY_TRACE; a EMPTY_TRACE a [DIRM0564]")]
    [InlineData("1\na 1 1\nEMPTY_TRACE a c uo", "initial a; marked a; hidden EMPTY_TRACE; a EMPTY_TRACE a")]
    [InlineData("2\na 1 0\nEVENTS\nx c o\nb 0 0", "[DIRM0504]")]
    [InlineData("1 1\na 1 1\ne a O", "[DIRM0501]")]
    [InlineData("1\na 1 1\ne a u", "[DIRM0501]")]
    [InlineData("1 1\nc 1 2\ne\tc\tc\to\n\tc\tc\to", "[DIRM0501]")]
    public void An_odd_file_is_read_as_its_tool_reads_it_or_refused(string text, string summary) =>
        Assert.Equal(summary, Peers.Summary("a.fsm", text));

    [Theory]
    [InlineData("1 1\na 0 1\ne a c o")]
    [InlineData("1\na 0 1\ne a o")]
    public void Either_sign_of_VEiPs_dialect_is_noticed(string text) =>
        Assert.True(Peers.Read(new SourceText("a.fsm", text)).Automaton!.MarksNonSecret);

    [Theory]
    [InlineData(Peers.Fsm)]
    [InlineData(Peers.Veip)]
    public void A_line_that_is_lost_or_repeated_is_an_error(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        for (var i = 0; i < lines.Length; i++)
        {
            Assert.Null(Peers.Read(new SourceText("a.fsm", string.Join('\n', [.. lines[..i], .. lines[(i + 1)..]]))).Automaton);
            Assert.Null(Peers.Read(new SourceText("a.fsm", string.Join('\n', [.. lines[..(i + 1)], .. lines[i..]]))).Automaton);
        }
    }

    [Theory]
    [InlineData("999999999999999999\na 0 0", "[DIRM0504]")]
    [InlineData("1\na 0 999999999999999999", "[DIRM0505]")]
    public void A_huge_count_is_not_trusted(string text, string code) => Assert.Equal(code, Peers.Summary("a.fsm", text));
}
