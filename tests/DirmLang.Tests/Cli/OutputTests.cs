using System.Runtime.Versioning;
using DirmLang.Cli;
using DirmLang.Testing;

namespace DirmLang.Tests.Cli;

public class OutputTests
{
    [Fact]
    public Task Lower_writes_a_model_or_its_graph()
    {
        using var tool = Models.With(
            "m.dirm",
            """
            observable a; releasable h;
            plant G { initial 0; 0 -> 1 on h; 1 -> 0 on a; }
            transducer T { initial Wait; Wait -> Wait on a release; }
            secret S = G.1;
            check C: S is opaque under T;
            """
        );
        var text = tool.Run("lower", "m.dirm");

        Assert.Equal("", tool.Run("lower", "m.dirm", "--output", "flat.dirm").Output);
        Assert.Equal(text.Output, tool.Read("flat.dirm"));
        Assert.Equal(text.Output, tool.Run("lower", "m.dirm", "--output", "/dev/stdout").Output);
        Assert.Equal(["opaque"], tool.Run("check", "flat.dirm", "--json").OfChecks("verdict"));
        return Verify(tool.Run("lower", "m.dirm", "--json").ToString());
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        using var tool = Models.With("out.txt", "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(tool.PathOf("out.txt"), stream =>
            {
                stream.Write("half"u8);
                throw new IOException("No space left on device");
            }));

        Assert.Equal("old", tool.Read("out.txt"));
        Assert.Single(Directory.GetFileSystemEntries(tool.Folder));
    }

    [ToolFact("sh")]
    [UnsupportedOSPlatform("windows")]
    public void A_write_follows_links_and_keeps_permissions()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        using var tool = Models.With("real/out.txt", "old and long");
        File.SetUnixFileMode(tool.PathOf("real/out.txt"), Mode);
        File.CreateSymbolicLink(tool.PathOf("link"), "real/out.txt");

        AtomicFile.Write(tool.PathOf("link"), stream => stream.Write("new"u8));

        Assert.Equal("new", tool.Read("real/out.txt"));
        Assert.Equal(Mode, File.GetUnixFileMode(tool.PathOf("real/out.txt")));
        Assert.NotNull(new FileInfo(tool.PathOf("link")).LinkTarget);
    }

    [Fact]
    public void A_full_disk_under_standard_output_gives_a_message_and_no_stack_trace()
    {
        using var tool = Models.With("m.dirm", Models.Safe);
        using var error = new MemoryStream();
        using var output = new FullDisk();

        var exitCode = CommandLineRunner.Run(new Host(Stream.Null, output, error, tool.Folder), ["check", "m.dirm"]);

        Assert.Equal(ExitCode.BadInput, exitCode);
        Assert.Equal(
            "standard output: error DIRM0052: cannot write the output: no space left on device\n",
            System.Text.Encoding.UTF8.GetString(error.ToArray())
        );
    }

    [Fact]
    public void A_limit_on_the_size_of_files_is_the_file_systems_fault_and_not_ours()
    {
        Assert.True(FileFaults.Covers(new ArgumentOutOfRangeException(null, "Specified file length was too large for the file system.")));
        Assert.False(FileFaults.Covers(new ArgumentOutOfRangeException(null, "Index was out of range.")));
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("No space left on device");
    }
}
