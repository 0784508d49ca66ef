using DirmLang.Editing;
using DirmLang.Text;

namespace DirmLang.Tests.Editing;

public sealed class ModelDocumentTests
{
    private readonly SourceText main = new("main.dirm", "import \"part.dirm\";\nconst N = 1;\nsecret S = M > N;\ncheck C: S is opaque;");
    private readonly SourceText part = new("part.dirm", "const M = N;\nobservable a;\nplant G { initial A; A -> A on a; }");

    private ModelWorkspace Workspace =>
        new(new CompileOptions { ReadFile = path => Array.Find([main, part], file => file.Path == path) }, path =>
            path == part.Path ? [main.Path] : []
        );

    [Fact]
    public void A_file_with_no_check_is_understood_in_its_importer()
    {
        var document = new ModelDocument(part, Workspace);
        Assert.True(document.IsPart);
        Assert.Equal([part.Path], ModelWorkspace.ImportsOf(main, Workspace.Options));
        Assert.Equal("main.dirm(2,7)", Assert.Single(document.FindDefinition(part.OffsetOf(1, 11))).ToString());
    }

    [Fact]
    public void A_rename_crosses_files_that_are_only_in_memory()
    {
        var document = new ModelDocument(main, Workspace);
        var edits = document.Rename(main.OffsetOf(2, 7), "Size", Workspace);
        Assert.Equal(
            ["main.dirm(2,7) Size", "main.dirm(3,16) Size", "part.dirm(1,11) Size"],
            edits.Select(edit => $"{edit.Location} {edit.NewText}")
        );
        Assert.Contains("would clash", Assert.Throws<RenameException>(() => document.Rename(main.OffsetOf(2, 7), "M", Workspace)).Message);
    }

    [Theory]
    [InlineData("of write[2]", "write", "store")]
    [InlineData("held(read", "read", "after")]
    [InlineData("within N tick", "tick", "within")]
    [InlineData("1 tick, logout", "logout", "of")]
    [InlineData("under Late", "Late", "after")]
    [InlineData("release Own", "Own", "published")]
    public void A_name_is_found_and_renamed_in_every_clause_about_entries(string place, string name, string renamed)
    {
        var source = new SourceText("m.dirm", Syntax.Models.WithEntries + "define Unused(k) = held(write[k]);");
        var workspace = new ModelWorkspace(new CompileOptions { ReadFile = _ => source }, _ => []);
        var document = new ModelDocument(source, workspace);
        var offset = source.Text.IndexOf(place, StringComparison.Ordinal) + place.IndexOf(name, StringComparison.Ordinal);

        Assert.Equal(source.Text.IndexOf(name, StringComparison.Ordinal), Assert.Single(document.FindDefinition(offset)).Start);
        Assert.Equal(
            source.Text.Replace(name, renamed, StringComparison.Ordinal),
            SourceEdit.Apply(source, document.Rename(offset, renamed, workspace))
        );
    }

    [Theory]
    [InlineData("when true", "the states in which")]
    [InlineData("of a when true", "which entries")]
    [InlineData("after 1 a", "which entries")]
    public void A_policy_is_described_by_what_it_releases(string clauses, string meaning) =>
        Assert.Contains(meaning, new ModelDocument(new SourceText("m.dirm", $"release R {clauses};"), Workspace).Describe(8)!.Meaning);

    [Theory]
    [InlineData("plant \"a {b\" { initial A; }", "plant \"a {b\"")]
    [InlineData("plant G{ initial A; }", "plant G")]
    public void A_machine_is_described_by_its_head(string text, string head) => Assert.Equal(head, DeclarationAt(text, 6));

    [Fact]
    public void A_long_declaration_is_not_cut_inside_a_character()
    {
        var start = "const N = 1 /*".PadRight(599, 'x');
        Assert.Equal($"{start}...\n", DeclarationAt($"{start}\U0001F600*/;", 6));
    }

    [Theory]
    [InlineData(0, 9, 0)]
    [InlineData(1, int.MaxValue, 2)]
    [InlineData(2, int.MinValue, 4)]
    [InlineData(int.MaxValue, 1, 6)]
    public void A_place_outside_the_text_is_its_nearest_end(int line, int column, int offset) =>
        Assert.Equal(offset, new SourceText("m.dirm", "ab\r\ncd").OffsetOf(line, column));

    private string DeclarationAt(string text, int offset) =>
        new ModelDocument(new SourceText("m.dirm", text), Workspace).Describe(offset)!.Declaration;
}
