using System.Globalization;
using System.Text;
using CsCheck;
using DirmLang.Formats;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Formats;

public class PeerRobustnessTests
{
    private static readonly string[] Splinters =
    [
        "\t",
        " ",
        "\n",
        "\r",
        "0",
        "1",
        "7",
        "99999999999",
        "-1",
        "o",
        "uo",
        "c",
        "<",
        ">",
        "/",
        "</",
        "/>",
        "\"",
        "\"\"",
        "'",
        "+",
        "%",
        "#",
        "&",
        "=",
        "0x",
        "<!--",
        "<?",
        "\u00A0",
        "\u0301",
        "\uD800",
        "<Consecutive>",
        "<Consecutive> 4 9 </Consecutive>",
        "<Consecutive/>",
        "<T>",
        "</T>",
        "<State/>",
        "<Event/>",
        "<Transition/>",
        "<Flags/>",
        "<Observable/>",
        "<cGenerator>",
        "</Generator>",
        "<EventAttributes>",
        "\nEVENTS\n",
        "<Edge/>",
        "<SimpleNode/>",
        "<state id='9'/>",
        "<![CDATA[x]]>",
    ];

    public static TheoryData<string, string> Samples =>
        new()
        {
            { "a.fsm", Peers.Fsm },
            { "a.FSM", Peers.Veip },
            { "a.gen", Peers.Gen },
            { "a.gen", Peers.Xml },
            { "a.wmod", Peers.Waters },
            { "a.xml", Peers.Supremica },
            { "a.xmd", Peers.Ides },
            { "a.XML", Peers.Nadzoru },
        };

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_file_reads_the_same_however_it_was_saved(string path, string text)
    {
        string[] spellings =
        [
            text,
            text.TrimEnd(),
            text.Replace("\n", "\r\n"),
            text.Replace('\n', '\r'),
            text.Replace(' ', '\t'),
            text.Replace(' ', '\u00A0').Replace('\t', '\u00A0'),
            text.Replace("é", "e\u0301"),
            // A .fsm file declares no events, so there a second spelling is a second event.
            FileFormat.Of(path) == FileFormat.Fsm
                ? text
                : text.Remove(text.IndexOf('é'), 1).Insert(text.IndexOf('é'), "e\u0301"),
            "\uFEFF" + text,
        ];
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
        {
            Assert.All(spellings, spelling =>
                Assert.Equal(Peers.Door, Peers.Summary(SourceText.Decode(path, encoding.GetBytes(spelling))))
            );
        }

        Assert.Equal(Peers.Door + " [DIRM0013]", Peers.Summary(SourceText.Decode(path, Encoding.Latin1.GetBytes(text))));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_file_reads_the_same_in_a_Turkish_locale(string path, string text)
    {
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        try
        {
            Assert.Equal(Peers.Door, Peers.Summary(path, text.Replace("InitStates", "initstates")));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_file_that_is_cut_short_anywhere_is_never_read_in_silence(string path, string text) =>
        Assert.All(Enumerable.Range(0, text.TrimEnd().Length), length =>
        {
            var (automaton, diagnostics) = Peers.Read(new SourceText(path, text[..length]));

            // The last line of a .fsm file is still a transition without its flags.
            Assert.NotEmpty(diagnostics);
            Assert.True(automaton is null || (text == Peers.Fsm && length > text.LastIndexOf("\tshut", StringComparison.Ordinal)));
        });

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_mutated_file_is_read_or_refused_and_never_throws(string path, string text) =>
        Gen
            .Int.Uniform.Select(seed => Mutate(text, new Random(seed)))
            .ForAll(1000, mutant =>
            {
                var compilation = Compilation.Create(new SourceText(path, mutant), new CompileOptions { Secret = SecretChoice.Marked });

                Assert.All(compilation.Diagnostics, diagnostic =>
                    Assert.InRange(diagnostic.Location.Start + diagnostic.Location.Length, 0, mutant.Length)
                );
                Assert.All(compilation.Diagnostics, diagnostic => Assert.Contains(diagnostic.Code, diagnostic.Render()));
                if (!compilation.HasErrors)
                {
                    Assert.NotEmpty(compilation.Lower(compilation.Checks[0]).Checks[0].Plant.InitialStates);
                }
            });

    [Fact]
    public Task Each_problem_is_shown_in_its_place_with_its_cause()
    {
        (string Path, string Text)[] files =
        [
            ("empty.fsm", "\n\n"),
            ("title.fsm", "My door\n" + Peers.Fsm),
            ("cut.fsm", Peers.Fsm[..Peers.Fsm.LastIndexOf("\nopen", StringComparison.Ordinal)]),
            ("high.fsm", Peers.Fsm.Replace("0\t2", "0\t3")),
            ("low.fsm", Peers.Fsm.Replace("0\t2", "0\t1")),
            ("column.fsm", Peers.Fsm.Replace("\tuo", "")),
            ("empty-move.fsm", Peers.Fsm.Replace("close", "EMPTY_TRACE")),
            ("events.fsm", Peers.Fsm + "EVENTS\nalarm\tuc\tloud"),
            ("word.fsm", Peers.Fsm.Replace("\tuo", "\thidden")),
            ("twice.fsm", Peers.Fsm.Replace("ajar\t1", "shut\t1")),
            ("typo.fsm", Peers.Fsm.Replace("slip\tajar", "slip\tajr")),
            ("mixed.fsm", Peers.Fsm.Replace("close", "slip")),
            ("veip.fsm", Peers.Veip),
            ("cut.gen", Peers.Gen[..Peers.Gen.IndexOf("</TransRel>", StringComparison.Ordinal)]),
            ("event.gen", Peers.Gen.Replace("open close", "open clsoe")),
            ("index.gen", Peers.Gen.Replace("slip 2", "slip 4")),
            ("short.gen", Peers.Gen.Replace("close shut", "close")),
            ("quote.gen", Peers.Gen.Replace("\"ajar\"", "\"ajar")),
            ("curly.gen", Peers.Gen.Replace("\"ajar\"", "“ajar”")),
            ("tag.gen", Peers.Gen.Replace("</States>", "</States")),
            ("start.gen", Peers.Gen.Replace("<InitStates> shut </InitStates>", "")),
            ("section.gen", Peers.Gen.Replace("MarkedStates", "MarkStates")),
            ("timed.gen", Peers.Gen.Replace("\"ajar\"", "ajar <Invariant> c LT 10 </Invariant>")),
            ("two.gen", Peers.Gen + Peers.Gen),
            ("tail.gen", Peers.Gen + "x"),
            ("cut.wmod", Peers.Waters[..Peers.Waters.IndexOf("</NodeList>", StringComparison.Ordinal)]),
            ("variable.wmod", Peers.Waters.Replace("</ComponentList>", "\n<VariableComponent Name=\"level\"/></ComponentList>")),
            ("unmarked.wmod", Peers.Waters.Replace("<SimpleIdentifier Name=\":accepting\"/>", "")),
            ("forbidden.wmod", Peers.Waters.Replace("</EventList>", "\n<SimpleIdentifier Name=\":forbidden\"/></EventList>")),
            ("property.wmod", Peers.Waters.Replace("PLANT", "PROPERTY")),
            ("dtd.xml", "<!DOCTYPE Automata SYSTEM \"automata.dtd\">\n" + Peers.Supremica),
            ("typo.wmod", Peers.Waters.Replace("Target=\"ajar\"", "Target=\"ajra\"")),
            ("door.txt", Peers.Fsm),
            ("door.xml", "<structure><type>fa</type></structure>"),
        ];

        return Verify(
            string.Join(
                '\n',
                files.Select(file =>
                {
                    var compilation = Compilation.Create(new SourceText(file.Path, file.Text));
                    var diagnostics = compilation.Diagnostics.Concat(
                        compilation.HasErrors ? [] : compilation.Lower(compilation.Checks[0]).Diagnostics
                    );
                    return string.Concat(diagnostics.Select(diagnostic => diagnostic.Render()));
                })
            )
        );
    }

    private static string Mutate(string text, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            int start = random.Next(text.Length + 1),
                from = random.Next(text.Length + 1);
            var removed = Math.Min(random.Next(2) * random.Next(12), text.Length - start);
            var inserted = random.Next(4) switch
            {
                0 => "",
                1 => text.Substring(from, Math.Min(random.Next(40), text.Length - from)),
                _ => Splinters[random.Next(Splinters.Length)],
            };
            text = text.Remove(start, removed).Insert(start, inserted);
        }

        return text;
    }
}
