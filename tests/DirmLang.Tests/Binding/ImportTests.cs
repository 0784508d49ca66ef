using DirmLang.Automata;
using DirmLang.Binding;
using DirmLang.Tests.Syntax;

namespace DirmLang.Tests.Binding;

public sealed class ImportTests
{
    private const string Door = "3\n\nshut 0 2\nbadge open c o\nforce broken c uo\n\nopen 1 0\n\nbroken 0 0\n";

    private static readonly CompileOptions Files = Models.WithFiles(
        ("door.fsm", Door),
        ("damaged.fsm", "two\n"),
        ("parts/events.dirm", "model Ignored; observable a;"),
        ("parts/left.dirm", "import \"events.dirm\"; plant G { initial 0; 0 -> 1 on a; }"),
        ("parts/right.dirm", "import \"./../parts/events.dirm\"; secret S = G.1;"),
        ("loop.dirm", "import \"model.dirm\";"),
        ("broken.dirm", "observable a b;")
    );

    [Fact]
    public void Paths_start_at_the_importing_file_and_a_diamond_is_read_once()
    {
        var compilation = (Compilation)
            Models.Compile("import \"parts/left.dirm\"; import \"parts/right.dirm\"; check C: S is opaque;", Files);

        Assert.Empty(compilation.Diagnostics);
        Assert.Equal("model", compilation.ModelName);
        Assert.Equal(
            ["model.dirm", "parts/left.dirm", "parts/events.dirm", "parts/right.dirm"],
            compilation.Files.Select(file => file.Path)
        );
    }

    [Theory]
    [InlineData("/a/b/m.dirm", "../c.dirm", "/a/c.dirm")]
    [InlineData("../m.dirm", "../c.dirm", "../../c.dirm")]
    [InlineData("a/m.dirm", "/c.dirm", "/c.dirm")]
    [InlineData(@"C:\a\m.dirm", "./b/c.dirm", "C:/a/b/c.dirm")]
    [InlineData(@"\\host\share\m.dirm", "c.dirm", @"\\host/share/c.dirm")]
    public void A_path_is_joined_to_its_file_s_folder(string file, string path, string expected) =>
        Assert.Equal(expected, FileLoader.Resolve(file, path));

    [Fact]
    public void A_plant_from_a_file_keeps_its_marks_and_takes_new_kinds()
    {
        var check = Models.Lower(
            """plant D from "door.fsm" { releasable badge; } release R when D is not marked; secret S = D is marked; check C: S is opaque under R;""",
            Files
        );

        Assert.Equal([new PlantEvent("badge", EventKind.Releasable), new PlantEvent("force", EventKind.Unobservable)], check.Plant.Events);
        Assert.Equal(["open"], NamesOf(check.Secret));
        Assert.Equal(["shut", "broken"], NamesOf(check.Release));

        IEnumerable<string> NamesOf(StateSet states) =>
            states.Members.Select(state => check.Plant.Labels.Components[0].Format(check.Plant.Labels.ValueOf(state, 0)));
    }

    [Fact]
    public void A_plant_from_a_file_runs_beside_the_model_s_own()
    {
        var check = Models.Lower(
            """plant Guard { initial On; alphabet force; On -> On on badge; } plant D from "door.fsm"; secret S = D.open; check C: S is opaque;""",
            Files
        );

        Assert.Equal((2, 1), (check.Plant.StateCount, check.Plant.TransitionCount));
    }

    [Fact]
    public Task A_file_that_cannot_be_used_gives_one_message() =>
        Verify(
            Models.Baseline(
                [
                    ("missing", "import \"gone.dirm\"; check C: S is opaque;"),
                    ("unreadable", "import \"locked.dirm\";"),
                    ("a cycle", "import \"loop.dirm\";"),
                    ("too deep", "import \"parts/left.dirm\";"),
                    ("an error in the import", "import \"broken.dirm\"; plant G { initial 0; 0 -> 0 on b; }"),
                    ("a plant's file as an import", "import \"door.fsm\";"),
                    ("an import as a plant's file", "plant G from \"loop.dirm\"; secret S = G is marked;"),
                    ("a damaged plant", "plant G from \"damaged.fsm\"; secret S = G.open;"),
                    ("an event that the file lacks", "plant G from \"door.fsm\" { releasable bagde; }"),
                    ("two kinds", "releasable badge; plant G from \"door.fsm\";"),
                ],
                new CompileOptions
                {
                    ReadFile = path => path == "locked.dirm" ? throw new IOException("permission denied") : Files.ReadFile(path),
                    Limits = new Limits { MaxImportDepth = 1 },
                }
            )
        );
}
