using System.Text;
using CsCheck;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Text;

public class UnicodeTests
{
    [Theory]
    [InlineData("cafe\u0301", "caf\u00E9")]
    [InlineData("\u212B", "\u00C5")]
    [InlineData("a\u0302\u0323", "\u1EAD")]
    [InlineData("\u1112\u1161\u11AB", "\uD55C")]
    [InlineData("\u0958", "\u0915\u093C")]
    [InlineData("\U00011099\U000110BA", "\U0001109A")]
    [InlineData("\uFB01", "\uFB01")]
    public void Names_are_composed(string text, string composed) => Assert.Equal(composed, Unicode.Compose(text));

    [Fact]
    public void A_lone_surrogate_is_kept() => Assert.Equal("\uD800\u00E9\uDC00", Unicode.Compose("\uD800e\u0301\uDC00"));

    [IcuFact]
    public void Every_character_of_the_basic_plane_composes_as_in_ICU()
    {
        foreach (var text in Enumerable.Range(0, 0xFFFE).Where(Rune.IsValid).Select(char.ConvertFromUtf32))
        {
            Assert.Equal(text.Normalize(), Unicode.Compose(text));
            Assert.Equal(text.Normalize(), Unicode.Compose(text.Normalize(NormalizationForm.FormD)));
        }
    }

    [IcuFact]
    public void Letters_with_several_marks_compose_as_in_ICU()
    {
        var mark = Gen.Char['\u0300', '\u0345'];
        Gen.OneOf(
                mark,
                mark,
                Gen.Char["aeouAOαωι\u0301\u0302\u0308\u0323\u0313"],
                Gen.Char['\u1E00', '\u1FFC'],
                Gen.Char['\u0F71', '\u0F81'],
                Gen.Char["\u1100\u1161\u11A7\u11A8\uAC00\uAC01\u0DD9\u0DCF\u0DCA\u0B47\u0B3E\u304B\u3099"]
            )
            .Array[1, 7]
            .Select(characters => new string(characters))
            .ForAll(5000, text => Assert.Equal(text.Normalize(), Unicode.Compose(text)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void A_name_table_numbers_composed_names_like_a_dictionary(int capacity)
    {
        var (table, expected, random) = (new NameTable(capacity), new Dictionary<string, int>(), new Random(1));
        for (var i = 0; i < 20_000; i++)
        {
            var name = new string(random.GetItems<char>("019e\u00E9\u0301", random.Next(8)));
            var composed = Unicode.Compose(name);

            Assert.Equal(expected.GetValueOrDefault(composed, -1), table.IndexOf(name));
            expected.TryAdd(composed, expected.Count);
            Assert.Equal(expected[composed], table.Intern(name));
        }

        Assert.Equal(expected.Keys, table);
    }

    private sealed class IcuFactAttribute : FactAttribute
    {
        public IcuFactAttribute() => Skip = "e\u0301".Normalize().Length == 1 ? null : "This runtime cannot normalise text.";
    }
}
