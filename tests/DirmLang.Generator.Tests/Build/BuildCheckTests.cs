using System.Collections;
using System.Security.Cryptography;
using System.Text;
using DirmLang.Files;
using Microsoft.Build.Framework;

namespace DirmLang.Generator.Tests;

/// <summary>The MSBuild task, on files of its own and with this class as its engine.</summary>
public sealed class BuildCheckTests : IBuildEngine, IDisposable
{
    private const string Model = """
        import "plant.dirm";
        const N = 9;
        observable a; releasable h;
        secret S = G.n == N;
        check C: S is opaque under R;
        """;

    private const string Plant =
        "plant G { var n: 0..5 = 0; initial X; X -> X on h if n < 5 do n := n + 1; X -> X on a; } release R when true;";

    private static readonly Type TaskType = Built.Load("DirmLang.Build", "CheckDirmModels");

    private readonly Tool place = new();
    private readonly List<string> log = [];
    private readonly Dictionary<string, object> properties = [];

    public BuildCheckTests()
    {
        place.Write("model.dirm", Model);
        place.Write("plant.dirm", Plant);
    }

    bool IBuildEngine.ContinueOnError => false;

    int IBuildEngine.LineNumberOfTaskNode => 0;

    int IBuildEngine.ColumnNumberOfTaskNode => 0;

    string IBuildEngine.ProjectFileOfTaskNode => "test.csproj";

    [Fact]
    public void Checks_run_again_only_when_the_model_an_import_or_a_constant_changed()
    {
        Assert.Equal("Checking model.dirm", Run());
        place.Write("model.dirm", Model);
        Assert.Equal("", Run("Namespace=Other"));

        var written = File.GetLastWriteTimeUtc(place.PathOf("plant.dirm"));
        place.Write("plant.dirm", Plant.Replace("n < 5", "n < 4"));
        File.SetLastWriteTimeUtc(place.PathOf("plant.dirm"), written);
        Assert.Equal("Checking model.dirm", Run());
        Assert.Equal("Checking model.dirm", Run("Constants=N=8"));
        Assert.Equal("", Run("Constants=N=8"));
    }

    [Fact]
    public void A_leak_is_an_error_at_its_check_on_every_build()
    {
        Run();
        Assert.All([Run("Constants=N=2"), Run("Constants=N=2")], output =>
            Assert.Matches(@"model\.dirm\(5,7\): DIRM0601 check `C` fails: .*h h", output)
        );
    }

    [Fact]
    public void A_check_that_gets_no_code_is_decided_and_its_warnings_come_from_the_task()
    {
        place.Write("model.dirm", Model.Replace("under R;", "under Late; release Late after 1 a;"));
        Assert.Contains("DIRM0401", Run());
        Assert.Matches(@"model\.dirm\(5,7\): DIRM0601 check `C` fails", Run("Constants=N=5"));
    }

    [Fact]
    public void A_product_that_cannot_be_built_is_checked_all_the_same()
    {
        place.CopyExample("shared-log.dirm");
        place.Write("model.dirm", "import \"shared-log.dirm\"; import \"plant.dirm\"; check Leaky: AdminOnline is opaque under Leaving;");
        place.Write("plant.dirm", "release Leaving when Client[1].Offline;");
        Assert.Matches(@"^Checking model.dirm\nmodel\.dirm\(1,\d+\): DIRM0601 check `Leaky` fails[^\n]*$", Run("Constants=N=40"));
    }

    [Fact]
    public void A_build_without_checks_does_not_count_as_one_in_which_they_held()
    {
        Assert.Equal("", Run("Check=false|Constants=N=2"));
        Assert.Contains("DIRM0601", Run("Constants=N=2"));
    }

    [Fact]
    public void A_note_that_an_earlier_checker_wrote_is_not_trusted()
    {
        Run();
        var stamp = Directory.GetFiles(place.PathOf("obj")).Single(path => File.ReadAllText(path).Contains("model.dirm"));
        place.Write("model.dirm", Model.Replace("N = 9", "N = 2"));

        // That the checks held, as commit e14e683 noted it.
        string[] paths = [place.PathOf("model.dirm"), place.PathOf("plant.dirm")];
        var lines = paths
            .Select(path => $"{Hash(File.ReadAllBytes(path))} {path}")
            .Concat(paths.Select(path => $"{Links.RealPath(path)} {path}"));
        using (var writer = new BinaryWriter(File.Create(stamp)))
        {
            for (var list = 0; list < 2; list++)
            {
                writer.Write(paths.Length);
                Array.ForEach(paths, writer.Write);
            }

            writer.Write(Hash(Encoding.UTF8.GetBytes(string.Join('\n', lines))));
            writer.Write(true);
            Array.ForEach([0, 0], writer.Write);
        }

        Assert.Contains("DIRM0601", Run());

        static string Hash(byte[] bytes) => Convert.ToHexString(SHA256.HashData(bytes));
    }

    [Fact]
    public void A_note_that_was_cut_short_is_not_trusted()
    {
        Run();
        foreach (var stamp in Directory.GetFiles(place.PathOf("obj")))
        {
            File.WriteAllBytes(stamp, File.ReadAllBytes(stamp)[..^1]);
        }

        Assert.Equal("Checking model.dirm", Run());
    }

    [Theory]
    [InlineData("MaxStates=3", "DIRM0603", "`DirmMaxStates`")]
    [InlineData("MaxMemory=1", "DIRM0603", "`DirmMaxMemory`")]
    [InlineData("MaxFileSize=10", "DIRM0010", "`DirmMaxFileSize`")]
    [InlineData("Timeout=soon", "DIRM0704", "`DirmTimeout` is `soon`")]
    [InlineData("Check=flase", "DIRM0704", "`DirmCheck` is `flase`")]
    [InlineData("Constants=N", "DIRM0704", "`DirmConstants` is `N`")]
    public void A_limit_or_a_wrong_setting_is_an_error_that_names_the_property(string settings, string code, string advice) =>
        Assert.Matches($"{code} .*{advice}", Run(settings));

    [Fact]
    public void Running_out_of_time_is_an_error()
    {
        place.Write("plant.dirm", Plant.Replace("5", "15000000"));
        Assert.Matches("DIRM0(603|707) .*`DirmTimeout`", Run("Timeout=20ms"));
    }

    [Fact]
    public void A_cancelled_build_fails_and_notes_nothing()
    {
        var task = Create("");
        task.Cancel();
        Assert.False(task.Execute());
        Assert.Equal("Checking model.dirm", Run());
    }

    [Fact]
    public void An_error_in_an_import_is_reported_once_and_a_missing_model_is_reported()
    {
        place.Write("plant.dirm", Plant.Replace("on a", "on b"));
        Assert.Matches(@"^plant\.dirm\(1,\d+\): DIRM02\d\d [^\n]*$", Run());
        File.Delete(place.PathOf("model.dirm"));
        Assert.Contains("model.dirm(1,1): DIRM0707", Run());
    }

    [Theory]
    [InlineData(false, "", "", "", "^warning DIRM0404$")]
    [InlineData(true, "", "", "", @"^model\.dirm\(1,\d+\): DIRM0404 ")]
    [InlineData(false, "CS0168, DIRM0404", "", "", @"\): DIRM0404 ")]
    [InlineData(true, "", ";DIRM0404", "", "^warning DIRM0404$")]
    [InlineData(true, "DIRM0404", "", "1701;\n  DIRM0404", "^$")]
    public void A_warning_heeds_the_settings_on_every_build(bool all, string errors, string notErrors, string hidden, string pattern)
    {
        place.Write(
            "model.dirm",
            "import \"plant.dirm\"; observable a, never; secret S = G.X; check C: S is not opaque; // allow DIRM0409"
        );
        place.Write("plant.dirm", "plant G { initial X; X -> X on a; }");
        (properties["TreatWarningsAsErrors"], properties["NoWarn"]) = (all, hidden);
        (properties["WarningsAsErrors"], properties["WarningsNotAsErrors"]) = (errors, notErrors);

        var (first, second) = (Run("Generate=false"), Run("Generate=false"));

        Assert.Matches(pattern, second);
        Assert.Equal($"Checking model.dirm\n{second}".TrimEnd(), first);
        Assert.Equal("", Run());
    }

    [Fact]
    public void A_warning_that_comes_with_a_verdict_is_reported_on_every_build_though_the_generator_is_on()
    {
        place.Write(
            "model.dirm",
            """
            import "plant.dirm";
            observable open, close; releasable answer, escalate, resolve;
            release Late when Case.Idle;
            secret S = Case.Inquiry;
            check C: S is opaque forever under Late;
            """
        );
        place.Write(
            "plant.dirm",
            """
            plant Case {
                initial Idle;
                Idle -> Waiting on open;
                Waiting -> Handled on answer;
                Waiting -> Inquiry on escalate;
                Inquiry -> Handled on resolve;
                Handled -> Idle on close;
            }
            """
        );

        Assert.Equal("Checking model.dirm\nwarning DIRM0604", Run());
        Assert.Equal("warning DIRM0604", Run());
    }

    [Fact]
    public void A_wrong_warning_level_is_an_error()
    {
        properties["WarningLevel"] = "newest";
        Assert.Contains("DIRM0704 the build setting `DirmWarningLevel` is `newest`", Run());
    }

    [ToolFact("sh")]
    public void A_link_that_is_pointed_elsewhere_has_the_checks_run_again()
    {
        place.Write("model.dirm", Model.Replace("plant.dirm", "link/../plant.dirm"));
        place.Write("leaky/plant.dirm", Plant.Replace("5", "9"));
        Directory.CreateSymbolicLink(place.PathOf("link"), Directory.CreateDirectory(place.PathOf("sub")).FullName);
        Assert.Equal("Checking model.dirm", Run());

        Directory.Delete(place.PathOf("link"));
        Directory.CreateSymbolicLink(place.PathOf("link"), Directory.CreateDirectory(place.PathOf("leaky/sub")).FullName);
        Assert.Contains("DIRM0601", Run());
    }

    [Fact]
    public void A_check_that_holds_without_its_policy_gets_a_message_and_a_missed_deadline_an_error()
    {
        const string Idle = """
            releasable audit; unobservable begin, finish;
            plant Record { initial Normal; Normal -> Inquiry on begin; Inquiry -> Inquiry on audit; Inquiry -> Closed on finish; }
            release AfterClose when Record.Closed;
            check Both[i in 1..2]: Record.Inquiry is opaque under AfterClose;
            """;
        properties["TreatWarningsAsErrors"] = true;
        place.Write("plant.dirm", Idle);
        place.Write("model.dirm", Idle);
        Assert.Contains("\n2 checks of `Both` hold even with every entry released at once", Run());

        place.Write("model.dirm", Idle + "\ncheck Soon: audit is published within 1 audit under AfterClose;");
        Assert.Contains("audit of step 2 is overdue: it is still held after 1 audit", Run());
    }

    public void Dispose() => place.Dispose();

    void IBuildEngine.LogErrorEvent(BuildErrorEventArgs e) => log.Add($"{e.File}({e.LineNumber},{e.ColumnNumber}): {e.Code} {e.Message}");

    void IBuildEngine.LogWarningEvent(BuildWarningEventArgs e) => log.Add($"warning {e.Code}");

    void IBuildEngine.LogMessageEvent(BuildMessageEventArgs e) => log.Add(e.Message!);

    void IBuildEngine.LogCustomEvent(CustomBuildEventArgs e) => throw new NotSupportedException();

    bool IBuildEngine.BuildProjectFile(
        string projectFileName,
        string[] targetNames,
        IDictionary globalProperties,
        IDictionary targetOutputs
    ) => throw new NotSupportedException();

    private ICancelableTask Create(string settings)
    {
        var task = (ICancelableTask)Activator.CreateInstance(TaskType)!;
        task.BuildEngine = this;
        properties["Models"] = Project.ListOf((place.PathOf("model.dirm"), settings), (place.PathOf("plant.dirm"), ""));
        (properties["Project"], properties["StampFolder"]) = (place.PathOf("test.csproj"), place.PathOf("obj"));
        foreach (var (name, value) in properties)
        {
            TaskType.GetProperty(name)!.SetValue(task, value);
        }

        return task;
    }

    private string Run(string settings = "")
    {
        log.Clear();
        var succeeded = Create(settings).Execute();
        var output = string.Join('\n', log).Replace(place.Folder + Path.DirectorySeparatorChar, "");
        Assert.Equal(!output.Contains("): DIRM"), succeeded);
        return output;
    }
}
