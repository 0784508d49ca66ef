using System.Text;
using DirmLang.Testing;

namespace DirmLang.Tests.Formatting;

public sealed class FormatCommandTests : IDisposable
{
    private const string Untidy = "observable café,\u00A0b;// ½\r\nconst N=1;";
    private const string Tidy = "observable café, b; // ½\r\nconst N = 1;\r\n";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void A_file_keeps_its_encoding_and_its_line_endings(string name, bool marked)
    {
        byte[] Encode(string text) => Encoding.GetEncoding(name).GetBytes(marked ? $"\uFEFF{text}" : text);

        tool.Write("a.dirm", Encode(Untidy));
        Assert.Equal(0, tool.Run("fmt", "a.dirm").ExitCode);
        Assert.Equal(Encode(Tidy), File.ReadAllBytes(tool.PathOf("a.dirm")));
    }

    [Fact]
    public void A_file_whose_only_sign_of_its_encoding_is_white_space_is_refused()
    {
        var bytes = Encoding.Latin1.GetBytes("observable\u00A0\"Ã©\";");
        tool.Write("a.dirm", bytes);
        Assert.Contains("save it as UTF-8", tool.Run("fmt", "a.dirm").Error);
        Assert.Equal(bytes, File.ReadAllBytes(tool.PathOf("a.dirm")));
    }

    [Fact]
    public void Only_files_that_parse_and_need_it_are_written()
    {
        var deep = $"const N={new string('(', 100_000)}1{new string(')', 100_000)};";
        tool.Write("m/broken.dirm", "const N=;");
        tool.Write("m/deep.dirm", deep);
        tool.Write("m/tidy.dirm", Tidy);
        tool.Write("m/sub/untidy.dirm", Untidy);
        File.SetLastWriteTimeUtc(tool.PathOf("m/tidy.dirm"), DateTime.UnixEpoch);

        var run = tool.Run("fmt", "m", "missing.dirm");

        Assert.Equal((2, "formatted: m/sub/untidy.dirm\n"), (run.ExitCode, run.Output.Replace('\\', '/')));
        Assert.All(["broken.dirm(1,9): error DIRM0101", "DIRM0112", "DIRM0051"], expected => Assert.Contains(expected, run.Error));
        Assert.Equal(("const N=;", deep, Tidy), (tool.Read("m/broken.dirm"), tool.Read("m/deep.dirm"), tool.Read("m/sub/untidy.dirm")));
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(tool.PathOf("m/tidy.dirm")));
    }

    [Fact]
    public void Check_lists_the_untidy_files_and_changes_none()
    {
        tool.Write("a.dirm", Untidy);
        tool.Write("b.dirm", Tidy);
        tool.Write("c.fsm", "0");
        var run = tool.Run("fmt", "--check", "*");
        Assert.Equal((1, "not formatted: a.dirm\n", Untidy), (run.ExitCode, run.Output, tool.Read("a.dirm")));
        Assert.Equal((0, 2), (tool.Run("fmt", "--check", "b.dirm").ExitCode, tool.Run("fmt", "c.fsm").ExitCode));
    }

    [Theory]
    [InlineData(Untidy)]
    [InlineData(Tidy)]
    public void Standard_input_goes_to_standard_output(string text)
    {
        tool.Input = Encoding.UTF8.GetBytes(text);
        Assert.Equal(Tidy, tool.Run("fmt", "-").Output);
    }
}
