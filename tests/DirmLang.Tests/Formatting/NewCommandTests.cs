using DirmLang.Testing;

namespace DirmLang.Tests.Formatting;

public sealed class NewCommandTests : IDisposable
{
    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("Office", "Office.dirm")]
    [InlineData("Visitor.dirm", "Visitor.dirm")]
    [InlineData("2nd café", "2nd café.dirm")]
    public void A_new_model_is_formatted_and_passes_its_check_with_no_warning(string name, string file)
    {
        Assert.Equal(0, tool.Run("new", name).ExitCode);
        var check = tool.Run("check", file);
        Assert.Equal((0, "", 0), (check.ExitCode, check.Error, tool.Run("fmt", "--check", file).ExitCode));
    }

    [Fact]
    public void The_change_that_its_comment_suggests_gives_a_leak()
    {
        tool.Run("new", "a");
        tool.Write("a.dirm", tool.Read("a.dirm").Replace("when Visitor.Outside", "when true"));
        Assert.Equal(1, tool.Run("check", "a.dirm").ExitCode);
    }

    [Theory]
    [InlineData("mine", "already exists")]
    [InlineData("", "is not a name")]
    [InlineData("folder/", "is not a name")]
    [InlineData("door.fsm", "is not a name")]
    [InlineData("nowhere/a", "its folder does not exist")]
    public void A_refusal_leaves_the_folder_as_it_was(string name, string cause)
    {
        tool.Write("mine.dirm", "");
        var run = tool.Run("new", name);
        Assert.Contains(cause, run.Error);
        Assert.Equal((2, "", 1), (run.ExitCode, tool.Read("mine.dirm"), Directory.GetFileSystemEntries(tool.Folder).Length));
    }
}
