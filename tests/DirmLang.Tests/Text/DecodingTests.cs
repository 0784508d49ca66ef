using System.Text;
using CsCheck;
using DirmLang.Diagnostics;
using DirmLang.Testing;
using DirmLang.Text;

namespace DirmLang.Tests.Text;

public class DecodingTests
{
    private const string Sample = "observable café, 事件, 𝛼;\r\n";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32", false)]
    [InlineData("utf-32BE", true)]
    [InlineData("utf-32BE", false)]
    public void Every_form_of_Unicode_gives_the_same_text(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Sample)];

        var source = SourceText.Decode("a", bytes);

        Assert.Equal(Sample, source.Text);
        Assert.Empty(source.Diagnostics);
        Assert.Equal((Sample, null), Streamed(new TrickleStream(bytes)));
    }

    [Fact]
    public void Windows_1252_is_read_with_a_warning_at_the_first_doubtful_character()
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        byte[] bytes = [.. "a\nb"u8, .. Enumerable.Range(0x80, 0x80).Except([0x81, 0x8D, 0x8F, 0x90, 0x9D]).Select(value => (byte)value)];

        var source = SourceText.Decode("a", bytes);

        Assert.Equal(encoding.GetString(bytes), source.Text);
        Assert.Equal(
            ("DIRM0013", Severity.Warning, "a(2,2)"),
            source.Diagnostics.Select(each => (each.Code, each.Severity, each.Location.ToString())).Single()
        );
    }

    [Theory]
    [InlineData("C3A90A61E920", "DIRM0012", "a(2,2)")]
    [InlineData("EFBBBF61E920", "DIRM0012", "a(1,2)")]
    [InlineData("FFFE610062", "DIRM0012", "a(1,2)")]
    [InlineData("FFFE610000D86100", "DIRM0012", "a(1,2)")]
    [InlineData("61EFBFBFC3A9", "DIRM0012", "a(1,2)")]
    [InlineData("618120", "DIRM0012", "a(1,2)")]
    [InlineData("89504E470D0A1A0A0000000D49484452", "DIRM0011", "a(1,1)")]
    [InlineData("0000000000000000", "DIRM0011", "a(1,1)")]
    [InlineData("6162636465666768696A6B6C6D6E6F70717200", "DIRM0011", "a(1,1)")]
    public void Bytes_that_are_not_text_are_refused(string hex, string code, string place)
    {
        var source = SourceText.Decode("a", Convert.FromHexString(hex));

        Assert.True(source.HasErrors);
        Assert.Equal((code, place), (source.Diagnostics[0].Code, source.Diagnostics[0].Location.ToString()));
        Assert.Equal(code, Streamed(new MemoryStream(Convert.FromHexString(hex))).Code);
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused()
    {
        var limits = new Limits { MaxFileSize = 3 };

        Assert.Empty(SourceText.Decode("a", "abc"u8, limits).Diagnostics);
        Assert.Equal("DIRM0010", Assert.Single(SourceText.Decode("a", "abcd"u8, limits).Diagnostics).Code);
    }

    [Fact]
    public void A_stream_reads_like_a_file_however_it_is_cut()
    {
        byte[][] pieces =
        [
            [0x61],
            [0x0A],
            [0xC3, 0xA9],
            [0xE9],
            [0xF0, 0x9D, 0x9B, 0xBC],
            [0xEF, 0xBB, 0xBF],
            [0xFF, 0xFE],
            [0xE2, 0x82],
            [0x93],
        ];
        Gen.Int[0, pieces.Length - 1]
            .Array[0, 6]
            .ForAll(1000, chosen =>
            {
                byte[] bytes = [.. chosen.SelectMany(piece => pieces[piece])];
                var source = SourceText.Decode("a", bytes);
                var expected = (source.Text, source.Diagnostics.SingleOrDefault()?.Code);

                Assert.Equal(expected, Streamed(new TrickleStream(bytes)));
                Assert.Equal(expected, Streamed(new MemoryStream(bytes)));
            });
    }

    [Theory]
    [InlineData(65534)]
    [InlineData(65535)]
    [InlineData(65536)]
    public void A_character_may_straddle_two_buffers(int offset)
    {
        var text = new string('a', offset) + string.Concat(Enumerable.Repeat("𝛼é", 30_000));

        Assert.Equal((text, null), Streamed(new MemoryStream(Encoding.UTF8.GetBytes(text))));
    }

    [Fact]
    public void A_live_stream_gives_a_line_without_waiting_for_the_next()
    {
        using var stream = new TrickleStream("open\nclose\n"u8.ToArray());
        using var reader = new DecodingReader(stream);

        Assert.Equal(("open", 5), (reader.ReadLine(), stream.Position));
    }

    private static (string Text, string? Code) Streamed(Stream stream)
    {
        using var reader = new DecodingReader(stream);
        var text = new StringBuilder();
        var buffer = new char[1000];
        try
        {
            int count;
            while ((count = reader.Read(buffer, 0, buffer.Length)) > 0)
            {
                text.Append(buffer, 0, count);
            }

            return (text.ToString(), reader.HasGuessed ? "DIRM0013" : null);
        }
        catch (DecodingException fault)
        {
            return (text.ToString(), fault.At(default).Code);
        }
    }

    private sealed class TrickleStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, 1);
    }
}
