using DirmLang.Testing;

namespace DirmLang.LanguageServer.Tests;

public class LinkTests
{
    [ToolFact("sh")]
    public void An_import_goes_where_the_system_would_and_finds_a_buffer_that_is_open_under_another_path()
    {
        using var editor = new Editor();
        editor.Disk.Write("real/part.dirm", "const N = Real;");
        editor.Disk.Write("part.dirm", "const N = Wrong;");
        Directory.CreateSymbolicLink(editor.Disk.PathOf("sub"), Directory.CreateDirectory(editor.Disk.PathOf("real/sub")).FullName);
        Directory.CreateSymbolicLink(editor.Disk.PathOf("alias"), "real");

        editor.Type("import \"../part.dirm\"; secret S = true; check C: S is opaque;", "sub/m.dirm");
        Assert.Contains("`Real`", Assert.Single(editor.Markers("sub/m.dirm")));

        editor.Type("const N = Unsaved;", "alias/part.dirm");
        Assert.StartsWith("1 [\"../part.dirm\"] part.dirm(1,11): unknown constant `Unsaved`", Assert.Single(editor.Markers("sub/m.dirm")));
    }
}
