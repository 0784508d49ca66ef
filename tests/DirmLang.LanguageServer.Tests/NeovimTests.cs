using System.Diagnostics;
using DirmLang.Testing;

namespace DirmLang.LanguageServer.Tests;

public sealed class NeovimTests
{
    [ToolFact("nvim")]
    public async Task The_lines_in_the_docs_give_Neovim_every_feature()
    {
        using var tool = new Tool();
        var docs = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "editors.md"));
        tool.Write("init.lua", docs.Split("```lua")[1].Split("```")[0]);
        tool.Write(
            "session.lua",
            await File.ReadAllTextAsync(Path.Combine(Repository.Root, "tests", "DirmLang.LanguageServer.Tests", "session.lua"))
        );
        tool.Write("my events.dirm", "observable enter;\n");
        tool.Write(
            "the café.dirm",
            """
            import "my events.dirm";
            plant G { initial Out;
            /* 😀 */ Out->In on entre;
            }
            secret Inside = G.In;
            check Known: Inside is not opaque;


            """.ReplaceLineEndings("\r\n")
        );

        var start = Programs.WithTool(
            ToolFactAttribute.PathOf("nvim"),
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-u",
            "init.lua",
            "the café.dirm",
            "-c",
            "luafile session.lua"
        );
        start.WorkingDirectory = tool.Folder;
        start.Environment["XDG_CACHE_HOME"] =
            start.Environment["XDG_STATE_HOME"] =
            start.Environment["XDG_DATA_HOME"] =
            start.Environment["XDG_CONFIG_HOME"] =
                tool.Folder;
        using var neovim = Process.Start(start)!;
        var (output, error) = (neovim.StandardOutput.ReadToEndAsync(), neovim.StandardError.ReadToEndAsync());
        if (!neovim.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            neovim.Kill(entireProcessTree: true);
        }

        Assert.True(await output == "done", await output + await error);
        Assert.Equal("observable \"come in\";\n", tool.Read("my events.dirm"));
        Assert.Contains("{\r\n    initial Out;\r\n    /* 😀 */ Out -> In on \"come in\";\r\n}", tool.Read("the café.dirm"));
        Assert.Equal(0, tool.Run("fmt", "--check", ".").ExitCode);
    }
}
